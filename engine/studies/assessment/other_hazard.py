"""The same bridge under its city's other hazard: the curve of 1997, or the national map."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from engine.risk.hazard import NOTABLE_RATIO, SOURCE_WORDS, city_hazard
from engine.risk.national_hazard import NATIONAL_CITIES, national_hazard
from engine.studies.assessment.choices import Safety, safety, tolerable_chances
from engine.studies.assessment.risk import Risk
from engine.wording import number

NEGLIGIBLE_CHANCE = 1e-6
"""Two chances of collapse below this do not differ in any way that matters."""


@dataclass(frozen=True, eq=False)
class OtherHazard:
    source: Literal["city", "national"]
    """Its value of ``lifetime.hazard.source``."""
    risk: Risk
    standing: Risk
    """Under the scenario's own choice."""

    @property
    def collapse(self) -> float:
        """Over the span of the owner's tolerable chance."""
        return tolerable_chances(self.risk).collapse

    @property
    def safety(self) -> Safety:
        return safety(self.risk)

    @property
    def ratio(self) -> float:
        """Its chance of collapse over that by the scenario's choice."""
        chosen = tolerable_chances(self.standing).collapse
        return self.collapse / chosen if chosen else math.inf

    @property
    def overturns(self) -> bool:
        return {self.safety, safety(self.standing)} == {"safe", "unsafe"}

    @property
    def differs(self) -> bool:
        """More than threefold, or enough to turn the verdict round."""
        low, high = sorted((self.collapse, tolerable_chances(self.standing).collapse))
        return self.overturns or (high > NEGLIGIBLE_CHANCE and high > NOTABLE_RATIO * low)

    @property
    def warnings(self) -> tuple[str, ...]:
        if not self.differs:
            return ()
        chosen = SOURCE_WORDS[self.standing.scenario.lifetime.hazard.source]
        high, low = (SOURCE_WORDS[self.source], chosen)[:: 1 if self.ratio > 1 else -1]
        factor = max(self.ratio, 1 / self.ratio) if self.ratio else math.inf
        times = f"{number(factor, 2)} times" if factor < 1000 else "over 1,000 times"
        return (
            f"The two hazards disagree: {high} gives this bridge {times} the chance of collapse "
            f"that {low} does. The map is of 2023 and counts known faults, but is second-hand "
            "here. Either can be chosen (lifetime.hazard.source).",
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "source": self.source,
            "collapse_probability": self.collapse,
            "ratio": self.ratio if math.isfinite(self.ratio) else None,
            "verdict": self.safety,
            "differs": self.differs,
        }


def other_hazard(risk: Risk) -> OtherHazard | None:
    """It reads the same time histories. None for a site's own curve, or a city with just one."""
    source, city = risk.scenario.lifetime.hazard.source, risk.scenario.site.city
    if source == "own" or city not in NATIONAL_CITIES:
        return None
    if source == "city":
        return OtherHazard("national", risk.under(national_hazard(city)), risk)
    return OtherHazard("city", risk.under(city_hazard(city)), risk)
