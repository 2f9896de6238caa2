"""ASE's and MDAnalysis's atoms give what their files give."""

import io
import weakref

import ase.build
import ase.io
import MDAnalysis as mda
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from ase.neighborlist import neighbor_list

import graphloupe as gl

pytestmark = pytest.mark.filterwarnings("error::graphloupe.GraphloupeWarning")


@pytest.fixture
def frames(samples):
    return ase.io.read(samples / "silicate.xyz", ":")


def test_frames_give_the_commands_table(samples, frames, command):
    text = command("rings", samples / "silicate.xyz", "--cutoff", "Si-O=2", "--mean")
    expected = pd.read_csv(io.StringIO(text), sep="\t")
    assert expected["count"].sum() > 0
    for form in (frames, iter(frames), samples / "silicate.xyz"):
        pd.testing.assert_frame_equal(gl.rings(form, cutoff={("Si", "O"): 2}, mean=True), expected)


def test_coordination_agrees_with_ase_in_a_slanting_slab():
    slab = ase.build.fcc111("Cu", (3, 4, 3), vacuum=0.1)
    slab.rattle(0.1, seed=1)
    table = gl.sites(slab, measure="coordination", cutoff=2.9, atoms=True)
    assert table.coordination.tolist() == np.bincount(neighbor_list("i", slab, 2.9)).tolist()
    assert table.id.tolist() == list(range(1, 37))


def test_a_molecule_is_not_periodic():
    assert gl.rings(ase.build.molecule("C60"), max_size=6)["count"].tolist() == [0, 0, 12, 20]


def test_a_graph_has_rings_too():
    assert gl.rings(nx.dodecahedral_graph(), max_size=5)["count"].tolist() == [0, 0, 12]


def test_frames_are_not_held(frames):
    alive = []

    def stream():
        for _ in range(6):
            frame = frames[0].copy()
            alive.append(weakref.ref(frame))
            assert sum(earlier() is not None for earlier in alive) <= 3
            yield frame

    assert set(gl.sites(stream(), measure="q", per_frame=True).frame) == set(range(6))


def test_a_slice_keeps_the_frames_numbers(frames, tmp_path):
    ase.io.write(tmp_path / "run.traj", frames)
    options = {"measure": "q", "cutoff": "Si-O=2", "per_frame": True}
    whole = gl.sites(frames, **options).query("frame in (1, 3) and count > 0").reset_index(drop=True)
    with ase.io.Trajectory(tmp_path / "run.traj") as stored:
        for form, part in ((stored, slice(1, None, 2)), (iter(frames), slice(-4, None, 2)), (frames, "1::2")):
            table = gl.sites(form, frames=part, **options)
            pd.testing.assert_frame_equal(table.query("count > 0").reset_index(drop=True), whole)
    assert 4 in whole.value.tolist()


def universe_of(frames, **labels):
    universe = mda.Universe.empty(len(frames[0]), trajectory=True)
    for name, values in labels.items():
        universe.add_TopologyAttr(name, values)
    return universe.load_new(np.array([frame.positions for frame in frames]), dimensions=frames[0].cell.cellpar())


@pytest.mark.parametrize("labels", ["elements", "names", "types", "residues"])
def test_a_binary_trajectory_through_mdanalysis(tmp_path, labels):
    crystal = ase.build.bulk("SiC", "zincblende", 4.36).repeat((3, 4, 2))
    crystal.set_cell(crystal.cell.cellpar(), scale_atoms=True)
    frames = [crystal.copy() for _ in range(5)]
    for seed, frame in enumerate(frames):
        frame.rattle(0.02, seed)
    symbols = frames[0].get_chemical_symbols()
    given = {"names": symbols, "resnames": ["GLS"]} if labels == "residues" else {labels: symbols}
    universe = universe_of(frames, **given)
    with mda.Writer(str(tmp_path / "run.dcd"), len(symbols)) as writer:
        for _ in universe.trajectory:
            writer.write(universe.atoms)
    universe.load_new(str(tmp_path / "run.dcd"))
    universe.trajectory[2]
    options = {"cutoff": "Si-C=2.2", "per_frame": True, "frames": slice(1, 4), "max_size": 6}
    expected = gl.rings(frames, **options)
    assert expected.query("size == 6")[["frame", "count"]].to_numpy().tolist() == [[1, 96], [2, 96], [3, 96]]
    pd.testing.assert_frame_equal(gl.rings(universe, **options), expected)
    pd.testing.assert_frame_equal(gl.rings(universe.atoms[1:], **options), gl.rings([f[1:] for f in frames], **options))
    assert universe.trajectory.frame == 2


def test_an_updating_selection_one_frame_at_a_time(frames):
    for i, frame in enumerate(frames):
        frame.translate([i, 0, 0])
    universe = universe_of(frames, elements=frames[0].get_chemical_symbols())
    slab = universe.select_atoms("prop x < 9", updating=True)
    options = {"measure": "coordination", "cutoff": "Si-O=2,Na-O=0", "atoms": True}
    sizes = [len(slab) for _ in universe.trajectory]
    assert len(set(sizes)) > 1
    assert [len(gl.sites(slab, frames=step.frame, **options)) for step in universe.trajectory] == sizes
    with pytest.warns(gl.GraphloupeWarning, match="inside the first peak"):
        assert gl.sites(slab, **options).groupby("frame").size().tolist() == sizes


def test_a_massless_site_does_not_take_the_hydrogens():
    angles = np.arange(6) * np.pi / 3
    oxygens = 2.8 * np.column_stack([np.cos(angles), np.sin(angles), np.zeros(6)])
    along, up = (np.roll(oxygens, -1, axis=0) - oxygens) / 2.8, np.array([0, 0, 1])
    sites = np.stack([oxygens, oxygens + 0.96 * along, oxygens + 0.96 * up, oxygens + 0.1 * (along + up)], axis=1)
    water = ase.Atoms(positions=sites.reshape(-1, 3) + 10, cell=[20] * 3)
    universe = universe_of([water], names=["OW", "HW1", "HW2", "MW"] * 6, resnames=["SOL"])
    assert gl.rings(universe, bonds="hydrogen", max_size=6)["count"].tolist() == [0, 0, 0, 1]


def test_several_inputs_have_their_keys(frames, samples):
    table = gl.sites({"first half": frames[:2], 300: frames[2:]}, measure="anion")
    assert list(dict.fromkeys(table.file)) == ["first half", 300]
    assert list(gl.rings({"a b": frames, 7: samples / "silicate.xyz"}, max_size=4)) == ["size", "a b", 7]
    assert list(gl.rings([frames, frames[:2]], max_size=4, mean=True))[1:5] == ["0 count", "0 mean", "0 sd", "1 count"]


def test_swatches_tables_agree(frames, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    samples, options = {"slow": frames[:2], "fast": frames[4]}, {"radius": 3, "selection": "Si"}
    summary = gl.swatches(samples, **options)
    assert summary[["name", "roots"]].to_numpy().tolist() == [["slow", 128], ["fast", 64]]
    counts = gl.swatches(samples, counts=True, **options)[["0", "1"]]
    shares = counts / counts.sum()
    assert summary.L1_0[1] == pytest.approx((shares["0"] - shares["1"]).abs().sum())
    assert summary.entropy[0] == pytest.approx(-sum(p * np.log(p) for p in shares["0"] if p))
    assert gl.swatches(samples, classes=True, **options).groupby("file").size().to_dict() == {"slow": 128, "fast": 64}
    with pytest.warns(gl.GraphloupeWarning, match="not independent"):
        tested = gl.swatches({"slow": frames[:2], "fast": frames[2:]}, significance=True, **options)
    assert tested[["samples_first", "samples_second", "splits"]].to_numpy().tolist() == [[2, 3, 10]]
    assert list(tmp_path.iterdir()) == []
    gl.swatches(samples, output="kept", **options)
    assert (tmp_path / "kept.dat").exists()
