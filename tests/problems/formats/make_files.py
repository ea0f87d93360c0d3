#!/usr/bin/python3
"""Writes files/ with the programs that users have. The tests only read the result.

Needs the Debian packages python3-scipy, python3-h5py, octave, libmatio-dev and gcc.

A file called tensor_* holds A(i,j,k) = 1 + 9i + 3j + k, and one called matrix_* holds M(i,j) = 1 + 3i + j, with
indices from 0 to 2 and multiples of 5 replaced by 0. Neither has any symmetry, so a transposed read shows.
"""

import json
import os
import subprocess
import tempfile
from pathlib import Path

import h5py
import numpy as np
import scipy.io
import scipy.sparse

A = np.arange(1.0, 28).reshape(3, 3, 3)
M = np.arange(1.0, 10).reshape(3, 3)
A[A % 5 == 0] = 0
M[M % 5 == 0] = 0
SUBS = np.argwhere(A) + 1.0
VALS = A[A != 0].reshape(-1, 1)
SIZE = np.array([A.shape], dtype=float)
TOOLBOX = {"tensor": {"data": A, "size": SIZE}, "sptensor": {"subs": SUBS, "vals": VALS, "size": SIZE}}


def numpy_files() -> None:
    for code in ["<f8", ">f8", "<f4", ">f4", "<f2", "i1", "u1", ">i2", "<u2", "<i4", ">u4", ">i8", "<u8"]:
        np.save(f"tensor_{code.replace('<', 'little_').replace('>', 'big_')}.npy", A.astype(code))
    np.save("tensor_fortran.npy", np.asfortranarray(A))
    with open("tensor_version_3.npy", "wb") as file:
        np.lib.format.write_array(file, A, version=(3, 0))
    np.save("bool.npy", M > 0)
    np.save("complex.npy", A + 1j)
    np.savez("tensor_stored.npz", A)
    np.savez_compressed("tensor_deflated.npz", A=np.asfortranarray(A), start=np.ones(3), name="text")
    np.savez("two.npz", A=A, M=M)
    np.savetxt("tensor_savetxt.tns", np.hstack([SUBS, VALS]))
    np.savetxt("tensor_zero_based.tns.gz", np.hstack([SUBS - 1, VALS]), fmt="%d")
    np.savetxt("tensor_savetxt.csv", np.hstack([SUBS, VALS]), fmt="%g", delimiter=",", header="i,j,k,value")


def scipy_files() -> None:
    for storage in ["coo", "csr", "csc"]:
        scipy.sparse.save_npz(f"matrix_{storage}.npz", scipy.sparse.coo_matrix(M).asformat(storage))
    for storage, convert in [("array", np.array), ("coordinate", scipy.sparse.coo_matrix)]:
        scipy.io.mmwrite(f"matrix_{storage}.mtx", convert(M))
        scipy.io.mmwrite(f"symmetric_{storage}.mtx", convert(M + M.T), symmetry="symmetric")
        scipy.io.mmwrite(f"skew_{storage}.mtx", convert(M - M.T), symmetry="skew-symmetric")
    scipy.io.mmwrite("pattern.mtx", scipy.sparse.coo_matrix(M), field="pattern")
    scipy.io.savemat("tensor_scipy.mat", {"A": A, "n": 3, "note": "text"})
    scipy.io.savemat("tensor_scipy_field.mat", {"s": {"n": 3, "A": A.astype("u2")}}, do_compression=True)
    scipy.io.savemat("matrix_scipy_sparse.mat", {"M": scipy.sparse.csc_matrix(M)})
    scipy.io.savemat("matrix_scipy_v4.mat", {"M": M}, format="4")
    scipy.io.savemat("matrix_scipy_v4_sparse.mat", {"M": scipy.sparse.csc_matrix(M)}, format="4")
    scipy.io.savemat("complex.mat", {"A": A + 1j})
    for name, fields in TOOLBOX.items():
        record = np.array([[tuple(fields.values())]], dtype=[(field, object) for field in fields])
        scipy.io.savemat(f"tensor_scipy_{name}.mat", {"X": scipy.io.matlab.MatlabObject(record, name)})


def hypergraph_files() -> None:
    """The edges {1, 2, 3}, {3, 4} and {4, 2, 1}, with the weights 2, 0.5 and 3."""
    edges = [([1, 2, 3], 2), ([3, 4], 0.5), ([4, 2, 1], 3)]
    hif = {
        "network-type": "undirected",
        "metadata": {"name": "three edges", "tags": [{"weight": 7}]},
        "edges": [{"edge": f"e{k}", "weight": weight, "attrs": {}} for k, (_, weight) in enumerate(edges)],
        "nodes": [{"node": node} for node in [4, 3, 2, 1]],
        "incidences": [{"edge": f"e{k}", "node": node} for k, (nodes, _) in enumerate(edges) for node in nodes],
    }
    Path("hypergraph.hif.json").write_text(json.dumps(hif) + "\n")
    lines = [" ".join(map(str, [weight, *nodes])) for nodes, weight in edges]
    Path("hypergraph.hgr").write_text("\n".join(["% three edges", "3 4 1", *lines, ""]))
    np.savetxt("three-nverts.txt", [len(nodes) for nodes, _ in edges], fmt="%d")
    np.savetxt("three-simplices.txt.gz", [node for nodes, _ in edges for node in nodes], fmt="%d")
    Path("three-node-labels.txt").write_text("1 ann\n2 bob\n3 cy\n4 di\n")


OCTAVE_SCRIPT = """
A = permute(reshape(1:27, 3, 3, 3), [3 2 1]); A(mod(A, 5) == 0) = 0;
M = reshape(1:9, 3, 3)'; M(5) = 0;
[i, j, k] = ind2sub(size(A), find(A));
dense = tensor(struct('data', A, 'size', size(A)));
coordinates = sptensor(struct('subs', [i j k], 'vals', A(A != 0), 'size', size(A)));
S = sparse(M); I = int16(A); s.n = 3; s.A = A;
note = 'text'; cells = {M, {1, 'a'}}; range = 1:3; f = @(x) x + M;
for version = {'text', 'v6', 'v7'}
  to = @(name) sprintf(name, version{1}); flag = ['-' version{1}];
  save(flag, to('tensor_octave_%s.mat'), 'note', 'cells', 'range', 'A');
  save(flag, to('tensor_octave_%s_int.mat'), 'I');
  save(flag, to('tensor_octave_%s_field.mat'), 's');
  save(flag, to('tensor_octave_%s_tensor.mat'), 'dense');
  save(flag, to('tensor_octave_%s_sptensor.mat'), 'coordinates');
  save(flag, to('matrix_octave_%s.mat'), 'M');
  save(flag, to('matrix_octave_%s_sparse.mat'), 'S');
end
save -text tensor_octave_function.txt f A
D = diag([1 2 3]); P = eye(3)(:, [2 3 1]); B = M > 0;
save -text special.txt D P B
save -ascii grid.txt M
% The lines that Tensor Toolbox's export_data prints.
f = fopen('tensor_toolbox_dense.tns', 'w');
fprintf(f, 'tensor\\n3 \\n3 3 3 \\n'); fprintf(f, '%.16e\\n', A); fclose(f);
f = fopen('tensor_toolbox_sparse.tns', 'w');
fprintf(f, 'sptensor\\n3 \\n3 3 3 \\n%d \\n', nnz(A)); fprintf(f, '%d %d %d %.16e\\n', [i j k A(A != 0)]'); fclose(f);
"""


def octave_files(scratch: Path) -> None:
    """The two classes stand in for Tensor Toolbox's, whose names and fields they have."""
    for name in TOOLBOX:
        (scratch / f"@{name}").mkdir()
        (scratch / f"@{name}/{name}.m").write_text(f"function t = {name}(s)\n t = class(s, '{name}');\nend\n")
    header = "save_header_format_string('# Created by Octave');"
    subprocess.run(["octave-cli", "-q", "--path", scratch, "--eval", header + OCTAVE_SCRIPT], check=True)


MATIO_PROGRAM = """
#include <matio.h>
static void save(const char* path, matvar_t* variable) {
  mat_t* file = Mat_CreateVer(path, "MATLAB 7.3 MAT-file", MAT_FT_MAT73);
  Mat_VarWrite(file, variable, MAT_COMPRESSION_ZLIB);
  Mat_Close(file);
}
int main(void) {
  double a[] = {%s}, values[] = {%s};
  mat_uint32_t rows[] = {%s}, starts[] = {%s};
  size_t sides[] = {3, 3, 3};
  mat_sparse_t sparse = {8, rows, 8, starts, 4, 8, values};
  save("tensor_v73.mat", Mat_VarCreate("A", MAT_C_DOUBLE, MAT_T_DOUBLE, 3, sides, a, 0));
  save("matrix_v73_sparse.mat", Mat_VarCreate("M", MAT_C_SPARSE, MAT_T_DOUBLE, 2, sides, &sparse, 0));
}
"""


def version_73_files(scratch: Path) -> None:
    """matio writes arrays. It cannot write objects, so h5py lays those out as MATLAB does."""
    sparse = scipy.sparse.csc_matrix(M)
    lists = tuple(", ".join(map(str, x)) for x in [A.ravel("F"), sparse.data, sparse.indices, sparse.indptr])
    program = scratch / "write"
    subprocess.run(["cc", "-xc", "-", "-lmatio", "-o", program], input=MATIO_PROGRAM % lists, text=True, check=True)
    subprocess.run([program], check=True)
    for name, fields in {**TOOLBOX, "struct": {"A": A.astype("i4"), "n": np.array([[3.0]])}}.items():
        path = f"tensor_v73_{name}.mat"
        with h5py.File(path, "w", userblock_size=512) as file:
            group = file.create_group("X")
            group.attrs["MATLAB_class"] = np.bytes_(name)
            if name != "struct":
                group.attrs["MATLAB_object_decode"] = np.int32(2)
            for field, value in fields.items():
                group[field] = value.T
                group[field].attrs["MATLAB_class"] = np.bytes_("int32" if value.dtype == "i4" else "double")
        with open(path, "r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


if __name__ == "__main__":
    os.chdir(Path(__file__).parent / "files")
    with tempfile.TemporaryDirectory() as folder:
        numpy_files()
        scipy_files()
        hypergraph_files()
        octave_files(Path(folder))
        version_73_files(Path(folder))
