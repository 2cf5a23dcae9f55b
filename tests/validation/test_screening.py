"""The screening's order against each pier's own full assessment."""

import numpy as np
import pytest
from scipy.stats import spearmanr

from engine.formats.export import csv_bytes
from engine.formats.inventory import read_inventory
from engine.scenario import Scenario
from engine.scenario.pier import Pier
from engine.studies import assessment
from engine.studies.portfolio import piers
from engine.studies.portfolio.screening import screen
from engine.studies.portfolio.shaking import Level
from engine.units import GAL

SHAKING = 600 * GAL


def varied_piers(count, seed=1):
    """Each with its year. Hoops and cut-offs follow the era loosely, and all else is free of it."""
    generator = np.random.default_rng(seed)
    for _ in range(count):
        year, height = int(generator.integers(1955, 2016)), round(generator.uniform(5, 22), 1)
        depth = round((1.2 + 0.09 * height) * generator.uniform(0.85, 1.3), 2)
        hoops = (
            (0.0005, 0.003) if year < 1981 else (0.002, 0.007) if year < 1997 else (0.006, 0.016)
        )
        cut = year < 1981 and generator.random() < 0.5
        yield (
            year,
            {
                "shape": str(generator.choice(["rectangular", "circular"])),
                "height_m": height,
                "depth_m": depth,
                "width_m": round(depth * generator.uniform(1, 1.8), 2),
                "carried_weight_kn": round(generator.uniform(2500, 10000)),
                "concrete_mpa": float(generator.choice([21, 24, 27, 30])),
                "longitudinal_ratio": round(generator.uniform(0.007, 0.024), 4),
                "hoop_volumetric_ratio": round(generator.uniform(*hoops), 4),
                "cutoff_share": 0.4 * cut,
                "cutoff_height_m": round(height * generator.uniform(0.25, 0.55), 1) * cut,
            },
        )


def in_full(pier):
    return assessment.run(Scenario(pier=Pier(**pier))).risk.at(SHAKING).closed


def screened(stock, names=None, **choices):
    """Each pier's chance of extensive damage or worse, from these of its columns and its year."""
    names = names or list(stock[0][1])
    rows = [[year, *(pier[name] for name in names)] for year, pier in stock]
    inventory = read_inventory(csv_bytes([["year built", *names], *rows]), "a.csv")
    return screen(piers.strengths(inventory, **choices), Level(SHAKING)).exceedance[:, 2]


def test_a_described_pier_gets_its_own_full_assessment():
    stock, shares = list(varied_piers(2)), []
    found = screened(stock, progress=shares.append)
    assert found == pytest.approx([in_full(pier) for _, pier in stock], rel=1e-6)
    assert shares == [0.5, 1]


@pytest.mark.thorough
def test_fifty_varied_piers_are_ranked_as_their_own_assessments_rank_them(monkeypatch):
    """With -s it prints the figures that docs/portfolio.md gives."""
    stock = list(varied_piers(50))
    own = [in_full(pier) for _, pier in stock]
    found = {
        "described": screened(stock),
        "year and height": screened(stock, ["height_m"]),
        "formula, described": screened(stock, formula=True),
        "formula, year and height": screened(stock, ["height_m"], formula=True),
    }
    monkeypatch.setattr(piers, "MOST_IN_FULL", 0)
    found["described, in a long list"] = screened(stock)
    ranks = {name: spearmanr(own, each, nan_policy="omit")[0] for name, each in found.items()}
    print({name: round(float(rank), 3) for name, rank in ranks.items()})
    assert min(ranks["described"], ranks["described, in a long list"]) >= 0.85
    assert ranks["year and height"] > ranks["formula, year and height"]
