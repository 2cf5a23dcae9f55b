"""Each job's estimated cost against its processor time, and the longest stretch without a check."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np

from engine import jobs, warmup
from engine.formats.inventory import read_inventory
from engine.motion.record import Record, Records
from engine.motion.suites import built_in_suite, suite_of, using_records
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.studies.portfolio.piers import strengths
from engine.studies.portfolio.screening import screen
from engine.studies.portfolio.shaking import Level
from engine.studies.portfolio.simulation import Setting, Simulation
from ui.studies import question

STIFF = {"pier.height_m": 2.0, "pier.carried_weight_kn": 100.0}
MANY = {"motions.count": 1000}
FINE = {"lifetime.samples": 1000, "lifetime.bands_per_decade": 20}
LAYER = {"thickness_m": 2.0, "velocity_m_s": 200.0, "unit_weight_kn_m3": 18.0, "damping": 0.01}


def _model(variables: int, limit_states: int) -> dict[str, object]:
    """Sums of forty products, at the finest precision."""
    lines = ["[variables]"]
    lines += (
        f'x{i} = {{ distribution = "gumbel", mean = 1, cov = 0.2 }}' for i in range(variables)
    )
    lines.append("[limit_states]")
    for state in range(limit_states):
        pairs = (((state + 3 * i) % variables, (7 * state + i) % variables) for i in range(40))
        lines.append(f'g{state} = "55 - {" - ".join(f"x{i} * x{j}" for i, j in pairs)}"')
    text = "\n".join(lines)
    return {
        f"reliability.{key}": value
        for key, value in (("model", "custom"), ("custom_model", text), ("precision", 0.002))
    }


CASES: dict[str, tuple[str, dict[str, object]]] = {
    "Assessment": ("assessment", {}),
    "Assessment, 1,000 motions": ("assessment", MANY),
    "Assessment, stiff pier": ("assessment", STIFF),
    "Assessment, long records": ("assessment", {"motions.suite": "uploaded"}),
    "Lifetime": ("lifetime", {}),
    "Lifetime, finest": ("lifetime", MANY | FINE),
    "Lifetime, finest, eq 6 and 7": ("lifetime", FINE | {"lifetime.indices": "regression"}),
    "Lifetime, finest, stiff pier": ("lifetime", MANY | FINE | STIFF),
    "Fragility, 1,000 motions": ("fragility", MANY),
    "Fragility, stiff pier": ("fragility", STIFF),
    "Fragility, long records": ("fragility", {"motions.suite": "uploaded"}),
    "Correlation, 1,000 motions": ("correlation", MANY),
    "Correlation, stiff pier": ("correlation", MANY | STIFF),
    "Correlation, 30 layers": (
        "correlation",
        MANY | {"correlation.soil.enabled": True, "correlation.soil.layers": [LAYER] * 30},
    ),
    "Retrofit, stiff pier": ("retrofit", STIFF | {"motions.matched_count": 100}),
    "Portfolio, 60 bridges": ("portfolio", {}),
    "Reliability, 60 variables": ("reliability", _model(60, 10)),
    "Reliability, the largest model": ("reliability", _model(200, 100)),
}


def _long_records() -> Records:
    """Twelve of 25 minutes or so, each a string of the built-in motions."""
    motions = [each.acceleration for each in built_in_suite(720)]
    return [Record(f"Long {i}", 0.01, np.concatenate(motions[i::12])) for i in range(12)]


def measured(work: Callable[[], object]) -> tuple[float, float, float]:
    """The estimate, the processor time, and the most of it that passed between two checks."""
    start = last = time.process_time()
    longest = 0.0

    def wanted() -> bool:
        nonlocal last, longest
        now = time.process_time()
        longest, last = max(longest, now - last), now
        return True

    with jobs.running(jobs.Job("benchmark", wanted)) as job:
        work()
        wanted()
    return job.begun_s, last - start, longest


def _answer(study: str, scenario: Scenario, uploads: Records) -> None:
    """What its page shows at first."""
    if study == "portfolio":
        rows = "".join(f"{6 + step / 5},{1 + step % 7 / 10}\n" for step in range(60))
        found = strengths(read_inventory(f"height_m,theta\n{rows}".encode(), "bridges.csv"))
        screen(found, Level(6.0), Simulation(Setting.of(scenario, suite_of(scenario))))
        return
    asked = question(study)
    result = asked.compute(scenario, uploads)
    asked.summarise(result)
    if study == "assessment":
        asked.advice(result)


def main(*names: str) -> None:
    """Every case, or those whose names begin so."""
    jobs.LOG.disabled = True
    warmup.compile_kernels()
    for seed, (name, (study, changes)) in enumerate(CASES.items(), 2):
        if not name.startswith(names or ""):
            continue
        uploads = _long_records() if "motions.suite" in changes else ()
        own = using_records(uploads) if uploads else {}
        scenario = edited(Scenario(), changes | own | {"seed": seed})
        estimate, spent, longest = measured(partial(_answer, study, scenario, uploads))
        print(
            f"{name}: estimated {estimate:.1f} s, took {spent:.1f} s ({estimate / spent - 1:+.0%});"
            f" at most {longest:.2f} s between checks",
            flush=True,
        )
