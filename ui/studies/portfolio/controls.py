"""The Portfolio's controls as a link carries them. They are no part of the scenario."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, TypeAdapter, ValidationError

from engine.errors import InputError

MOST_FIRST = 1_000_000
CONTROLS: dict[str, tuple[str, Any]] = {
    "shaking": ("shaking", Literal["level", "earthquake", "shakemap", "years"]),
    "gal": ("acceleration", Annotated[int, Field(ge=0, le=2000)]),
    "magnitude": ("magnitude", Annotated[float, Field(ge=5, le=9)]),
    "north": ("epicentre", Annotated[float, Field(ge=-1e300, le=1e300)]),
    "east": ("epicentre", Annotated[float, Field(ge=-1e300, le=1e300)]),
    "years": ("years", Annotated[int, Field(ge=1, le=200)]),
    "simulate": ("time histories", bool),
    "budget": ("budget", Annotated[float, Field(ge=0, le=1e300)]),
    "target": ("θ after a retrofit", Annotated[float, Field(ge=1, le=2)]),
    "cut": ("cut", Literal["number", "budget"]),
    "first": ("number to inspect first", Annotated[int, Field(ge=1, le=MOST_FIRST)]),
    "formula": ("formula for all", bool),
    "modifiers": ("Hazus factors", bool),
}
"""By name: what Undo and messages call it, and the values that its widget can show."""


def checked(given: Mapping[str, Any]) -> dict[str, Any]:
    found = {}
    for name, value in given.items():
        if name not in CONTROLS:
            raise InputError(f"The link sets {name[:40]!r}, which this Portfolio does not have.")
        title, kind = CONTROLS[name]
        try:
            found[name] = TypeAdapter(kind, config=ConfigDict(strict=True)).validate_python(value)
        except ValidationError:
            raise InputError(
                f"The link gives the Portfolio an impossible {title}: {str(value)[:40]}."
            ) from None
    return found
