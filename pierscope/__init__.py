"""Seismic risk of reinforced-concrete bridges.

    bridge = pierscope.load("modern-pier").with_inputs({"pier.height_m": 12})
    print(pierscope.run("assessment", bridge))

Units here are those of the scenario file and the JSON, and stand in each name.
"""

from typing import TYPE_CHECKING

from engine import __version__
from engine.errors import InputError
from pierscope import checkout
from pierscope.loading import load
from pierscope.lookups import lookup
from pierscope.records import record
from pierscope.results import Result
from pierscope.screening import screen
from pierscope.studies import run

__all__ = [
    "InputError",
    "Result",
    "Scenario",
    "__version__",
    "load",
    "lookup",
    "record",
    "run",
    "screen",
]

checkout.give_installed_names()

# The command line passes through here too, so whatever is slow to import waits until it is used.
if TYPE_CHECKING:
    from engine.scenario import Scenario
else:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name == "Scenario":
            return import_module("pierscope.engine.scenario").Scenario
        if name in checkout.TOP_LEVEL:
            return import_module(f"pierscope.{name}")
        raise AttributeError(f"module 'pierscope' has no attribute {name!r}")
