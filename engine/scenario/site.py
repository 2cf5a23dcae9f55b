"""The ``[site]`` table."""

from typing import Any, Literal, Self

from pydantic import field_validator

from engine import published
from engine.scenario.base import Table, choice

City = Literal[
    "Sapporo",
    "Sendai",
    "Tokyo",
    "Niigata",
    "Nagoya",
    "Kyoto",
    "Osaka",
    "Hiroshima",
    "Takamatsu",
    "Fukuoka",
]
Ground = Literal["I", "II", "III"]
MotionType = Literal["I", "II"]
MOTION_TYPES: tuple[MotionType, MotionType] = ("I", "II")
Edition = Literal["1996", "2012"]


class Site(Table):
    """Where the bridge stands, and which design earthquake applies."""

    city: City = choice(
        "Sendai", "City", "Sets the code's zone, and the hazard unless the site has its own curve."
    )
    ground: Ground = choice(
        "II",
        "Ground class",
        "The code's class, by the natural period of the soil.",
        {"I": "I: rock or firm", "II": "II: medium", "III": "III: soft"},
    )
    motion_type: MotionType = choice(
        "II",
        "Design earthquake",
        "Sets the code spectrum and the concrete's ultimate strain.",
        {"I": "Type I: offshore, long", "II": "Type II: inland, near fault"},
    )
    edition: Edition = choice(
        "1996",
        "Design earthquakes of",
        "Those in force since 2012 have a Type I up to twice as strong. The pier's capacity "
        "follows the formulas of 1996 with either.",
        {"2012": "2012 and later"},
    )
    zone: Literal["city", "A", "B", "C", "A1", "A2", "B1", "B2"] = choice(
        "city",
        "Seismic zone",
        "Scales the code's earthquakes. Since 2012, A and B are each split in two; A and B alone "
        "then count as A2 and B2.",
        {"city": "That of the city"},
    )
    important: bool = choice(
        True,
        "Important bridge",
        "The code allows an important bridge less ductility, and limits its lean afterwards.",
    )
    provisions: Literal["all", "basic"] = choice(
        "all",
        "Code provisions",
        "Five provisions are unchecked against the standard: a pier must pass under both types of "
        "earthquake, the seismic coefficient has a floor, only an important bridge has its lean "
        "limited, a pier that fails in shear counts all its own weight, and a jacket shortens the "
        "hinge.",
        {"all": "With the unchecked ones", "basic": "Without the unchecked ones"},
    )

    @field_validator("edition", mode="before")
    @classmethod
    def _year_as_text(cls, given: Any) -> Any:
        return str(given) if type(given) is int else given

    @property
    def zone_factor(self) -> float:
        """For the site's type of earthquake."""
        zone = published.table("cities")[self.city]["zone"] if self.zone == "city" else self.zone
        if self.edition == "1996":
            return float(published.table("jra_1996")["zone_factor"][zone[0]])
        factors = published.table("jra_2012")["zone_factor"][self.motion_type]
        return float(factors.get(zone) or factors[f"{zone}2"])

    def under(self, motion_type: MotionType) -> Self:
        return self.model_copy(update={"motion_type": motion_type})
