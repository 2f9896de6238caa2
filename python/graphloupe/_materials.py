"""The commands for atoms and bond networks."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ._atoms import is_frame, network_file
from ._job import Job


def rings(atoms: Any, /, **options: Any) -> pd.DataFrame:
    """Count rings by size, summed over the frames. A periodic structure is counted per cell.

    `atoms` may also be a graph. Several inputs, as a dictionary, get a column each. `list=True` returns the rings'
    atoms instead.

    >>> from ase.build import bulk
    >>> rings(bulk("Si", cubic=True), max_size=6, quiet=True)
       size  count
    0     3      0
    1     4      0
    2     5      0
    3     6     16
    """
    with Job("rings", options) as job:
        table = job.table(*_inputs(job, atoms), side_tables=["list"])

    def with_key(heading: str) -> Any:
        file, _, measure = heading.rpartition(" ")
        if file in job.inputs:
            return f"{job.inputs[file]} {measure}"
        return heading if heading in ("file", "frame", "size", "count", "atoms") else job.inputs.get(heading, heading)

    return table.rename(columns=with_key)


def sites(atoms: Any, /, **options: Any) -> pd.DataFrame:
    """Name each atom's surroundings, as Qⁿ, fcc or a vertex symbol, and give each name's mean share over the frames.

    Several inputs, as a dictionary, get a column `file`. `atoms=True` returns each atom's values instead.

    >>> from ase.build import bulk
    >>> sites(bulk("Cu", cubic=True), measure="structure", quiet=True)[["species", "value", "share"]]
      species value  share
    0      Cu   fcc      1
    """
    with Job("sites", options) as job:
        return job.table(*_inputs(job, atoms), side_tables=["atoms"])


def swatches(samples: Any, **options: Any) -> pd.DataFrame:
    """Sort atoms by their local environments, and give each sample's entropy and its distance to the others.

    `samples` is a list or dictionary of structures, trajectories or graphs; or one of them. `counts=True` returns each
    class's counts instead, `classes=True` each atom's class, `per_frame=True` each frame's statistics, and
    `significance=True` the test of each two samples. `output` names the command's own files, if you want to keep them.

    >>> from ase.build import bulk
    >>> whole = bulk("Si", cubic=True).repeat(2)
    >>> swatches({"whole": whole, "vacancy": whole[1:]}, radius=1, quiet=True)[["name", "classes", "L1_0"]].round(3)
          name  classes   L1_0
    0    whole        1  0.000
    1  vacancy        2  0.127
    """
    with Job("swatches", options) as job:
        several = samples if isinstance(samples, (list, tuple, Mapping)) else [samples]
        files = job.files(several, network_file)
        name = job.keywords.pop("output", None) or job.path("swatches")
        tables = ["counts", "classes", "table"]
        if not any(job.keywords.get(option) is True for option in (*tables, "per_frame")):
            if job.keywords.get("significance"):
                job.run(files=files, output=name)
                return job.read(Path(f"{name}_significance.txt"))
            job.refuse("table")
            job.keywords["table"] = True
        return job.table(side_tables=tables, vertices=["root"], files=files, output=name)


def _inputs(job: Job, subjects: Any) -> list[str | Path]:
    """A list of frames is one trajectory, and a list of edges one graph. Any other list is several inputs."""
    is_listed = isinstance(subjects, (list, tuple))
    if isinstance(subjects, Mapping) or is_listed and not all(is_frame(x) or type(x) is tuple for x in subjects):
        return job.files(subjects, network_file)
    return [network_file(job, subjects, "atoms")]
