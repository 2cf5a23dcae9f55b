"""Damage probability matrices from pairs of motions (Suzuki et al. 1997, section 6.2 b).

The first motion leaves a pier in some state, and the second, from one band, moves it on. Nothing
here depends on the length of life, or on the site beyond the measure that its hazard is in.
"""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from engine import jobs
from engine.arrays import BoolArray, FloatArray, IntArray
from engine.caching import kept_property, stage
from engine.dynamics.failing import LANES
from engine.errors import InputError
from engine.motion.measures import as_pga
from engine.motion.record import Records
from engine.motion.suites import Suite
from engine.risk.damage_indices import MODES, STATES
from engine.risk.hazard import city_hazard, site_hazard
from engine.scenario import Scenario
from engine.scenario.hazard import HazardMeasure
from engine.scenario.retrofit import Option
from engine.studies.lifetime.bands import LIKE_PGA, STRONGEST, WEAKEST, Bands
from engine.studies.lifetime.mechanical import CLASSES, MechanicalPier
from engine.studies.lifetime.sampling import Damaged, nearest, stratified
from engine.studies.lifetime.shaking import PierModel

Pier = PierModel | MechanicalPier

STARTS = STATES - 1
"""State V is never left, so it needs no samples."""
FIRST_MOTIONS = 50
FIRST_LEVELS = 32
REFERENCE_CITY, REFERENCE_YEARS = "Sendai", 100
LOWEST_BAND_MARGIN = 1.5
PAPER_RUNS = 200
COMMON_RUNS = 3
REPLICATES = 200
PAIRS_AT_ONCE = 50_000
POOLED_SHARE = 1e-9
"""Of all classes' pairs, added to each class: it matters only in a row that has none of its own."""


@dataclass(frozen=True, eq=False)
class Matrices:
    """With the mechanical indices, the worse of the two follows them as a third mode."""

    bands: Bands
    counts: IntArray
    """Pairs by mode, band, state before (I to IV) and state after."""
    borrowed: BoolArray
    """By mode and state before: no first motion ended there, so the nearest piers stood in."""
    replicates: FloatArray
    """The probabilities under bootstrap weights on the records, along a first axis."""
    weighted: FloatArray | None = None
    """For each class, the counts with each pair at its weight; None where all weigh the same."""
    pairs: int = 0
    """How many were run. One pair may count in several modes."""

    @kept_property
    def probabilities(self) -> FloatArray:
        """Of all classes together: by mode, band, state before and state after."""
        return _normalised(self._by_class.sum(axis=0))

    @kept_property
    def chains(self) -> FloatArray:
        """The same for each class of pier, along a first axis. Eq 6 and 7 have one class."""
        return _normalised(self._by_class + POOLED_SHARE * self._by_class.sum(axis=0))

    @property
    def _by_class(self) -> FloatArray:
        return self.counts[None].astype(float) if self.weighted is None else self.weighted


def pier_of(scenario: Scenario, option: Option | None = None) -> tuple[Pier, str]:
    """The pier for the chosen indices; and if eq 6 and 7 have to stand in for them, why."""
    if scenario.lifetime.indices == "regression":
        return PierModel.of(scenario, option), ""
    try:
        return MechanicalPier.of(scenario, option), ""
    except InputError as error:
        return PierModel.of(scenario, option), str(error)


def matrices_of(scenario: Scenario, pier: Pier, suite: Suite) -> Matrices:
    """In the hazard's measure. The paper's bands are of PGA, so any other gets fine ones."""
    inputs, measure = scenario.lifetime, site_hazard(scenario).measure
    if inputs.bands == "paper" and measure == "PGA":
        return _matrices(pier, suite, scenario.seed, None, PAPER_RUNS // STARTS)
    rounds = math.ceil(inputs.samples / len(suite.records))
    samples = rounds * len(suite.records)
    return _matrices(pier, suite, scenario.seed, inputs.bands_per_decade, samples, measure)


@stage(size=12)
def _matrices(
    pier: Pier,
    suite: Suite,
    seed: int,
    per_decade: int | None,
    samples: int,
    measure: HazardMeasure = "PGA",
) -> Matrices:
    """``per_decade`` is None for the paper's bands."""
    records, random = suite.records, np.random.default_rng([seed, 1997])
    levels, damaged = _first_motions(pier, records, random, measure)
    if per_decade:
        size = LIKE_PGA[measure]
        harmful = levels[damaged.states.any(axis=0)].min(initial=STRONGEST * size)
        bands = Bands.fine(max(harmful / LOWEST_BAND_MARGIN, WEAKEST * size), per_decade, measure)
    else:
        bands = Bands.paper()
    shared = isinstance(pier, MechanicalPier)
    run_pairs = _shared_pairs if shared else _own_pairs
    counts, by_record, by_class = run_pairs(pier, records, damaged, bands, samples, random)
    pairs = bands.count * STARTS * samples * (1 if shared else len(MODES))
    weights = random.exponential(size=(REPLICATES, len(records)))
    replicates = _normalised(np.einsum("wr,r...->w...", weights, by_record))
    borrowed = np.array([~np.isin(range(STARTS), states) for states in damaged.states])
    return Matrices(bands, counts, borrowed, replicates, by_class, pairs)


def _first_motions(
    pier: Pier, records: Records, random: np.random.Generator, measure: HazardMeasure = "PGA"
) -> tuple[FloatArray, Damaged]:
    """Their levels in the measure, and the piers that they leave.

    A pier's weight is the density of the strongest shaking so far, at a random moment of a life at
    the reference site.
    """
    chosen = np.resize(random.permutation(len(records)), FIRST_MOTIONS)
    steps = np.arange(FIRST_LEVELS) + stratified(FIRST_MOTIONS, random)[:, None]
    levels = WEAKEST * (STRONGEST / WEAKEST) ** (steps.ravel() / FIRST_LEVELS)
    which, new = np.repeat(chosen, FIRST_LEVELS), pier.new(levels.size, random)
    jobs.expect(lambda: pier.seconds_for([records[i] for i in chosen.tolist()], 1, levels))
    demands, springs = pier.shake(records, which, levels, new)
    expected = city_hazard(REFERENCE_CITY).rate(levels) * REFERENCE_YEARS
    weights = -np.expm1(-expected) / expected - np.exp(-expected)
    severity = demands.reshape(levels.size, -1).max(axis=1)
    own = levels / as_pga(records, measure)[which]
    return own, Damaged(springs, pier.states(demands), severity, weights)


def _own_pairs(
    pier: Pier,
    records: Records,
    damaged: Damaged,
    bands: Bands,
    samples: int,
    random: np.random.Generator,
) -> tuple[IntArray, FloatArray, FloatArray]:
    """Each row of each mode runs its own pairs. Returns their counts: all, by record, by class."""
    shape = (len(MODES), bands.count, STARTS, samples)
    levels = np.broadcast_to(bands.levels(stratified(samples, random))[:, None, :], shape)
    # Where a row has fewer samples than the suite has records, the next row takes the next ones.
    which = np.arange(math.prod(shape)).reshape(shape) % len(records)
    starts, quantiles = np.empty(shape, dtype=int), stratified(samples, random)
    for mode, state in product(range(len(MODES)), range(STARTS)):
        drawn = damaged.draw(nearest(damaged.states[mode], state), quantiles)
        starts[mode, :, state] = [np.roll(drawn, band) for band in range(-bands.count, 0)]

    peaks = levels * as_pga(records, bands.measure)[which]
    after = _second_motions(pier, records, which, peaks, damaged, starts)
    modes, band, before, _ = np.indices(shape, sparse=True)
    ends = np.maximum(np.where(modes == 0, after[0], after[1]), before)
    by_record = np.zeros((len(records), *shape[:-1], STATES))
    np.add.at(by_record, (which, modes, band, before, ends), 1)
    return by_record.sum(axis=0).astype(int), by_record, by_record.sum(axis=0)[None]


def _shared_pairs(
    pier: Pier,
    records: Records,
    damaged: Damaged,
    bands: Bands,
    samples: int,
    random: np.random.Generator,
) -> tuple[IntArray, FloatArray, FloatArray]:
    """Every pair counts in every mode. Returns the counts, and their weights by record and class.

    A band has four runs of ``samples`` pairs, each through its levels and through the records.
    The common runs take piers as a life leaves them, and the rest fill the rarer rows evenly.
    """
    places = list(product(range(len(damaged.states)), range(STARTS)))
    rows = [nearest(damaged.states[mode], state) for mode, state in places]
    sound = rows[-STARTS]
    others = [row for row in rows if (row != sound).any()]
    rarer = [sound, *(row & ~sound if (row & ~sound).any() else row for row in others)]
    parts = np.array_split(range((STARTS - COMMON_RUNS) * samples), len(rarer))
    groups = list(zip(rarer, map(len, parts), strict=True))
    order = np.argsort(MechanicalPier.sturdiness(damaged.springs))

    def trials(turn: int, own: np.random.Generator) -> tuple[np.ndarray, ...]:
        which = [(turn * samples + own.permutation(samples)) % len(records) for _ in range(STARTS)]
        levels = [stratified(samples, own) for _ in range(STARTS)]
        # A few records do most of the harm, so each meets piers from frail to sturdy.
        common = np.ravel([run + stratified(samples, own) for run in range(COMMON_RUNS)])
        drawn = damaged.draw_shared(order, common / COMMON_RUNS, groups, own)
        return np.ravel(which), np.ravel(levels), *drawn

    # From the top down, so that a band's trials do not depend on how many lie below it.
    by_band = [trials(*each) for each in enumerate(random.spawn(bands.count))][::-1]
    which, quantiles, starts, weights = map(np.array, zip(*by_band, strict=True))
    peaks = bands.levels(quantiles) * as_pga(records, bands.measure)[which]

    after = _second_motions(pier, records, which, peaks, damaged, starts)
    counts = np.zeros((len(after), bands.count, STARTS, STATES), dtype=int)
    by_record, by_class = (np.zeros((size, *counts.shape)) for size in (len(records), CLASSES))
    classes = MechanicalPier.classes(damaged.springs)[starts]
    for (mode, state), row in zip(places, rows, strict=True):
        held = row[starts]
        cells = np.nonzero(held)[0], np.maximum(after[mode][held], state)
        np.add.at(counts[mode, :, state], cells, 1)
        for sums, keys in ((by_record, which), (by_class, classes)):
            np.add.at(sums[:, mode, :, state], (keys[held], *cells), weights[held])
    return counts, by_record, by_class


def _second_motions(
    pier: Pier,
    records: Records,
    which: IntArray,
    levels: FloatArray,
    damaged: Damaged,
    starts: IntArray,
) -> IntArray:
    """Each mode's state after each pair, at its PGA, a part at a time to bound the memory."""
    blocks = math.ceil(which.size / LANES / len(records))
    jobs.expect(lambda: pier.seconds_for(records, blocks, levels))
    order = np.argsort(which, axis=None, kind="stable")
    states = np.empty((len(damaged.states), which.size), dtype=int)
    for part in np.array_split(order, math.ceil(order.size / PAIRS_AT_ONCE)):
        before = damaged.springs[starts.flat[part]]
        demands, _ = pier.shake(records, which.flat[part], levels.flat[part], before)
        states[:, part] = pier.states(demands)
    return states.reshape(-1, *which.shape)


def _normalised(counts: FloatArray) -> FloatArray:
    """Rows that sum to 1, with that of state V added."""
    last = np.broadcast_to(np.eye(STATES)[-1], (*counts.shape[:-2], 1, STATES))
    return np.concatenate([counts / counts.sum(axis=-1, keepdims=True), last], axis=-2)
