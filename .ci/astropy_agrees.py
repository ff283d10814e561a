"""Checks that astropy and verb-modules read each other's FITS files.

Usage, from the repository's root: astropy_agrees.py VERB VERB-MODULES
"""

import csv
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
from astropy import units
from astropy.io import fits
from astropy.wcs import WCS


def run(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, stdout=subprocess.PIPE, text=True).stdout


def verified(path: Path) -> fits.HDUList:
    parts = fits.open(path, memmap=False, lazy_load_hdus=False)
    parts.verify("exception")
    return parts


def check_cube(verb: str, modules: str, folder: Path) -> None:
    run(verb, "run", "test-cases/energy-decay", "--out", folder / "run", "--quiet")
    run(modules, "fits", "cube", folder / "run", "--out", folder / "flux.fits")
    run(verb, "export", folder / "run", "--energy", 1, "--out", folder / "flux.csv")
    rows = list(csv.DictReader((folder / "flux.csv").read_text().splitlines()))
    cube, table = verified(folder / "flux.fits")
    row = round(float(WCS(cube.header).wcs_world2pix(4.5, 0, 0, 0)[1]))
    np.testing.assert_allclose(cube.data[:, row, 0], [float(one["flux"]) for one in rows], rtol=1e-6)
    np.testing.assert_allclose(table.data["GRID_POINTS"], [float(one["day"]) for one in rows])
    assert units.Unit(cube.header["BUNIT"], format="fits") == units.Unit("1 / (s cm2 sr keV)")


def check_map(modules: str, folder: Path) -> None:
    source, target = "examples/modules/fits/kinematics.txt", "O'Hara's disc, " * 9 + "at last"
    run(
        modules,
        "fits",
        "map",
        source,
        "--component",
        "v",
        "--out",
        folder / "v.fits",
        "--missing",
        "nan",
        "--reference",
        "350.3375,-9.6528,20,20",
        "--target",
        target,
    )
    (image,) = verified(folder / "v.fits")
    assert image.header["TARGET"] == target
    origin = WCS(image.header).pixel_to_world(2, 1)
    np.testing.assert_allclose([origin.ra.deg, origin.dec.deg], [350.3375, -9.6528], rtol=0, atol=1e-10)
    for north, east, v, _ in np.genfromtxt(source, skip_header=2):
        place = origin.spherical_offsets_by((east - 20) * 0.66 * units.arcsec, (north - 20) * 0.66 * units.arcsec)
        x, y = WCS(image.header).world_to_pixel(place)
        np.testing.assert_allclose([x, y], [22 - east, north - 19], atol=1e-6)
        np.testing.assert_equal(image.data[round(float(y)), round(float(x))], v)


def check_reading(modules: str, folder: Path) -> None:
    sky = fits.Header(
        dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN", CRVAL1=0.1, CRVAL2=70, CRPIX1=9, CRPIX2=-3, CDELT1=-0.1, CDELT2=0.2)
    )
    turns = [{}, {"CROTA2": 30}, {"PC1_2": 0.3, "PC2_1": -0.2}, {"LONPOLE": 150}]
    for i, kind in enumerate(["u1", "i1", "i2", "u2", "i4", "u8", "f4", "f8"]):
        data, header = np.arange(60).reshape(3, 4, 5).astype(kind), sky.copy()
        header.update(turns[i % 4])
        column = fits.Column("GRID_POINTS", "E16.9" if i % 2 else "D", array=[0.55, 2.2, 100])
        table = (fits.TableHDU if i % 2 else fits.BinTableHDU).from_columns([column], name="Z-axis coordinate values")
        fits.HDUList([fits.PrimaryHDU(data, header), table]).writeto(folder / f"{kind}.fits")
        lines = run(modules, "fits", "pixel", folder / f"{kind}.fits", 4, 2).splitlines()
        np.testing.assert_equal(np.loadtxt(lines).T, [[0.55, 2.2, 100], data[:, 1, 3]])
        words = lines[0].replace(",", "").split()
        np.testing.assert_allclose(
            [float(words[2]), float(words[4])], WCS(header).wcs_pix2world(3, 1, 0), rtol=0, atol=1e-8
        )


def main(verb: str, modules: str) -> None:
    warnings.simplefilter("error", fits.verify.VerifyWarning)
    with tempfile.TemporaryDirectory() as name:
        check_cube(verb, modules, Path(name))
        check_map(modules, Path(name))
        check_reading(modules, Path(name))
    print("astropy agrees")


if __name__ == "__main__":
    main(*sys.argv[1:])
