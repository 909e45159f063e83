"""Writes this folder's files with NumPy, SciPy and h5py. Each array x[r, c] is 10r + c - j(c + 1)/4."""
import h5py
import numpy as np
import scipy.io

x = np.fromfunction(lambda r, c: 10 * r + c - 0.25j * (c + 1), (2, 3))

np.save("big-endian-fortran.npy", np.asfortranarray(x.astype(">c8")))
np.savez_compressed(
    "compressed.npz", x=x, half=x.imag.astype("f2"), counts=x.real.astype(">u2"), note={"a": 1}
)
np.save("pickled.npy", {"x": x})
scipy.io.savemat("level4.mat", {"note": "text", "x": x}, format="4")
cells = np.empty(2, dtype=object)
cells[:] = list(x)
scipy.io.savemat("level5.mat", {"note": "text", "s": {"t": {"x": x}}, "c": cells}, do_compression=True)

# As save -v7.3 lays it out: reversed dimensions, a compound type, cells as references.
pairs = np.rec.fromarrays([x.real.T, x.imag.T], names="real,imag")
with h5py.File("level73.mat", "w", userblock_size=512) as file:
    file.create_dataset("s/x", data=pairs, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
    file.create_dataset("note", data=np.uint16([[104], [105]])).attrs["MATLAB_class"] = np.bytes_("char")
    rows = [file.create_dataset(f"#refs#/{r}", data=pairs[:, r : r + 1].copy()).ref for r in range(2)]
    file.create_dataset("c", data=[rows], dtype=h5py.ref_dtype)
with open("level73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")
with h5py.File("huge.h5", "w") as file:
    file.create_dataset("x", shape=(10**6, 10**6), dtype="f8", chunks=(1, 1000))

signal = np.array([1 + 2j, 3 + 4j, 5 + 6j])
np.savez_compressed("long-string.npz", x=signal, config="a" * 12000, y=-signal)
fields = np.zeros(3, [("x", "<c16"), ("bits", "u1", (4,)), ("y", "<c16")])
fields["x"], fields["bits"], fields["y"] = signal, 1, -signal
np.save("sub-array.npy", fields)
