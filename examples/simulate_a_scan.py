"""Write scan.csv: a simulated scan of a W45x2x21x9g shaft, off centre, turned, noisy, and with one thin tooth."""

import numpy as np

import geomgen

outline = geomgen.Spline("W45x2x21x9g").profile().outline
along = np.linspace(0.02, 0.98, 40)
points = np.concatenate([curve.points(along) for curve in outline])
outward = -1j * np.concatenate([curve.tangents(along) for curve in outline])

on_fifth_tooth = np.round(np.angle(points) * 21 / (2 * np.pi)) == 4
points -= 0.025 * outward * on_fifth_tooth
points = points * np.exp(0.1j) + (120 + 80j)
rows = np.column_stack([points.real, points.imag]) + np.random.default_rng(0).normal(0, 0.0015, (len(points), 2))
np.savetxt("scan.csv", rows, fmt="%.4f", delimiter=";", header="X [mm];Y [mm]", comments="")
