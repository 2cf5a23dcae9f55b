"""The assessment of the piers that stand for one code and height: a cell of the typical curves.

``scripts/typical_curves.py`` writes the cells to ``data/``, and ``engine.risk.typical_curves``
reads them.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from engine import published
from engine.arrays import FloatArray
from engine.motion.suites import suite_of
from engine.risk.fragility import unit_of
from engine.risk.typical_table import MEASURES, Cell, mixed
from engine.scenario import Scenario
from engine.studies.assessment.risk import Risk
from engine.studies.typical import typical_bridge


class Variant(NamedTuple):
    """How one pier departs from Table I's; ``data/typical_piers.toml`` explains the fields."""

    form: str
    span_m: float
    size: float
    bars: float
    hoops: float
    concrete_mpa: float
    flexibility: float
    cutoff: float
    cutoff_at: float


def typical_stock(code: int, height_m: float, jacketed: bool = False) -> list[Scenario]:
    """The bridges that stand for those of one code and height."""
    variants = published.table("typical_piers")["variants"]
    rows = (dict(zip(variants["columns"], row, strict=True)) for row in variants["rows"])
    return [_bridge(code, height_m, jacketed, Variant(**row)) for row in rows]


def _bridge(code: int, height: float, jacketed: bool, variant: Variant) -> Scenario:
    table = published.table("typical_piers")
    era, form = table["code"][str(code)], table["form"][variant.form]
    sized_for = max(height, table["least_sized_height_m"])
    start = typical_bridge(era["table_one"], sized_for, variant.span_m, Scenario())
    depth, width = start.pier.depth_m, start.pier.width_m
    if form["shape"] == "circular":
        depth = width = math.sqrt(depth * width)
    seat = table["retrofitted_seat_m"] if jacketed else era["seat_m"]
    least_hoops, most_hoops = era["hoops"]
    inputs: dict[str, Any] = {
        "pier.height_m": height,
        "pier.shape": form["shape"],
        "pier.depth_m": depth * form["depth"] * variant.size,
        "pier.width_m": width * form["width"] * variant.size,
        "pier.longitudinal_ratio": start.pier.longitudinal_ratio * form["bars"] * variant.bars,
        "pier.hoop_volumetric_ratio": least_hoops * (most_hoops / least_hoops) ** variant.hoops,
        "pier.concrete_mpa": variant.concrete_mpa,
        "pier.support_flexibility": variant.flexibility,
        "bearing.seat_length_m": seat + table["seat_per_span"] * variant.span_m,
        "retrofit.applied": "strengthening" if jacketed else "none",
    }
    if era["cutoffs"] and height >= table["least_cutoff_height_m"]:
        inputs["pier.cutoff_share"] = variant.cutoff
        inputs["pier.cutoff_height_m"] = variant.cutoff_at * height
    return start.with_inputs(inputs)


def assessed_cell(code: int, height_m: float, jacketed: bool = False) -> dict[str, Cell]:
    """For each measure, on the built-in motions for medium ground."""
    risks = [
        Risk.of(bridge, bridge.retrofit.applied, suite_of(bridge).records)
        for bridge in typical_stock(code, height_m, jacketed)
    ]
    cells: dict[str, Cell] = {}
    for measure in MEASURES:
        curves = [risk.curves(measure) for risk in risks]
        medians = np.array([each.medians for each in curves]) / unit_of(measure)
        cells[measure] = _pooled(np.log(medians), np.array([each.dispersions for each in curves]))
    return cells


def _pooled(log_medians: FloatArray, dispersions: FloatArray) -> Cell:
    """Both are piers × ranks."""
    share = published.table("typical_piers")["range_share"]
    weak, strong = np.quantile(log_medians, [share, 1 - share], axis=0, method="hazen")
    centre, spread = mixed(log_medians, dispersions, np.ones(len(log_medians)))
    own = np.sqrt(np.mean(dispersions**2, axis=0))
    return Cell(np.exp(centre), spread, np.exp(weak), np.exp(strong), own)
