"""Hazus's chance of extensive damage for an NBI file under a ShakeMap, without the engine."""

import csv
import re

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.special import ndtr


def _degrees(packed):
    number = int(float(packed))
    return number // 10**6 + number // 10**4 % 100 / 60 + number % 10**4 / 360_000


def _class(row):
    """Outside California."""
    code = 100 * int(row["STRUCTURE_KIND_043A"]) + int(row["STRUCTURE_TYPE_043B"])
    span = float(row["MAX_SPAN_LEN_MT_048"])
    rules = [
        (span > 150, 1, 2),
        (int(row["MAIN_UNIT_SPANS_045"]) == 1, 3, 4),
        (101 <= code <= 106, 5, 7),
        (205 <= code <= 206, 8, 9),
        (201 <= code <= 206, 10, 11),
        (301 <= code <= 306, 24 if span < 20 else 12, 14),
        (402 <= code <= 410, 26 if span < 20 else 15, 16),
        (501 <= code <= 506, 17, 19),
        (605 <= code <= 606, 20, 21),
        (601 <= code <= 607, 22, 23),
        (True, 28, 28),
    ]
    _, conventional, seismic = next(rule for rule in rules if rule[0])
    return f"HWB{seismic if int(row['YEAR_BUILT_027']) >= 1990 else conventional}"


def extensive_or_worse(bridges, grid, classes):
    """One chance for each bridge on the grid, whose seventh field is Sa(1.0 s) in per cent of g."""
    data = re.search(r"<grid_data>(.*)</grid_data>", grid.read_text("utf-8"), re.DOTALL)[1]
    nodes = np.loadtxt(data.strip().splitlines())
    east, north = np.unique(nodes[:, 0]), np.unique(nodes[:, 1])
    levels = nodes[:, 6].reshape(north.size, east.size)[::-1] / 100
    shaking = RegularGridInterpolator((north, east), levels, bounds_error=False)
    table = csv.DictReader(classes.read_text("utf-8").splitlines())
    medians = {row["HAZUS_CLASS"]: float(row["median_extensive_Sa10"]) for row in table}
    chances = []
    for row in csv.DictReader(bridges.read_text("latin-1").splitlines(), quotechar="'"):
        level = shaking((_degrees(row["LAT_016"]), -_degrees(row["LONG_017"])))
        if np.isfinite(level):
            chances.append(ndtr(np.log(level / medians[_class(row)]) / 0.6))
    return np.array(chances)
