"""The scenario: every input of every study."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from engine.scenario.assessment import Assessment
from engine.scenario.base import Table, number
from engine.scenario.correlation import Correlation
from engine.scenario.design import Design
from engine.scenario.fragility import Fragility
from engine.scenario.frame import Frame
from engine.scenario.hardware import Bearing, Isolator, Jacket
from engine.scenario.hazard import NATIONAL_CITIES, not_on_the_map
from engine.scenario.lifetime import Lifetime
from engine.scenario.motions import Dynamics, Motions
from engine.scenario.pier import Pier
from engine.scenario.reliability import Materials, Reliability
from engine.scenario.retrofit import Retrofit
from engine.scenario.site import Site

FORMAT_VERSION = 1


class Scenario(Table):
    """One bridge at one site, with the settings of each study."""

    format_version: Literal[1] = 1
    name: str = Field(
        default="Unnamed bridge",
        title="Name",
        description="Shown on charts and reports.",
        max_length=200,
    )
    assumed: tuple[str, ...] = Field(
        default=(),
        title="Assumed inputs",
        description="The keys whose values are guesses. A key leaves the list when it is changed.",
        max_length=500,
    )
    seed: int = number(
        1,
        "Random seed",
        "",
        "The same seed gives the same motions, samples and results.",
        low=0,
        high=2**32 - 1,
        usual=(0, 100),
        step=1,
    )
    pier: Pier = Pier()
    frame: Frame = Frame()
    site: Site = Site()
    motions: Motions = Motions()
    dynamics: Dynamics = Dynamics()
    jacket: Jacket = Jacket()
    bearing: Bearing = Bearing()
    isolator: Isolator = Isolator()
    assessment: Assessment = Assessment()
    reliability: Reliability = Reliability()
    design: Design = Design()
    correlation: Correlation = Correlation()
    lifetime: Lifetime = Lifetime()
    fragility: Fragility = Fragility()
    retrofit: Retrofit = Retrofit()

    @field_validator("assumed")
    @classmethod
    def _are_inputs(cls, keys: tuple[str, ...]) -> tuple[str, ...]:
        from engine.scenario.edits import inputs

        if unknown := [key for key in keys if key not in inputs()]:
            raise ValueError(f"{unknown[0][:60]!r} is not the key of an input")
        return tuple(key for key in inputs() if key in keys)

    @model_validator(mode="after")
    def _has_a_hazard(self) -> Self:
        if self.lifetime.hazard.source == "national" and self.site.city not in NATIONAL_CITIES:
            raise ValueError(not_on_the_map(self.site.city))
        return self

    def with_inputs(self, changes: Mapping[str, Any]) -> "Scenario":
        """A copy with some inputs changed, by keys such as ``"pier.height_m"``."""
        from engine.scenario.edits import edited

        # A sweep's values are often numpy's.
        built_in = {k: v.tolist() if hasattr(v, "tolist") else v for k, v in changes.items()}
        return edited(self, built_in)

    @property
    def materials(self) -> Materials:
        """How the real strengths relate to the pier's. Measured ones are already the means."""
        materials = self.reliability.materials
        if self.pier.strengths == "specified":
            return materials
        return materials.model_copy(update={"concrete_factor": 1.0, "steel_factor": 1.0})
