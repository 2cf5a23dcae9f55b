"""Works out the reference values that no paper prints, with NumPy and SciPy alone.

The engine only supplies the stored values and reads the files. Other tests, and the Validation
page, compare its results with the same values.
"""

import csv
from itertools import product

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp, trapezoid
from scipy.optimize import brentq, minimize_scalar
from scipy.signal import cont2discrete, lfilter
from scipy.special import comb, ndtr, ndtri
from scipy.stats import qmc

from engine import published
from engine.validation import karim_yamazaki, suzuki_1997, system_reliability
from tests.support.plain_column import UNIT_WEIGHT, PlainColumn

G = 9.80665
REFERENCE = published.table("reference_values")


def test_the_example_pier():
    """``modern-pier``: an important bridge in zone A, on the plateau of Type II, ground II."""
    own_weight = UNIT_WEIGHT * 2.5 * 3.0 * 10
    column = PlainColumn(
        False, 2.5, 3.0, 0.12, 0.0136 * 7.5, 27, 300, 0.0103 * 300, 6.2 + own_weight
    )
    moment, (yielding, ultimate) = column.ultimate()[0], column.sways(10)
    strength, weight = moment / 10, 6.2 + own_weight / 2
    allowed_ductility = 1 + (ultimate - yielding) / (1.5 * yielding)
    found = {
        "ultimate_moment_knm": 1000 * moment,
        "yield_displacement_m": yielding,
        "ultimate_displacement_m": ultimate,
        "period_s": 2 * np.pi * np.sqrt(weight / G * yielding / strength),
        "theta": strength / (1.75 / np.sqrt(2 * allowed_ductility - 1) * weight),
    }
    assert found == pytest.approx(REFERENCE["example_pier"], rel=0.025)


def test_the_laboratory_columns(shared):
    with (shared / "column_tests.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["failure"] == "Flexure"]
    sizes = "depth_mm", "width_mm", "cover_to_bar_centre_mm"
    ratios = [
        float(row["measured_moment_knm"])
        / 1000
        / PlainColumn(
            row["shape"] == "circular",
            *(float(row[key]) / 1000 for key in sizes),
            float(row["steel_area_mm2"]) / 1e6,
            float(row["concrete_mpa"]),
            float(row["bar_yield_mpa"]),
            min(float(row["hoop_volumetric_ratio"]), 0.018) * float(row["hoop_yield_mpa"]),
            float(row["axial_kn"]) / 1000,
        ).ultimate()[0]
        for row in rows
    ]
    mean = np.mean(ratios)
    found = {"count": len(ratios), "mean": mean, "cov": np.std(ratios, ddof=1) / mean}
    assert found == pytest.approx(REFERENCE["column_tests"], abs=0.01)


def measures(record):
    """PGA in gal, and PGV and SI in cm/s. The velocity is summed by rectangles."""
    ground, periods, peaks = 100 * record.acceleration, np.linspace(0.1, 2.5, 49), []
    for omega in 2 * np.pi / periods:
        velocity = [-1, 0], [1, 2 * 0.2 * omega, omega**2]
        numerator, denominator, _ = cont2discrete(velocity, record.dt, "foh")
        peaks.append(np.abs(lfilter(numerator[0], denominator, ground)).max())
    return {
        "PGA": np.abs(ground).max(),
        "PGV": np.abs(np.cumsum(ground)).max() * record.dt,
        "SI": trapezoid(peaks, periods) / 2.4,
    }


def test_the_measures_of_jma_kobe(real_records):
    found = list(measures(real_records["RSN1106_KOBE_KJM000.AT2"]).values())
    stored = [REFERENCE["jma_kobe"][key] for key in ("pga_gal", "pgv_cm_s", "si_cm_s")]
    assert found == pytest.approx(stored, rel=0.001)


def portal_margins(beam, column, moments):
    """The ten mechanisms' β and unit normals. Mechanisms that coincide count once."""
    work = []
    for left, right in product((2, 3), (5, 6)):
        work += [([left, 4, 4, right], 5, 0), ([1, left, right, 7], 0, 4)]
    work += [([1, 4, 4, right, right, 7], 5, 4) for right in (5, 6)]
    turns = np.array([np.bincount(hinges, minlength=8)[1:] for hinges, *_ in work])
    loads = np.array([levers for _, *levers in work])
    in_beam = np.isin(np.arange(1, 8), (3, 4, 5))
    sources = {
        "independent": np.eye(7),
        "by_member": np.column_stack([in_beam, ~in_beam]),
        "identical": np.ones((7, 1)),
    }[moments]
    resisting = turns * np.where(in_beam, beam, column)
    means = resisting.sum(axis=1) - loads @ (80, 20)
    slopes = np.column_stack([0.1 * resisting @ sources, -loads * (0.2 * 80, 0.15 * 20)])
    rows = np.unique(np.column_stack([means, slopes]).round(9), axis=0)
    rows /= np.linalg.norm(rows[:, 1:], axis=1, keepdims=True)
    return rows[:, 0], -rows[:, 1:]


def portal_probability(beam, column, moments, points):
    """In full, and by inclusion and exclusion up to the triples.

    Each mechanism is sampled given that it fails, and a sample in which n fail counts 1/n.
    """
    full = third = 0.0
    betas, normals = portal_margins(beam, column, moments)
    free = ndtri(points[:, 1 : normals.shape[1] + 1]) @ normals.T
    for mode, beta in enumerate(betas):
        beyond = -ndtri(points[:, 0] * ndtr(-beta))
        values = free + np.outer(beyond - free[:, mode], normals @ normals[mode])
        failing = np.bincount((values >= betas).sum(axis=1))[1:] / len(points)
        n = np.arange(1, len(failing) + 1)
        full += ndtr(-beta) * failing @ (1 / n)
        third += ndtr(-beta) * failing @ ((n - comb(n, 2) + comb(n, 3)) / n)
    return full, third


@pytest.mark.parametrize("moments", system_reliability.PORTAL)
def test_the_portal_frames_probability(moments):
    found = portal_probability(170, 170, moments, qmc.Sobol(10, seed=1).random(2**15))
    assert found == pytest.approx(system_reliability.PORTAL[moments][1:], rel=0.003)


@pytest.mark.parametrize("moments", system_reliability.PORTAL)
def test_the_portal_frames_least_weight(moments):
    """W = 10·MB + 8·MC, along the edge of the safe region."""
    stored = published.table("akiyama_2000_design")["portal"]
    points = qmc.Sobol(10, seed=1).random(2**9)

    def weight(ratio):
        def excess(beam):
            return np.log(portal_probability(beam, ratio * beam, moments, points)[0] / stored["pf"])

        return brentq(excess, 150, 400, xtol=0.01) * (10 + 8 * ratio)

    least = minimize_scalar(weight, bounds=(0.5, 1.2), options={"xatol": 0.002}).fun
    assert least == pytest.approx(stored["weight"][moments], rel=0.001)


@pytest.mark.parametrize(("threshold", "key"), [(0, "full"), (0.8, "threshold")])
def test_the_smallest_eigenvalue_of_suzukis_table_2(threshold, key):
    paper, matrix = published.table("suzuki_1999"), np.eye(6)
    for pair, value in paper["correlations"].items():
        i, j = map(["mu", "vc", "vs", "n", "nb", "dy"].index, pair.split("_"))
        matrix[i, j] = matrix[j, i] = value * (value >= threshold)
    stored = paper["independent"][f"{key}_eigenvalue"]
    assert np.linalg.eigvalsh(matrix)[0] == pytest.approx(stored, abs=0.0005)


def power_law(city):
    """The line through Table 1, from the logarithm of gal to that of the annual rate."""
    paper = published.table("suzuki_1997")
    return np.polyfit(np.log(paper["pga_gal"][city]), -np.log(paper["return_periods_years"]), 1)


def test_hiroshimas_doubling_multiplier():
    assert 2 ** -power_law("Hiroshima")[0] == pytest.approx(4.61, abs=0.005)


def test_the_rate_of_damage_under_a_power_law():
    rate, _ = quad(lambda x: 2.5e-4 * np.exp(-2.5 * x) * ndtr(x / 0.5), -10, 15)
    assert rate == pytest.approx(2.184e-4, rel=3e-4)


def test_the_states_after_100_years_of_the_printed_matrix():
    matrix = np.array(published.table("suzuki_1997")["printed_matrix"])
    moves = matrix / matrix.sum(axis=1, keepdims=True) - np.eye(5)
    rate = np.exp(np.polyval(power_law("Sendai"), np.log([300, 500]))) @ (1, -1)
    life = solve_ivp(lambda _, states: rate * states @ moves, (0, 100), np.eye(5)[0], rtol=1e-8)
    assert life.y[:, -1] == pytest.approx(suzuki_1997.CHAIN_STATES, abs=1e-4)


def by_eq_14(coefficients, height=10, theta=1.32):
    b0, b1, b2, a0, a1 = np.transpose(coefficients)
    return (b0 + b1 * height + b2 * height**2) * (a0 + a1 * (theta - 1))


def test_karim_and_yamazakis_formula():
    table = published.table("karim_yamazaki")["formula"]["PGA"]
    stored = karim_yamazaki.FORMULA_LOG_MEDIANS, karim_yamazaki.FORMULA_DISPERSIONS
    found = by_eq_14(table["log_median"]), by_eq_14(table["dispersion"])
    assert np.array(found) == pytest.approx(np.array(stored), abs=0.0005)


def test_its_medians_are_0_5_to_18_percent_above_table_three():
    paper = published.table("karim_yamazaki")
    gaps = np.expm1(
        [
            by_eq_14(table["log_median"]) - paper["example"]["simplified"][measure]["log_median"]
            for measure, table in paper["formula"].items()
        ]
    )
    assert (round(gaps.min(), 3), round(gaps.max(), 2)) == (0.005, 0.18)


def park_ang_indices(records, levels, step=0.005):
    """By record and PGA in m/s²: a bilinear pier of 0.5 s, yield 0.5 g and ultimate ductility 6.

    It hardens by 10%, as an elastic spring beside an elastic-plastic one. Central differences.
    """
    omega, yield_force = 2 * np.pi / 0.5, 0.5 * G
    stiffness, drag = omega**2, 0.05 * omega * step
    times = np.arange(0, max(len(each.acceleration) * each.dt for each in records) + 1.5, step)
    shapes = np.array(
        [
            np.interp(times, np.arange(len(each.acceleration)) * each.dt, each.acceleration, 0, 0)
            / np.abs(each.acceleration).max()
            for each in records
        ]
    )
    sway, move, plastic, peak, work = np.zeros((5, len(records), len(levels)))
    for ground in shapes.T:
        force = 0.1 * stiffness * sway + plastic
        move = ((1 - drag) * move - step**2 * (force + np.outer(ground, levels))) / (1 + drag)
        sway += move
        trial = plastic + 0.9 * stiffness * move
        plastic = np.clip(trial, -0.9 * yield_force, 0.9 * yield_force)
        work += np.abs(trial - plastic) * yield_force / stiffness
        peak = np.maximum(peak, np.abs(sway))
    return (peak + 0.15 * work / yield_force) * stiffness / yield_force / 6


@pytest.mark.thorough
def test_the_fragility_curves_of_the_reference_pier(real_records):
    records = sorted(real_records.values(), key=lambda each: len(each.acceleration) * each.dt)
    levels = np.geomspace(0.5, 120, 80)
    # In batches of like length, since each runs as long as its longest record.
    batches = [park_ang_indices(records[i : i + 24], levels) for i in range(0, len(records), 24)]
    indices = np.maximum.accumulate(np.vstack(batches), axis=1)
    assert indices[:, 0].max() < 0.14
    assert indices[:, -1].min() > 1
    crossings = [np.interp((0.14, 0.4, 0.6, 1.0), each, 100 * levels) for each in indices]
    measured = [measures(record) for record in records]
    for name, (medians, dispersions) in karim_yamazaki.REFERENCE_CURVES.items():
        logarithms = np.log(crossings) + np.log([[each[name] / each["PGA"]] for each in measured])
        assert np.exp(logarithms.mean(axis=0)) == pytest.approx(medians, rel=0.01)
        assert logarithms.std(axis=0) == pytest.approx(dispersions, abs=0.01)
