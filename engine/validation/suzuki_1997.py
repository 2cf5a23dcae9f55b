"""The hazard, the damage indices and the Markov chain, against the paper and closed forms."""

import re
from collections.abc import Iterable

import numpy as np

from engine import published
from engine.arrays import FloatArray
from engine.formats.scenario_file import examples
from engine.motion.record import Record, Records
from engine.motion.suites import matched_suite
from engine.risk import markov
from engine.risk.damage_indices import MODES, STATE_NUMERALS, damage_index, required_strength_ratio
from engine.risk.hazard import CITIES, city_hazard, city_points
from engine.risk.hazard_curve import HazardCurve, probability_of_rate, rate_of_probability
from engine.scenario.edits import edited
from engine.studies import lifetime
from engine.studies.lifetime.bands import Bands
from engine.studies.lifetime.mechanical import MechanicalPier
from engine.studies.lifetime.shaking import PierModel
from engine.studies.lifetime.simulation import AGREEMENT, simulate
from engine.units import GAL, G
from engine.validation.comparison import RECALCULATED, Comparison

TITLE = "Suzuki et al. (1997): lifetime risk"

INDEPENDENT = RECALCULATED
CHAIN_STATES = (0.6672, 0.0548, 0.0670, 0.0369, 0.1739)
KOBE_LEVEL, KOBE_PGA = 800 * GAL, 818 * GAL
TABLE_7 = tuple(published.table("suzuki_1997")["kobe_indices"])
TABLE_6 = ("suzuki-b2", *TABLE_7)
"""The names of the examples."""
CHECK_LIVES = 2000
REGRESSIONS = {"lifetime.indices": "regression", "lifetime.consequences": "chain"}


def comparisons(uploads: Records = ()) -> tuple[Comparison, ...]:
    both = zip(table_7_mechanical(uploads), table_7(uploads), strict=True)
    kobe = (row for pair in both for row in pair)
    return (*hazard(), *formulas(), *chain(), *kobe, *lifetimes())


def hazard() -> list[Comparison]:
    paper, rows = published.table("suzuki_1997"), []
    for city in CITIES:
        levels, periods = city_points(city)
        ours = city_hazard(city).return_period(levels)
        worst = np.argmax(np.abs(ours / periods - 1))
        quantity = f"{city}: return period of {levels[worst] / GAL:.0f} gal (years)"
        note = "The worst of the city's five points, to which the power law is fitted."
        pair = float(periods[worst]), float(ours[worst])
        rows.append(Comparison(quantity, *pair, "Table 1", 0.01, note))
    for city, printed in paper["doubling_multiplier"].items():
        misfit = city == "Hiroshima"
        rows.append(
            Comparison(
                f"{city}: doubling multiplier",
                printed,
                city_hazard(city).doubling_multiplier(100),
                "Table 2",
                None if misfit else 0.01,
                "The paper's Table 1 contradicts its Table 2 here; we follow Table 1." * misfit,
            )
        )
    doubled = float(city_hazard("Sendai").return_period(508 * GAL))
    return [
        *rows,
        Comparison("Sendai: return period of 508 gal (years)", 628, doubled, "Section 6.4", 0.01),
    ]


def formulas() -> list[Comparison]:
    power_law = HazardCurve("", (G, 2 * G), (1e-4, 1e-4 * 2**-2.5))
    return [
        Comparison(
            "Bending index at a ductility of 8",
            4.12,
            float(damage_index("flexure", 8, 1)),
            "Section 5.4, eq 6",
            0.005,
        ),
        Comparison(
            "λ for a shear index of 0.7 at a ductility of 8",
            1.07,
            required_strength_ratio(0.7, 8),
            "Section 5.4, eq 7",
            0.005,
        ),
        Comparison(
            "Chance in 100 years of what has 10% in 50",
            0.19,
            float(probability_of_rate(rate_of_probability(0.1, 50), 100)),
            "1 − 0.9²",
            1e-6,
        ),
        Comparison(
            "Annual rate of damage with the hazard's tail kept",
            2.184e-4,
            float(power_law.damage_rate(G, 0.5)),
            INDEPENDENT,
            0.001,
            "A rate of 1e-4·a^−2.5 with a in g, and a fragility of median 1 g and dispersion 0.5.",
        ),
    ]


def chain() -> list[Comparison]:
    matrix = np.array(published.table("suzuki_1997")["printed_matrix"])
    rates = Bands(np.array([300, 500]) * GAL).rates(city_hazard("Sendai"))
    generator = markov.generator((matrix / matrix.sum(axis=1, keepdims=True))[None], rates)
    return [
        Comparison(
            f"Chance of state {numeral} after 100 years in Sendai",
            reference,
            float(ours),
            INDEPENDENT,
            0.002,
            "From the paper's printed matrix for 300 to 500 gal alone.",
        )
        for numeral, reference, ours in zip(
            STATE_NUMERALS, CHAIN_STATES, markov.transition(generator, 100)[0], strict=True
        )
    ]


def _kobe(uploads: Records) -> tuple[Record, str]:
    """The paper's record, known by its name and its peak, or a stand-in."""
    for record in uploads:
        if re.search("kjm|kobe", record.name, re.I) and abs(record.pga / KOBE_PGA - 1) < 0.01:
            return record, "On the uploaded JMA Kobe record."
    return matched_suite("II", "I", 3)[0], (
        "On a built-in motion matched to the Type II spectrum; upload JMA Kobe NS to use that."
    )


def _kobe_rows(
    name: str, equations: tuple[int, int], ours: Iterable[float], notes: Iterable[str]
) -> list[Comparison]:
    pier = examples()[name].name.partition(": ")[2].capitalize()
    printed = published.table("suzuki_1997")["kobe_indices"][name]
    return [
        Comparison(
            f"{pier}: {mode} index at 800 gal, eq {equation}",
            reference,
            float(index),
            "Table 7, Hyogo-ken Nanbu",
            note=note,
        )
        for mode, equation, reference, index, note in zip(
            MODES, equations, printed, ours, notes, strict=True
        )
    ]


def table_7_mechanical(uploads: Records = ()) -> list[Comparison]:
    """By eq 2 and 3, for each median pier."""
    record, motion = _kobe(uploads)
    notes = (
        f"{motion} The sway over that at bar buckling, which column tests put much later than the "
        "paper's model does. Ours is a median pier at its expected strengths.",
        f"{motion} The shear left to the hoops, whose concrete lasts longer than in the paper's "
        "cyclic model.",
    )
    rows = []
    for name in TABLE_7:
        pier = MechanicalPier.of(examples()[name])
        indices = pier.shake([record], np.array([0]), np.array([KOBE_LEVEL]))[0][0]
        rows += _kobe_rows(name, (2, 3), indices, notes)
    return rows


def table_7(uploads: Records = ()) -> list[Comparison]:
    """By eq 6 and 7."""
    record, motion = _kobe(uploads)
    rows = []
    for name in TABLE_7:
        pier = PierModel.of(examples()[name])
        ductility = pier.shake([record], np.array([0]), np.array([KOBE_LEVEL]))[0][0]
        indices = (float(damage_index(mode, ductility, pier.strength_ratio)) for mode in MODES)
        notes = (
            f"{motion} Eq 6 stands in for the paper's bar-buckling model, on a fixed base.",
            f"{motion} Eq 7 stands in for the paper's cyclic shear model. It is steep in λ, which "
            f"the paper does not print; ours is {pier.strength_ratio:.2f}, from the mean shear "
            "strength.",
        )
        rows += _kobe_rows(name, (6, 7), indices, notes)
    return rows


def _span(ratios: FloatArray) -> str:
    found = ratios[np.isfinite(ratios)]
    return f"{found.min():.1f} to {found.max():.1f}"


def lifetimes() -> list[Comparison]:
    results = {
        name: lifetime.run(edited(examples()[name], REGRESSIONS | {"lifetime.bands": "paper"}))
        for name in TABLE_6
    }
    printed = "{} to {}".format(*published.table("suzuki_1997")["return_period_ratio"])
    rows = []
    for mode in MODES:
        ratios = np.array([result.equivalence(mode).ratios[99] for result in results.values()])
        note = (
            f"Table 6's piers with eq 6 and 7 and the paper's four bands, which in {mode} damage "
            f"{np.isfinite(ratios).sum()} of the {ratios.size}. The paper's range covers both "
            "modes and other lives."
        )
        quantity = f"R/T in {mode} at 100 years in Sendai"
        rows.append(Comparison(quantity, printed, _span(ratios), "Section 6.4", note=note))
    rows.append(
        Comparison(
            "Before a steel jacket: expected index of eq 6 after 100 years",
            "close to 1",
            float(results["suzuki-steel-before"].expected_index("flexure")[100]),
            "Section 6.3",
            note="Not reproduced. The paper's curves pass 1, so it counts state V as more than our "
            "1.125. By its Table 7, its motions and its shear model also give this pier 2 to 5 "
            "times our median ductility.",
        )
    )
    fine = lifetime.run(edited(examples()["suzuki-1990"], {"lifetime.consequences": "chain"}))
    direct = simulate(fine.outlook, fine.suite.records, CHECK_LIVES, fine.scenario.seed)
    simulated = float(direct.states[-1, 0, 0])
    rows.append(
        Comparison(
            "1990 guidelines: chance of state I in flexure after 100 years",
            simulated,
            float(direct.chain[0, 0]),
            f"Our direct simulation of {direct.lives:,} lives",
            AGREEMENT / simulated,
            f"The largest gap in any state is {direct.gap:.3f}.",
        )
    )
    return rows
