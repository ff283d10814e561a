"""Check that Verb reads the .mat files of SciPy, Octave and h5py, and that SciPy and Octave read Verb's.

Usage: mat_agrees.py VERB
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray
from scipy.io import loadmat, savemat

Array = NDArray[np.float64]
Arrays = dict[str, Array]

# No stage runs, so the output is the input. Every axis has its own size, which shows a wrong order.
SETTINGS = """time_total = 1
time_step = 1
io_method = matlab
PSD0_io_method = matlab
run_convection = false
run_radial_diffusion = false
run_local_diffusion = false
"""
AXES = [np.linspace(0, 2 * np.pi, 5), np.linspace(2, 6, 4), np.arange(1.0, 4), np.array([0.1, 0.3])]
GRID: Arrays = dict(zip("PRVK", np.meshgrid(*AXES, indexing="ij"), strict=True))
PSD: Array = np.random.default_rng(1).random(GRID["P"].shape)


def octave(script: str, folder: Path) -> None:
    subprocess.run(["octave", "--no-gui", "--quiet", "--no-init-file", "--eval", script], cwd=folder, check=True)


def by_scipy(compressed: bool, structs: bool = True) -> Callable[[Path, Arrays], None]:
    def write(path: Path, arrays: Arrays) -> None:
        savemat(path, {name: {"arr": a} if structs else a for name, a in arrays.items()}, do_compression=compressed)

    return write


def by_octave(version: str) -> Callable[[Path, Arrays], None]:
    def write(path: Path, arrays: Arrays) -> None:
        by_scipy(False)(path, arrays)
        octave(
            f"s = load('{path.name}'); s.note = 'text'; save('{version}', '{path.name}', '-struct', 's')", path.parent
        )

    return write


def by_h5py(path: Path, arrays: Arrays) -> None:
    """The layout of MATLAB's -v7.3: HDF5 after a header of 512 bytes, with the indices reversed."""
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, array in arrays.items():
            group = file.create_group(name)
            group.attrs["MATLAB_class"] = np.bytes_("struct")
            group.create_dataset("arr", data=array.T, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
    with path.open("r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\x00\x02IM")


def check(verb: str, case: Path, write: Callable[[Path, Arrays], None]) -> None:
    inputs = case / "VERB4D_input"
    inputs.mkdir(parents=True)
    (case / "parameters.ini").write_text(SETTINGS)
    (inputs / "BC.ini").write_text("")
    write(inputs / "grid.mat", GRID)
    write(inputs / "PSD0.mat", GRID | {"PSD": PSD})
    subprocess.run([verb, "run", case, "--quiet"], check=True)
    state = loadmat(case / "VERB4D_output/PSD_00001.mat", simplify_cells=True)["PSD_00001"]
    np.testing.assert_array_equal(state["arr"], PSD)
    np.testing.assert_array_equal([state[name] for name in ("time", "size1", "size4")], [1, 5, 2])


def main() -> None:
    verb = str(Path(sys.argv[1]).resolve())
    writers = {
        "scipy": by_scipy(False),
        "scipy-compressed": by_scipy(True),
        "scipy-plain-arrays": by_scipy(True, structs=False),
        "octave-v6": by_octave("-v6"),
        "octave-v7": by_octave("-v7"),
        "h5py-v7.3": by_h5py,
    }
    with tempfile.TemporaryDirectory() as scratch:
        for name, write in writers.items():
            check(verb, Path(scratch, name), write)
            print(f"{name}: the same numbers")
        case = Path(scratch, "scipy")
        for extension in ("mat", "h5"):
            subprocess.run([verb, "export", case, "--sector", "all", "--out", case / f"all.{extension}"], check=True)
        np.testing.assert_array_equal(loadmat(case / "all.mat")["psd"][1], PSD)
        with h5py.File(case / "all.h5") as file:
            np.testing.assert_array_equal(file["psd"][1], PSD)
        octave(
            "given = load('VERB4D_input/PSD0.mat'); first = load('VERB4D_output/PSD0.mat');"
            "load('VERB4D_output/PSD_00001.mat'); whole = load('all.mat');"
            "assert(PSD_00001.arr, given.PSD.arr); assert(PSD_00001.time, 1); assert(first.V.arr, given.V.arr);"
            "assert(squeeze(whole.psd(2, :, :, :, :)), given.PSD.arr)",
            case,
        )
    print("SciPy and Octave read Verb's .mat files, and Verb reads theirs")


if __name__ == "__main__":
    main()
