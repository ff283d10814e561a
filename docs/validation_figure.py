"""Draws validation.png: python3 validation_figure.py RUN/OutPSD.h5 PROBES.csv GOES.csv"""

import sys
from pathlib import Path

import h5py
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from numpy.typing import NDArray

Array = NDArray[np.float64]

FLOOR = 100  # 1/(s cm² sr keV), the probes' floor in the score
WHOLE_DAY_HOURS = 20
HELD_OUT_FROM = pd.Timestamp("2015-01-01")


def read_run(path: str) -> tuple[pd.DatetimeIndex, Array, Array, Array]:
    """The times, L, the energies in MeV at each L, and the flux averaged over directions."""
    with h5py.File(path) as run:
        start = run.attrs["start_time"]
        start = pd.Timestamp(start.decode() if isinstance(start, bytes) else start).tz_localize(None)
        angles = np.radians(run["angle"][:, 0, :])
        middles = (angles[:, 1:] + angles[:, :-1]) / 2
        edges = np.pad(middles, ((0, 0), (1, 1)), constant_values=(0, np.pi / 2))
        flux = np.einsum("tlea,la->tle", run["flux"][:], -np.diff(np.cos(edges)))
        return start + pd.to_timedelta(run["time"][:], "D"), run["L"][:], run["energy"][:, :, 0], flux


def flux_at(energy: float, energies: Array, flux: Array) -> Array:
    """One shell's flux in time, linear in log flux and log energy."""
    return np.exp([np.interp(np.log(energy), np.log(energies), np.log(row)) for row in flux])


def flux_above(energy: float, energies: Array, flux: Array) -> Array:
    nodes = np.geomspace(energy, energies[-1], 40)
    spectra = np.array([flux_at(node, energies, flux) for node in nodes])
    return np.asarray((spectra[1:] + spectra[:-1]).T @ np.diff(1000 * nodes) / 2)


def draw_map(axes: Axes, times: pd.Index, shells: Array, flux: Array, title: str) -> QuadMesh:
    axes.set(ylim=(3.1, 6.1), ylabel="L")
    axes.set_title(title, loc="left", fontsize=10)
    return axes.pcolormesh(times, shells, np.log10(flux + FLOOR), vmin=2, vmax=5, shading="nearest")


def main(run_path: str, probes_path: str, goes_path: str) -> None:
    times, shells, energies, flux = read_run(run_path)
    probes = pd.read_csv(probes_path, parse_dates=["time_utc"])
    goes = pd.read_csv(goes_path, parse_dates=["date"])
    figure, panels = plt.subplots(6, sharex=True, figsize=(11, 10), layout="constrained")

    for row, kev in ((0, 235), (2, 909)):
        seen = probes.pivot_table(f"j_{kev}keV", "L", "time_utc")
        draw_map(panels[row], seen.columns, seen.index.to_numpy(), seen.to_numpy(), f"Van Allen Probes, {kev} keV")
        model = np.array([flux_at(kev / 1000, energies[shell], flux[:, shell]) for shell in range(len(shells))])
        mesh = draw_map(panels[row + 1], times, shells, model, f"Verb, {kev} keV")
    figure.colorbar(mesh, ax=panels[:4], aspect=50, pad=0.01, label="log10(flux + 100), 1/(s cm² sr keV)")

    for axes, mev, name in ((panels[4], 0.8, "0p8"), (panels[5], 2, "2")):
        whole = goes[goes[f"hours_{name}"] >= WHOLE_DAY_HOURS]
        daily = pd.Series(flux_above(mev, energies[-1], flux[:, -1]), times).resample("D").mean()
        axes.semilogy(whole["date"], whole[f"J_gt{name}MeV"], ".", color="black", markersize=3, label="GOES-13")
        axes.semilogy(daily, color="tab:orange", linewidth=0.8, label="Verb")
        axes.set(ylabel="1/(s cm² sr)", ylim=(whole[f"J_gt{name}MeV"].min() / 2, None))
        axes.set_title(f"L = 6.6, above {mev} MeV", loc="left", fontsize=10)
    panels[4].legend(loc="lower left", ncols=2)

    for axes in panels:
        axes.axvline(HELD_OUT_FROM, color="red")
    panels[0].set_title("Right of the red line: not fitted", loc="right", fontsize=10, color="red")
    panels[0].set_xlim(probes["time_utc"].min(), times[-1])
    figure.savefig(Path(__file__).with_name("validation.png"), dpi=100)


if __name__ == "__main__":
    main(*sys.argv[1:])
