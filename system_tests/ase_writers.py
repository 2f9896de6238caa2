"""Writes seeded structures in every format that ASE can, and prints the bonds of each file as ASE reads it back."""

import json
import os
import sys
import warnings

import numpy as np
from ase import Atoms
from ase.geometry import cellpar_to_cell
from ase.io import read, write
from ase.neighborlist import neighbor_list

warnings.simplefilter("ignore")
CUTOFF = 2.4
READ = "cfg cif dlp4 extxyz gromacs lammps-data proteindatabank vasp vasp-xdatcar xyz".split()
FOREIGN = """abinit-in aims castep-cell crystal cube dftb dmol-arc dmol-car dmol-incoor eon espresso-in gamess-us-in
    gaussian-in gen gpumd gromos json jsv magres nwchem-in res rmc6f struct sys traj turbomole v-sim xsd xsf""".split()
WITH_FRAMES = {"cif", "extxyz", "proteindatabank", "vasp-xdatcar", "xyz"}


def random_frames(seed):
    random = np.random.default_rng(seed)
    cell = cellpar_to_cell([*random.uniform(2.2 if seed % 2 else 5, 7, 3), *random.uniform(70, 110, 3)])
    pbc = [True, seed % 4 != 2, seed % 3 != 2]
    return [Atoms("Si3O5Na2", scaled_positions=random.random((10, 3)), cell=cell, pbc=pbc) for _ in range(2)]


def bonds(atoms):
    """For each arc that leaves an atom of the cell, its two atoms."""
    return sorted(f"{i} {j}" for i, j in zip(*neighbor_list("ij", atoms, CUTOFF)))


cases = []
for seed in range(6):
    frames = random_frames(seed)
    for name in READ + ["vec-cell"] + (FOREIGN if seed == 0 else []):
        path = os.path.join(sys.argv[1], f"{name}-{seed}.txt")
        form = "extxyz" if name == "vec-cell" else name
        images = [frame.copy() for frame in frames]
        options = {"vec_cell": True} if name == "vec-cell" else {}
        if name in ("vec-cell", "dlp4"):
            images[0].pbc = [True, True, seed % 2 == 0]
        try:
            write(path, images if name in WITH_FRAMES else images[0], format=form, **options)
        except Exception:
            if name in FOREIGN:
                continue
            raise
        expected = None
        if name not in FOREIGN:
            options = {"style": "atomic"} if name == "lammps-data" else {}
            try:
                back = read(path, ":", format=form, **options)
            except TypeError:
                back = read(path, ":", format=form, atom_style="atomic")
            if name == "proteindatabank":
                # One CRYST1 serves every model, but ASE forgets it after the first.
                for atoms in back:
                    atoms.cell, atoms.pbc = back[0].cell, back[0].pbc
            expected = [bonds(atoms) for atoms in back]
        cases.append({"path": path, "frames": expected})
print(json.dumps({"cutoff": CUTOFF, "cases": cases}))
