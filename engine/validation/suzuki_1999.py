"""Suzuki et al. (1999): the correlation matrix, the three piers, and the steel for equal safety."""

from typing import Any

import numpy as np

from engine import published
from engine.motion.record import Records
from engine.motion.site_response import transfer
from engine.motion.suites import horizontal
from engine.scenario.correlation import Correlation, Layer, Soil
from engine.studies.correlation.equal_safety import EqualSafety, paper_cases, paper_piers
from engine.studies.correlation.matrix import checked
from engine.validation.comparison import RECALCULATED, Comparison

TITLE = "Correlation (Suzuki 1999)"

INDEPENDENT = RECALCULATED
MOST_UPLOADS = 20
"""The search repeats every time history some thirty times."""


def _matrix() -> list[Comparison]:
    reference = published.table("suzuki_1999")["independent"]
    return [
        Comparison(
            f"Smallest eigenvalue of Table 2 {which}",
            reference[key],
            checked(Correlation(threshold=threshold)).smallest_eigenvalue,
            INDEPENDENT,
            0.01,
            note,
        )
        for which, key, threshold, note in (
            ("in full", "full_eigenvalue", 0.0, "Below zero: no variables can correlate so."),
            ("at the threshold of 0.8", "threshold_eigenvalue", 0.8, "Above zero: it is valid."),
        )
    ]


def _resonance() -> Comparison:
    layer = Layer(thickness_m=20, velocity_m_s=200, damping=0.02)
    soil = Soil(layers=(layer,))
    contrast = layer.unit_weight_kn_m3 * layer.velocity_m_s
    contrast /= soil.rock_unit_weight_kn_m3 * soil.rock_velocity_m_s
    return Comparison(
        "Amplification of one soil layer at its natural period",
        1 / (contrast + np.pi * layer.damping / 2),
        float(np.abs(transfer(soil, 1 / soil.period))),
        "Closed form for light damping, 1/(α + πξ/2)",
        0.01,
        "20 m at 200 m/s with 2% damping, on rock at 600 m/s.",
    )


def _steel(pier: dict[str, Any], found: EqualSafety, motions: str) -> list[Comparison]:
    notes = {
        "bars": "More bars help bending and harm shear and ductility, so the factor is sensitive.",
        "hoops": "A gain in β of 0.01 or less is worth few hoops, unless bending alone governs.",
    }
    return [
        Comparison(
            f"{pier['name']}: times the {steel} for equal safety at 800 gal",
            "{:.2f} and {:.2f}".format(*pier[steel]),
            "none from 0.5 to 2" if factor is None else factor,
            "Table 5, for its two records",
            note=f"On {motions}; the paper's records are not at hand. {notes[steel]}",
        )
        for steel, factor in (("bars", found.bars), ("hoops", found.hoops))
    ]


def comparisons(uploads: Records = ()) -> tuple[Comparison, ...]:
    records = horizontal(uploads)[:MOST_UPLOADS]
    paper, cases, found = published.table("suzuki_1999"), paper_cases(records), paper_piers(records)
    rows = [*_matrix(), _resonance()]
    for pier in paper["piers"]:
        case = cases[pier["name"]]
        rows += [
            Comparison(
                f"{pier['name']}: capacity ratio",
                pier["capacity_ratio"],
                found[pier["name"]].capacity_ratio,
                "Table 3",
                note="The axial load and the materials are assumed, and Vc is Niwa's formula.",
            ),
            Comparison(
                f"{pier['name']}: rise in the ductility β at 800 gal",
                f"under {paper['independent']['ductility_gain']}",
                case.effect().mode_gain("ductility"),
                "Integrated in tests/validation/test_suzuki_1999.py",
                note=f"By FORM on {case.suite.label}. The paper says only that it is very small.",
            ),
            *_steel(pier, found[pier["name"]], case.suite.label),
        ]
    return tuple(rows)
