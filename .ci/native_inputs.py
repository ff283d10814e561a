"""Writes the made-up inputs of .ci/native-test. Usage: python native_inputs.py FOLDER"""

import shutil
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path

import h5py

FIXTURES = Path(__file__).parent.parent / "tests/Verb.Tests/Formats/Observations/Fixtures"


def write_indices(path: Path) -> None:
    """Kp every three hours, for the month before the storm and some days of it."""
    start = datetime(2013, 2, 10, tzinfo=UTC)
    rows = [f"{start + timedelta(hours=3 * step):%Y-%m-%dT%H:%M},{1 + step * 7 % 4}\n" for step in range(8 * 40)]
    path.write_text("time,Kp\n" + "".join(rows))


def write_number_types(folder: Path) -> None:
    """GOES's file with its integral flux in each type of number, since each has a reader of its own."""
    for kind in ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f8"]:
        path = folder / f"goes-{kind}.nc"
        shutil.copyfile(FIXTURES / "goes-r.nc", path)
        with h5py.File(path, "r+") as file:
            flux = file.pop("AvgIntElectronFlux")
            retyped = file.create_dataset("AvgIntElectronFlux", data=flux[:].astype(kind))
            retyped.attrs["units"] = flux.attrs["units"]
            retyped.attrs.create("_FillValue", [99], dtype=kind)


if __name__ == "__main__":
    write_indices(Path(sys.argv[1]) / "indices.csv")
    write_number_types(Path(sys.argv[1]))
