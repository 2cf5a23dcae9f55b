"""Whole lifetimes, earthquake by earthquake, as a check on the Markov chain.

The chain knows only which of five states a pier is in. Here each pier keeps its own spring.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import FloatArray
from engine.errors import InputError
from engine.intervals import NORMAL_95
from engine.motion.measures import as_pga
from engine.motion.record import Records
from engine.parallel import Progress
from engine.risk.damage_indices import STATES
from engine.studies.lifetime.outlook import SHOWN, Outlook

AGREEMENT = 0.03
MOST_EARTHQUAKES = 400_000
MOST_IN_A_LIFE = 500
CHECKPOINTS = 11


@dataclass(frozen=True, eq=False)
class Simulation:
    lives: int
    earthquakes: int
    years: FloatArray
    states: FloatArray
    """The share of lives by year, mode and state."""
    chain: FloatArray
    """The chain's probabilities at the end of life, by mode and state."""
    warnings: tuple[str, ...]

    @property
    def gap(self) -> float:
        """The largest difference from the chain in any state at the end of life."""
        return float(np.abs(self.states[-1] - self.chain).max())

    @property
    def agrees(self) -> bool:
        return self.gap <= AGREEMENT

    @property
    def margins(self) -> FloatArray:
        """Half the width of each share's 95% interval (Agresti and Coull)."""
        lives = self.lives + NORMAL_95**2
        share = (self.states * self.lives + NORMAL_95**2 / 2) / lives
        return NORMAL_95 * np.sqrt(share * (1 - share) / lives)

    def to_json(self) -> dict[str, Any]:
        modes: dict[str, Any] = {
            mode: {"state_probabilities": self.states[-1, i], "margins": self.margins[-1, i]}
            for i, mode in enumerate(SHOWN[: len(self.chain)])
        }
        sizes = {"lives": self.lives, "earthquakes": self.earthquakes}
        return {**sizes, "largest_gap": self.gap, **modes}


def simulate(
    outlook: Outlook, records: Records, lives: int, seed: int, progress: Progress | None = None
) -> Simulation:
    """Earthquakes above the lowest band's edge arrive as a Poisson process, the tail included."""
    pier, hazard, bands = outlook.pier, outlook.shaking, outlook.matrices.bands
    rate, to_pga = float(hazard.rate(bands.edges[0])), as_pga(records, bands.measure)
    if rate * outlook.life > MOST_IN_A_LIFE:
        raise InputError(
            f"A life holds about {rate * outlook.life:.3g} earthquakes that could damage this "
            f"pier; the direct simulation's limit is {MOST_IN_A_LIFE}. Shorten the service life."
        )
    affordable = int(MOST_EARTHQUAKES / max(rate * outlook.life, 1))
    warnings = (
        f"Only {affordable:,} lives were simulated, to stay within {MOST_EARTHQUAKES:,} "
        "earthquakes.",
    ) * (affordable < lives)
    lives = min(lives, affordable)

    random = np.random.default_rng([seed, 1998])
    counts = random.poisson(rate * outlook.life, lives)
    years = np.linspace(0, outlook.life, CHECKPOINTS)
    worst, now = np.zeros((len(outlook.final), lives, CHECKPOINTS), dtype=int), np.zeros(lives)
    new = pier.new(lives, random)
    springs, shaken = new.copy(), 0
    for turn in range(counts.max()):
        # A pier in state V in both modes has nothing more to tell.
        open_ended = worst[..., -1].min(axis=0) < STATES - 1
        if not (hit := np.flatnonzero((counts > turn) & open_ended)).size:
            break
        # The earliest of the earthquakes still to come, which are uniform over the rest of life.
        now[hit] += (outlook.life - now[hit]) * random.beta(1, counts[hit] - turn)
        levels = hazard.level(1 / (rate * (1 - random.random(hit.size))))
        which = random.integers(len(records), size=hit.size)
        peaks = np.minimum(levels, bands.strongest) * to_pga[which]
        demands, springs[hit] = pier.shake(records, which, peaks, springs[hit])
        states = pier.states(demands)
        worst[:, hit] = np.maximum(worst[:, hit], states[..., None] * (years >= now[hit, None]))
        if outlook.repair:
            mended = hit[states.any(axis=0)]
            springs[mended] = new[mended]
        shaken += hit.size
        if progress:
            progress((turn + 1) / counts.max())
    shares = (worst[..., None] == np.arange(STATES)).mean(axis=1).swapaxes(0, 1)
    return Simulation(lives, shaken, years, shares, outlook.final, warnings)
