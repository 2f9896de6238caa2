"""Keywords, messages, interruption, and what is imported."""

import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
import types

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphloupe as gl
from graphloupe import _child

PATH = nx.path_graph(["1", "2", "3"])


def test_what_is_exported_stays():
    """These are promised to programs."""
    promised = "GraphloupeError GraphloupeWarning Report compare crunch ell_2_pairs evaluate mmd motifs orbits predict"
    assert gl.__all__ == f"{promised} rings similarity sites swatches vcp".split()
    assert sorted(name for name in vars(gl) if name[0] != "_") == gl.__all__


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gl.orbits(PATH, size=6), 'size must be a whole number from 4 to 5, not "6"'),
        (lambda: gl.rings(PATH, maxsize=6), 'There is no keyword "maxsize". Did you mean max_size?'),
        (lambda: gl.swatches(PATH, r=2), 'There is no keyword "r". Did you mean radius?'),
        (lambda: gl.swatches(PATH, radius=0), 'radius must be a whole number from 1 to 100, not "0"'),
        (lambda: gl.predict(PATH, explain="no"), "explain takes True or False"),
        (lambda: gl.predict(PATH, top=True), "top takes a value, not True"),
        (lambda: gl.motifs(PATH, random=False), "random takes a value, not False"),
        (lambda: gl.predict(PATH, attributes={"1": np.ones(2)}), "attributes: 'value' holds vectors"),
        (lambda: gl.predict(PATH, for_=[]), "for_ is empty"),
        (lambda: gl.predict(PATH, for_="1", each=2), "for_ and each do not go together"),
        (lambda: gl.predict(PATH, for_="--top"), 'graph: No vertex is named "--top"'),
        (lambda: gl.vcp(PATH, [("1", "2"), (1, 3)]), 'pairs: No vertex is named "1 (int)"'),
        (lambda: gl.vcp(PATH, [("from", "to")]), 'pairs: No vertex is named "from"'),
        (lambda: gl.vcp(PATH, ("12", "23")), "Each row of pairs needs two vertices"),
        (lambda: gl.orbits("--help"), "--help: "),
        (lambda: gl.orbits(PATH, output="x.tsv"), "output is not needed"),
    ],
)
def test_an_error_names_the_keyword(call, message):
    with pytest.raises(gl.GraphloupeError) as caught:
        call()
    assert str(caught.value).startswith(message)
    assert "partial" not in str(caught.value)


def test_a_warning_points_at_the_call_and_its_remedy_works():
    edges = pd.DataFrame({"source": ["a", "b", "NA"], "target": ["b", "None", "a"]})
    with pytest.warns(gl.GraphloupeWarning, match=r'pass missing=\["NA", "None"\]; if not, missing=""') as caught:
        gl.orbits(edges, quiet=True)
    assert [warning.filename for warning in caught] == [__file__]
    assert list(gl.orbits(edges, missing=["NA", "None"]).index) == ["a", "b"]


def test_notes_are_printed_unless_quiet(samples, capsys):
    gl.orbits(samples / "club.csv")
    assert "pass header=False" in capsys.readouterr().err
    assert "source" in gl.orbits(samples / "club.csv", header=False, quiet=True).index
    assert capsys.readouterr().err == ""


def test_a_report_shows_in_a_notebook(tmp_path):
    gl.predict(nx.relabel_nodes(nx.karate_club_graph(), '"<b>{}'.format), top=20, report=tmp_path / "links.html")
    page = gl.Report(tmp_path / "links.html")._repr_html_()
    assert page.count("<") == 2 and "b&amp;#62;" in page
    assert "graphloupe-python" not in page


def children():
    listed = subprocess.run(["pgrep", "-f", "--", f"--python {tempfile.gettempdir()}"], capture_output=True)
    return listed.stdout.split()


def test_progress_shows_and_ctrl_c_leaves_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setitem(sys.modules, "ipykernel", types.ModuleType("ipykernel"))
    monkeypatch.setattr(_child, "SECONDS_BEFORE_PROGRESS", 0)
    seen, running = [], []
    # A shell's background job starts with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)

    def interrupt():
        deadline = time.monotonic() + 120
        while "%" not in "".join(seen) and time.monotonic() < deadline:
            time.sleep(0.05)
            seen.append(capsys.readouterr().err)
        running.extend(children())
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        gl.motifs(nx.gnm_random_graph(500, 4000, seed=1), size=4, random=50_000, force=True, report=tmp_path / "r.html")
    assert "%" in "".join(seen) and running
    assert children() == [] and list(tmp_path.iterdir()) == []


def test_no_program(monkeypatch):
    monkeypatch.setattr(_child, "find_executable", lambda: None)
    with pytest.raises(gl.GraphloupeError, match="task install"):
        gl.orbits(PATH)


def test_other_libraries_are_not_imported():
    script = """
import sys, numpy, pandas
before = set(sys.modules)
import graphloupe
graphloupe.orbits(numpy.ones((3, 3)), quiet=True)
print(*{name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names - {"numpy", "pandas"})
"""
    environment = {**os.environ, "PYTHONPATH": os.path.dirname(gl.__path__[0])}
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, env=environment, check=True)
    assert done.stdout.split() == ["graphloupe"]
