"""The h-θ formula and the simulation, against the paper and values worked out in the tests."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from engine import published
from engine.dynamics.systems import Oscillator
from engine.formats.scenario_file import examples
from engine.motion.measures import Measure
from engine.motion.record import Records
from engine.motion.suites import Suite, preferring_uploads, suite_of
from engine.risk.damage import RANKS
from engine.risk.fragility import MEASURE_NAMES, MEASURE_UNITS, Curves, unit_of
from engine.risk.fragility_eras import ERAS
from engine.risk.fragility_fit import LEAST_RECORDS
from engine.risk.fragility_formula import paper_formula
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.structure.bridge import Bridge
from engine.studies.equivalent import Equivalent
from engine.studies.fragility.alternatives import column_model
from engine.studies.fragility.model import bridge_model
from engine.studies.fragility.regression import regressions
from engine.studies.fragility.simulation import simulated_curves
from engine.studies.fragility.table_one import era_pier
from engine.studies.fragility.theta import bending_theta, formula_theta, paper_capacity
from engine.studies.park_ang import PARK_ANG
from engine.units import MM, G
from engine.validation.comparison import RECALCULATED, Comparison

TITLE = "Karim and Yamazaki: fragility"

INDEPENDENT = RECALCULATED
MEASURES: tuple[Measure, ...] = ("PGA", "PGV", "SI")
FORMULA_LOG_MEDIANS = (5.685, 6.462, 6.624, 6.849)
FORMULA_DISPERSIONS = (0.385, 0.269, 0.234, 0.206)
REFERENCE_PIER = Equivalent(Oscillator(0.5, 0.5), ultimate_ductility=6, support_flexibility=0)
REFERENCE_CURVES = {
    "PGA": ((236, 601, 786, 1090), (0.46, 0.46, 0.47, 0.49)),
    "PGV": ((22.9, 58.3, 76.3, 105.7), (0.54, 0.44, 0.40, 0.36)),
    "SI": ((23.8, 60.7, 79.5, 110.2), (0.41, 0.30, 0.27, 0.23)),
}
"""The reference pier's medians, in gal or cm/s, and dispersions under a set of real records."""
FOUR_PIERS_HEIGHT = 11.8


def comparisons(uploads: Records = ()) -> tuple[Comparison, ...]:
    suite = suite_of(preferring_uploads(Scenario(), uploads, LEAST_RECORDS), uploads)
    return (
        *formula(),
        *table_three(),
        *reference_pier(suite),
        *example_pier(suite),
        *findings(suite),
        *periods(),
    )


def formula() -> Iterator[Comparison]:
    example = published.table("karim_yamazaki")["example"]
    curves = paper_formula("PGA").curves(example["height_m"], example["theta"])
    for symbol, references, ours in (
        ("λ", FORMULA_LOG_MEDIANS, np.log(curves.medians / unit_of("PGA"))),
        ("ξ", FORMULA_DISPERSIONS, curves.dispersions),
    ):
        for rank, reference, value in zip(RANKS, references, ours, strict=True):
            quantity = f"Lookup at h = 10 m, θ = 1.32: {symbol} of PGA, {rank}"
            yield Comparison(quantity, reference, float(value), INDEPENDENT, 0.0005 / reference)


def table_three() -> Iterator[Comparison]:
    """The lookup beside the paper's own example, which used the unrounded coefficients."""
    example = published.table("karim_yamazaki")["example"]
    bridge = example["height_m"], example["theta"]
    for measure in MEASURES:
        printed, rounded = example["simplified"][measure], paper_formula(measure)
        curves = rounded.curves(*bridge)
        ours = np.array([np.log(curves.medians / unit_of(measure)), curves.dispersions])
        gaps = np.abs(ours - [printed["log_median"], printed["dispersion"]])
        # Table III is itself rounded, to 0.005.
        explained = gaps <= rounded.leeway(*bridge) + 0.005
        notes = np.where(
            explained,
            "Within what the rounding of Table II allows.",
            "More than the rounding of Table II explains: the paper's two tables disagree.",
        )
        reference = np.exp(printed["log_median"]), printed["dispersion"]
        yield from _rows("Lookup", measure, reference, curves, "Table III, simplified", notes)


def reference_pier(suite: Suite) -> Iterator[Comparison]:
    note = (
        f"Ours is on {suite.label}. The reference is on a set of real records that is not shipped; "
        "the tests run it on those."
    )
    for measure in MEASURES:
        curves = simulated_curves(REFERENCE_PIER, suite.records, measure)
        subject = "Pier of 0.5 s, yield 0.5 g, ductility 6"
        yield from _rows(subject, measure, REFERENCE_CURVES[measure], curves, INDEPENDENT, note)


def example_pier(suite: Suite) -> Iterator[Comparison]:
    example, scenario = published.table("karim_yamazaki")["example"], examples()["modern-pier"]
    printed_weight = example["span_m"] * example["deck_kn_per_m"]
    loaded = edited(scenario, {"pier.carried_weight_kn": printed_weight})
    yield Comparison(
        "Example pier carrying one printed span: θ",
        example["theta"],
        formula_theta(Bridge.of(loaded)),
        "Numerical example",
        note="The printed section and weights do not give the printed θ by the 1996 code.",
    )
    note = (
        f"On {suite.label}, not the paper's 250. The carried weight is tuned, to "
        f"{scenario.pier.carried_weight_kn:,.0f} kN, so as to compare at the paper's h and θ "
        f"(ours is {formula_theta(Bridge.of(scenario)):.2f})."
    )
    for measure in MEASURES:
        printed = example["analytical"][measure]
        reference = np.exp(printed["log_median"]), printed["dispersion"]
        curves = simulated_curves(bridge_model(scenario), suite.records, measure)
        yield from _rows("Example pier", measure, reference, curves, "Table III, analytical", note)


def findings(suite: Suite) -> Iterator[Comparison]:
    paper = published.table("karim_yamazaki")["regression"]
    note = f"On {suite.label}, and with Table I's sections for the paper's four piers."
    piers = [column_model(Scenario(), era_pier(era, FOUR_PIERS_HEIGHT)) for era in ERAS]
    found = regressions(piers[0][1], suite.records, PARK_ANG)
    best = next(law for law in found.laws if set(law.measures) <= set(MEASURES))
    yield Comparison(
        "1964 pier: the measures that best predict the damage index",
        paper["best_pair"],
        " and ".join(best.measures),
        "Eq 4",
        note=note,
    )
    yield Comparison(
        "1964 pier: R² of the damage index on PGA and SI",
        paper["best_r_squared"],
        found.on("PGA", "SI").r_squared,
        "Eq 4",
        note=note,
    )
    thetas = [bending_theta(pier) for pier, _ in piers]
    medians = np.array([simulated_curves(model, suite.records).medians for _, model in piers])
    least = min(np.corrcoef(thetas, np.log(rank))[0, 1] ** 2 for rank in medians.T)
    yield Comparison(
        "Four design eras: least R² of λ on θ, for PGA",
        paper["least_era_r_squared"],
        float(least),
        "Figure 6",
        note=note,
    )


def periods() -> Iterator[Comparison]:
    paper = published.table("karim_yamazaki")["isolation"]
    weight = {"carried_weight_kn": paper["span_m"] * paper["deck_kn_per_m"]}
    pier = era_pier("1980", paper["height_m"]).model_copy(update=weight)
    fixed = paper_capacity(Bridge(pier)).period
    yield Comparison(
        "Non-isolated bridge: period (s)",
        paper["fixed_period_s"],
        fixed,
        "Bridge models",
        note="Table I's 1980 section is assumed, on its stiffness at yield; the paper's section "
        "and stiffness are not printed.",
    )
    rubber = paper["stiffness_weight_per_mm"] / MM * paper["post_yield"] * G
    yield Comparison(
        "Isolated bridge: period with the lead yielded (s)",
        paper["isolated_period_s"],
        math.hypot(fixed, 2 * math.pi / math.sqrt(rubber)),
        "Bridge models",
        note="The printed bearing on the pier above. The paper does not say which of the "
        "bearing's stiffnesses gave its period.",
    )


def _rows(
    subject: str,
    measure: Measure,
    reference: tuple[ArrayLike, ArrayLike],
    curves: Curves,
    source: str,
    notes: ArrayLike,
) -> Iterator[Comparison]:
    """The four medians, then the four dispersions. ``notes`` is one for all, or 2 × ranks."""
    labels = (f"median ({MEASURE_UNITS[measure]})", "dispersion")
    ours = np.array([curves.medians / unit_of(measure), curves.dispersions])
    for (kind, place), value in np.ndenumerate(ours):
        yield Comparison(
            f"{subject}: {MEASURE_NAMES[measure]}, {RANKS[place]}, {labels[kind]}",
            float(np.array(reference)[kind, place]),
            float(value) if np.isfinite(value) else "Not determined",
            source,
            note=str(np.broadcast_to(notes, ours.shape)[kind, place]),
        )
