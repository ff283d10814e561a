"""Writes the made-up CDF and netCDF-4 files of tests/Verb.Tests/Formats/Observations/Fixtures.

They come from libraries that share no code with Verb: cdflib and netCDF4, both on conda-forge.
Usage: python write_satellite_files.py FOLDER

In each, record r is 6 r hours after 2013-03-17T03:00, and the flux of energy e and angle a is
1000 (r + 1) + 100 (e + 1) + a, per keV. The second value of the second record is a fill.
"""

import sys
from pathlib import Path
from typing import Any

import cdflib
import netCDF4
import numpy as np
from cdflib.cdfwrite import CDF
from numpy.typing import NDArray

RECORDS = 4
ENERGIES_KEV = np.array([250.0, 500.0, 1000.0])
FILL = -1e31
TIMES = [[2013, 3, 17, 3 + 6 * record, 0, 0] for record in range(RECORDS)]
PER_KEV = "cm^-2 s^-1 sr^-1 keV^-1"


def flux(angles: int = 1) -> NDArray[np.float64]:
    record, energy, angle = np.indices((RECORDS, len(ENERGIES_KEV), angles))
    values = 1000.0 * (record + 1) + 100 * (energy + 1) + angle
    values[1, 1] = FILL
    return values if angles > 1 else values[:, :, 0]


def add(
    file: CDF, name: str, kind: int, data: Any, varies: bool = True, gzip: int = 0, **attributes: Any
) -> None:
    sizes = list(np.shape(data)[1 if varies else 0 :])
    spec = {"Variable": name, "Data_Type": kind, "Num_Elements": 1, "Rec_Vary": varies}
    file.write_var({**spec, "Dim_Sizes": sizes, "Compress": gzip}, var_attrs=attributes, var_data=data)


def van_allen(path: Path, epoch: int, **spec: Any) -> None:
    """Spin-averaged electrons, beside protons and a resolved flux that must be left out."""
    compute = {
        CDF.CDF_EPOCH: lambda time: cdflib.cdfepoch.compute_epoch([*time, 0]),
        CDF.CDF_EPOCH16: lambda time: cdflib.cdfepoch.compute_epoch16([*time, 0, 0, 0, 0]),
        CDF.CDF_TIME_TT2000: lambda time: cdflib.cdfepoch.compute_tt2000([*time, 0, 0, 0]),
    }[epoch]
    file = CDF(path, cdf_spec=spec, delete=True)
    axes = {"DEPEND_0": "Epoch", "DEPEND_1": "Energy", "FILLVAL": [FILL, "CDF_DOUBLE"]}
    times = np.array([compute(time) for time in TIMES])

    # cdflib 1.3 writes each half of an EPOCH16 as a record, and does not reorder a column-major record.
    written = times[::2].real + 1j * times[1::2].real if epoch == CDF.CDF_EPOCH16 else times
    resolved = flux(2) if spec["Majority"] == "row_major" else flux(2).transpose(0, 2, 1).reshape(flux(2).shape)
    add(file, "Epoch", epoch, written)
    add(file, "FPSA", CDF.CDF_DOUBLE, flux() / 7, UNITS=PER_KEV, **axes)
    add(file, "FEDU", CDF.CDF_DOUBLE, resolved, gzip=6, UNITS=PER_KEV, DEPEND_2="FEDU_Alpha", **axes)
    add(file, "FESA", CDF.CDF_FLOAT, flux().astype("f4"), gzip=6, UNITS="cm!U-2!N s!U-1!N sr!U-1!N keV!U-1!N", **axes)
    add(file, "Energy", CDF.CDF_DOUBLE, ENERGIES_KEV, varies=False, UNITS="keV")
    add(file, "FEDU_Alpha", CDF.CDF_INT2, np.array([30, 90], "i2"), varies=False, UNITS="degrees")
    add(file, "L", CDF.CDF_DOUBLE, np.full(RECORDS, 6.0), DEPEND_0="Epoch")
    add(file, "L_star", CDF.CDF_DOUBLE, 4 + 0.25 * np.arange(RECORDS), DEPEND_0="Epoch")
    file.close()
    back = cdflib.CDF(path)
    assert np.array_equal(back.varget("Epoch"), times) and np.array_equal(back.varget("FEDU"), flux(2))


def arase(path: Path) -> None:
    """Flux per MeV, with the edges of each band, in a file that is compressed as a whole."""
    file = CDF(path, cdf_spec={"Compressed": 6, "Majority": "row_major"}, delete=True)
    times = [cdflib.cdfepoch.compute_tt2000([*time, 0, 0, 0]) for time in TIMES]
    edges = np.array([ENERGIES_KEV / 2000, ENERGIES_KEV / 500])
    add(file, "Epoch", CDF.CDF_TIME_TT2000, np.array(times))
    per_mev = np.where(flux() > 0, 1000 * flux(), 99)
    axes = {"DEPEND_0": "Epoch", "DEPEND_1": "FEDO_Energy", "FILLVAL": [99.0, "CDF_DOUBLE"]}
    add(file, "FEDO", CDF.CDF_DOUBLE, per_mev, UNITS="/cm2-str-s-MeV", **axes)
    add(file, "FEDO_Energy", CDF.CDF_DOUBLE, edges, varies=False, UNITS="MeV")
    file.close()


def goes(path: Path) -> None:
    """GOES-R's MPS-HI: two telescopes, which read 10% low and 10% high."""
    with netCDF4.Dataset(path, "w") as file:
        for name, size in {"time": None, "telescopes": 2, "channels": len(ENERGIES_KEV)}.items():
            file.createDimension(name, size)

        def variable(name: str, axes: tuple[str, ...], units: str, data: Any, kind: str = "f4") -> None:
            made = file.createVariable(name, kind, axes, zlib=True, shuffle=True, fill_value=-9999)
            made.units = units
            made[:] = data

        gains = np.array([0.9, 1.1])
        first = netCDF4.date2num(netCDF4.num2date(0, "hours since 2013-03-17 03:00"), "seconds since 2000-01-01 12:00")
        seen = np.where(flux() > 0, flux(), np.nan)[:, None, :] * gains[:, None]
        every_axis = ("time", "telescopes", "channels")
        variable("time", ("time",), "seconds since 2000-01-01 12:00:00", first + 21600 * np.arange(RECORDS), "f8")
        variable("AvgDiffProtonFlux", every_axis, "protons/(cm^2 sr keV s)", 1)
        variable("AvgDiffElectronFlux", every_axis, "electrons/(cm^2 sr keV s)", np.nan_to_num(seen, nan=-9999))
        variable("AvgDiffElectronFluxUncert", every_axis, "electrons/(cm^2 sr keV s)", 1)
        variable("AvgIntElectronFlux", every_axis[:2], "electrons/(cm^2 sr s)", 50 * gains * np.ones((RECORDS, 1)))
        variable("DiffProtonEffectiveEnergy", every_axis[1:], "keV", 1)
        variable("DiffElectronEffectiveEnergy", every_axis[1:], "keV", [ENERGIES_KEV, ENERGIES_KEV])


def main() -> None:
    folder = Path(sys.argv[1])
    van_allen(folder / "tt2000.cdf", CDF.CDF_TIME_TT2000, Majority="row_major")
    van_allen(folder / "epoch-big-endian.cdf", CDF.CDF_EPOCH, Majority="row_major", Encoding=1)
    van_allen(folder / "epoch16-column-major.cdf", CDF.CDF_EPOCH16, Majority="column_major")
    arase(folder / "bands-compressed.cdf")
    goes(folder / "goes-r.nc")


if __name__ == "__main__":
    main()
