"""Writes the files beside it, with NumPy, SciPy, openpyxl, Octave and zstd. graph_* hold 0>1 0>2 1>2 2>3."""

import bz2
import datetime
import gzip
import io
import lzma
import struct
import subprocess
import tarfile
import zipfile
from unittest import mock

import numpy as np
import openpyxl
import scipy.io
import scipy.sparse as sparse


def save(name, content):
    with open(name, "wb") as file:
        file.write(content)


def zipped(name, method, files):
    with zipfile.ZipFile(name, "w", method) as archive:
        for inner, content in files.items():
            archive.writestr(inner, content)


def zstd(content):
    return subprocess.run(["zstd", "-c"], input=content, capture_output=True, check=True).stdout


halves = [b"0 1\n0 2\n" * 7, b"1 2\n2 3\n"]
text = b"".join(halves)
for extension, pack in dict(gz=gzip.compress, bz2=lambda b: bz2.compress(b, 1), xz=lzma.compress, zst=zstd).items():
    save(f"packed.{extension}", b"".join(map(pack, halves)))
save("packed.xz.gz", gzip.compress(lzma.compress(text)))
zipped("packed.zip", zipfile.ZIP_DEFLATED, {"a/": "", "a/g.txt": text, "__MACOSX/a/._g.txt": "x"})
zipped("packed.stored.zip", zipfile.ZIP_STORED, {"g.txt": text})
with mock.patch.multiple(zipfile, ZIP64_LIMIT=4, ZIP_FILECOUNT_LIMIT=0):
    zipped("packed.64.zip", zipfile.ZIP_DEFLATED, {"a/": "", "a/g.txt": text})
zipped("two.zip", zipfile.ZIP_STORED, {"a.txt": text, "b.txt": text})
save("bomb.bz2", bz2.compress(b"\n" * 20_000_000))
with tarfile.open("one.tar.gz", "w:gz") as archive:
    archive.addfile(tarfile.TarInfo("g.txt"), io.BytesIO())

edges = np.array([[0, 1], [0, 2], [1, 2], [2, 3]])
matrix = np.zeros((4, 4))
matrix[tuple(edges.T)] = 1
np.save("graph_bool.npy", matrix > 0)
np.save("graph_fortran.npy", np.asfortranarray(matrix.astype(">f2")))
np.save("graph_rows.npy", edges.astype("U2"))
np.save("graph_columns.npy", edges.T.copy())
for version in [2, 3]:
    with open(f"graph_version{version}.npy", "wb") as file:
        np.lib.format.write_array(file, matrix, (version, 0))
np.savez("graph_one.npz", matrix)
csr = sparse.csr_matrix(matrix)
for form in [csr, csr.tocsc(), csr.tocoo(), csr.todia(), csr.tobsr((2, 2))]:
    sparse.save_npz(f"graph_{form.format}.npz", form)
np.savez(
    "graph_bundle.npz", adj_data=csr.data, adj_indices=csr.indices, adj_indptr=csr.indptr, adj_shape=csr.shape, y=[1]
)
scipy.io.savemat("graph_dense.mat", dict(A=matrix, n=4, title="g", xy=np.ones((4, 3))))
scipy.io.savemat("graph_struct.mat", dict(Problem=dict(id=1, A=csr > 0, Zeros=csr.T)), do_compression=True)


# SciPy writes only in this machine's byte order, but reads both.
def element(kind, content):
    if len(content) <= 4:
        return struct.pack(">HH4s", len(content), kind, content)
    return struct.pack(">II", kind, len(content)) + content + bytes(-len(content) % 8)


def numbers(kind, values):
    return element(kind, np.array(values, {5: ">i4", 6: ">u4", 9: ">f8"}[kind]).tobytes())


csc = csr.tocsc()
parts = [numbers(6, [5, csc.nnz]), numbers(5, csc.shape), element(1, b"A")]
parts += [numbers(5, csc.indices), numbers(5, csc.indptr), numbers(9, csc.data)]
save("graph_big_endian.mat", b"MATLAB 5.0 MAT-file".ljust(124) + b"\1\0MI" + element(14, b"".join(parts)))
assert (scipy.io.loadmat("graph_big_endian.mat")["A"] != csc).nnz == 0

subprocess.run(
    [
        "octave-cli",
        "--eval",
        """A = sparse([1 1 2 3], [2 3 3 4], true, 4, 4); F = full(A);
    save -v7 graph_octave_sparse.mat A; save -v7 graph_octave_logical.mat F; F = double(F); save -v4 version4.mat F""",
    ],
    check=True,
)
scipy.io.savemat("two.mat", dict(A=matrix, B=matrix))
np.save("wide.npy", matrix[:3])
np.save("nan.npy", matrix * np.nan)

book = openpyxl.Workbook()
for cell, value in dict(B2='a, "b"', C2=0.1 + 0.2, B4=datetime.date(2020, 9, 2), D4=True).items():
    book.active[cell] = value
book.create_sheet("empty")
book.create_sheet("more").append(["x"])
book.save("cells.xlsx")
