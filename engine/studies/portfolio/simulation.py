"""Each bridge's curves from time histories, on the local cores or on a Dask cluster."""

import hashlib
from collections.abc import Callable, Iterator, MutableMapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from engine import __version__, jobs
from engine.errors import InputError
from engine.formats.pier_columns import PIER_COLUMNS
from engine.motion.suites import Suite
from engine.parallel import Progress, cores, thread_map
from engine.risk.damage import RANKS
from engine.risk.fragility_fit import CONFIDENCE
from engine.scenario import Scenario
from engine.structure.bridge import Bridge
from engine.studies.fragility.crossings import crossing_seconds
from engine.studies.fragility.model import bridge_model
from engine.studies.fragility.simulation import simulate
from engine.studies.portfolio.described import groups, has_pier, shear_flag
from engine.studies.portfolio.ledger import Flag, Ledger
from engine.studies.portfolio.sampling import NUMBERS, Fits, numbers_of
from engine.studies.portfolio.stand_in import Description, describe

LEAST_RECORDS = 3
SAMPLED = 5

Outcome = list[float] | str
"""The numbers of the fit, then the flags; or why the bridge has no curves."""


@dataclass(frozen=True)
class Setting:
    """What all the bridges of one run share."""

    scenario: Scenario
    suite: Suite

    @classmethod
    def of(cls, scenario: Scenario, suite: Suite) -> "Setting":
        """Only the scenario's dynamics carry over: never its own pier, frame or retrofit."""
        if len(suite.records) < LEAST_RECORDS:
            raise InputError(
                f"A simulation needs at least {LEAST_RECORDS} horizontal records, not "
                f"{len(suite.records)}."
            )
        shared = Scenario(dynamics=scenario.dynamics, fragility=scenario.fragility)
        site = shared.site.model_copy(update={"motion_type": scenario.site.motion_type})
        return cls(shared.model_copy(update={"site": site}), suite)

    @cached_property
    def digest(self) -> str:
        scenario, records = self.scenario, [record.digest for record in self.suite.records]
        read = scenario.dynamics, scenario.fragility.direction, scenario.fragility.hysteresis
        return _digest((__version__, NUMBERS, read, scenario.site.motion_type, records))


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:32]


def simulate_bridge(setting: Setting, bridge: Description) -> Outcome:
    """The same numbers on any thread or machine: nothing here is random."""
    direction = setting.scenario.fragility.direction
    try:
        pier, flags = bridge.pier(direction)
        scenario = setting.scenario.model_copy(update={"pier": pier})
        fit = simulate(bridge_model(scenario), setting.suite.records).fit
        if bridge.own:
            flags |= shear_flag(Bridge.of(scenario), direction)
    except InputError as error:
        return str(error)
    if not fit.curves.determined.all():
        rank = RANKS[int(np.argmin(fit.curves.determined))]
        return f"Too few of the records bring it to {rank} damage to give a curve."
    return [*numbers_of(fit), int(flags)]


Runner = Callable[[Setting, Sequence[Description]], Iterator[tuple[int, Outcome]]]
"""Yields each bridge's position and outcome as it is finished, in any order."""


def _seconds_for(setting: Setting, bridges: Sequence[Description]) -> float:
    """An estimate of one core's time, from a few bridges spread through the list."""
    sample, seconds = bridges[:: max(len(bridges) // SAMPLED, 1)], 0.0
    for bridge in sample:
        with suppress(InputError):
            pier, _ = bridge.pier(setting.scenario.fragility.direction)
            model = bridge_model(setting.scenario.model_copy(update={"pier": pier}))
            seconds += crossing_seconds(model, setting.suite.records)
    return seconds * len(bridges) / max(len(sample), 1)


def on_local_cores(
    setting: Setting, bridges: Sequence[Description]
) -> Iterator[tuple[int, Outcome]]:
    jobs.expect(partial(_seconds_for, setting, bridges))
    size = 2 * cores()
    for start in range(0, len(bridges), size):
        outcomes = thread_map(partial(simulate_bridge, setting), bridges[start : start + size])
        yield from enumerate(outcomes, start)


@dataclass
class Simulation:
    """Stands in for the formula in ``screen``. Bridges that are alike are simulated once."""

    setting: Setting
    done: MutableMapping[str, Outcome] = field(default_factory=dict)
    """Outcomes by the digest of all that they depend on. Those already here are not repeated."""
    runner: Runner = on_local_cores
    progress: Progress | None = None
    resumed: int = 0
    """How many distinct bridges the last run found already done."""

    def __call__(self, ledger: Ledger) -> tuple[Fits, tuple[str, ...]]:
        inventory, own = ledger.inventory, has_pier(ledger.inventory)
        wanted = ledger.accepted & ~(ledger.flags & np.uint32(Flag.NOT_COVERED)).astype(bool)
        members, waiting = [], {}
        for rows in groups(inventory, wanted, "theta", "era", *PIER_COLUMNS):
            try:
                bridge = describe(inventory, int(rows[0]), own[rows[0]])
            except InputError as error:
                ledger.reject_rows(rows, str(error))
                continue
            name = _digest((self.setting.digest, bridge))
            members.append((name, rows))
            if name not in self.done:
                waiting[name] = bridge
        resumed = sum(name not in waiting for name, _ in members)
        names = list(waiting)
        outcomes = self.runner(self.setting, list(waiting.values())) if waiting else ()
        for count, (position, outcome) in enumerate(outcomes, 1):
            self.done[names[position]] = outcome
            if self.progress:
                self.progress((resumed + count) / (resumed + len(names)))
        numbers = np.full((len(inventory), NUMBERS), np.nan)
        for name, rows in members:
            outcome = self.done[name]
            if isinstance(outcome, str):
                ledger.reject_rows(rows, outcome)
            else:
                numbers[rows] = outcome[:-1]
                ledger.flag(rows, Flag(int(outcome[-1])))
        self.resumed = resumed
        suite = self.setting.suite
        basis = (
            f"The curves are fitted to {suite.label}. The {CONFIDENCE:.0%} intervals cover the "
            "luck of that sample, not motions of another kind."
        )
        return Fits(numbers), (basis, *suite.warnings)
