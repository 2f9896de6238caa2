"""ASE's and MDAnalysis's atoms as files, written a frame at a time."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from ._child import GraphloupeError
from ._graphs import graph_file, is_many
from ._job import Job, is_path

ANGSTROMS_PER_NANOMETRE = 10
#: The program passes over a frame that `frames` leaves out, so an empty one keeps the numbers of the others.
LEFT_OUT, LEFT_OUT_OF_GRO = "0\n\n", "frame\n0\n0 0 0\n"


def is_frame(value: Any) -> bool:
    return hasattr(type(value), "get_chemical_symbols")


def is_universe(value: Any) -> bool:
    """Or a selection."""
    return hasattr(type(value), "select_atoms")


def network_file(job: Job, subject: Any, name: object) -> str | Path:
    """Atoms, a trajectory, or a graph."""
    if is_path(subject) or not (is_frame(subject) or is_universe(subject) or is_many(subject)):
        return graph_file(job, subject, name)
    is_gro = is_universe(subject) and _needs_residues(subject.atoms)
    path = job.path(name, ".gro" if is_gro else ".xyz")
    frames = _universe_frames(job, subject, is_gro) if is_universe(subject) else _ase_frames(job, subject)
    with path.open("w", encoding="utf-8", newline="\n") as file:
        for number, text in enumerate(frames):
            file.write(text)
            job.progress.show(f"writing {path.name}: frame {number}")
    return path


def _taken(job: Job, count: int) -> Sequence[int]:
    wanted = job.keywords.get("frames")
    if isinstance(wanted, (int, np.integer)) and -count <= wanted < count:
        return [range(count)[wanted]]
    return range(count)[wanted] if isinstance(wanted, slice) else range(count)


def _ase_frames(job: Job, frames: Any) -> Iterator[str]:
    frames = [frames] if is_frame(frames) else frames
    if hasattr(frames, "__len__") and hasattr(frames, "__getitem__"):
        taken = _taken(job, len(frames))
        return (_ase_frame(frames[i]) if i in taken else LEFT_OUT for i in range(len(frames)))
    return map(_ase_frame, frames)


def _ase_frame(atoms: Any) -> str:
    if not is_frame(atoms):
        raise GraphloupeError(
            f"A frame must be ASE Atoms, not {type(atoms).__name__}. From MDAnalysis, pass the Universe or a "
            "selection, and choose with frames=slice(start, stop, step)"
        )
    comment = f'pbc="{" ".join("T" if is_periodic else "F" for is_periodic in atoms.pbc)}"'
    if atoms.pbc.any() and atoms.cell.any():
        comment += f" {_lattice(np.where(atoms.pbc[:, None], atoms.cell[:], atoms.cell.complete()[:]))}"
    return _xyz(atoms.get_chemical_symbols(), atoms.positions, comment)


def _needs_residues(atoms: Any) -> bool:
    """With no elements, only its residue tells the carbon CA from calcium, or shows a water's massless site."""
    return _labels_of(atoms) == "names" and hasattr(atoms, "resnames")


def _labels_of(atoms: Any) -> str:
    return next((labels for labels in ("elements", "names") if all(getattr(atoms, labels, [""]))), "types")


def _universe_frames(job: Job, subject: Any, is_gro: bool) -> Iterator[str]:
    trajectory, labels = subject.universe.trajectory, _labels_of(subject.atoms)
    taken, current = _taken(job, len(trajectory)), trajectory.ts.frame
    # Going to a frame would undo changes to the positions, so a lone one is left as it is.
    moves = len(trajectory) > 1
    try:
        for i in range(len(trajectory)):
            if i not in taken:
                yield LEFT_OUT_OF_GRO if is_gro else LEFT_OUT
                continue
            cell, atoms = (trajectory[i] if moves else trajectory.ts).triclinic_dimensions, subject.atoms
            yield _gro_frame(atoms, cell) if is_gro else _xyz(getattr(atoms, labels), atoms.positions, _lattice(cell))
    finally:
        if moves:
            trajectory[current]


def _gro_frame(atoms: Any, cell: Any) -> str:
    positions = atoms.positions.astype(float) / ANGSTROMS_PER_NANOMETRE
    lines = _lines("    1%-5.5s%5.5s    1%15.9f%15.9f%15.9f\n", atoms.resnames, atoms.names, *positions.T.tolist())
    box = np.zeros(9) if cell is None else np.asarray(cell, float).ravel()[[0, 4, 8, 1, 2, 3, 5, 6, 7]]
    return f"frame\n{len(atoms)}\n{lines}{' '.join(f'{side / ANGSTROMS_PER_NANOMETRE:.9f}' for side in box)}\n"


def _xyz(labels: Sequence[str], positions: Any, comment: str) -> str:
    return f"{len(labels)}\n{comment}\n" + _lines("%s %.10f %.10f %.10f\n", labels, *positions.T.tolist())


def _lattice(cell: Any) -> str:
    return "" if cell is None else f'Lattice="{" ".join(map(repr, np.ravel(cell).tolist()))}"'


def _lines(layout: str, first: Sequence[Any], *others: Iterable[Any]) -> str:
    return (layout * len(first)) % tuple(chain.from_iterable(zip(first, *others)))
