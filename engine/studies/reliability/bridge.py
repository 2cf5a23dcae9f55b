"""A bridge's six limit states in the design earthquake (Akiyama et al. 2000, eq 17 to 20)."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from engine import published
from engine.motion.code_spectrum import site_spectrum
from engine.reliability.model import Model
from engine.reliability.variables import Variable
from engine.scenario.reliability import Reliability, Variables
from engine.scenario.site import Site
from engine.structure.bridge import Bridge
from engine.structure.capacity import Capacity
from engine.structure.code import RESIDUAL_DRIFT, equal_energy_ductility
from engine.units import KN, G

SIDES = ("along", "across")
LIMIT_STATES = {
    "Shear": "{alpha1}*{Vc} + {alpha2}*{Vs} - {alpha3}*{Vact}",  # eq 17
    "Ductility": "{alpha4}*{delta_u} - {alpha5}*{delta}",  # eq 18
    "Residual lean": "{delta_Ra} - {CR}*({alpha5}*{delta} - {delta_y})",  # eq 19
}
ROWS = {
    "Vc": "concrete_shear",
    "Vs": "hoop_shear",
    "Vact": "acting_shear",
    "alpha1": "concrete_shear_factor",
    "alpha2": "hoop_shear_factor",
    "alpha3": "acting_shear_factor",
    "delta_u": "ultimate_displacement",
    "delta": "response_displacement",
    "alpha4": "ultimate_displacement_factor",
    "delta_y": "yield_displacement",
    "CR": "residual_factor",
}
"""Each random symbol's row in the scenario's table of variables."""
FACTORS = ("alpha1", "alpha2", "alpha3", "alpha4", "CR")
_CORRECTION = published.table("akiyama_2000_variables")["dynamic_correction"]


def mean_bridge(bridge: Bridge, settings: Reliability) -> Bridge:
    """The bridge with its materials at their mean strengths (Table 5)."""
    materials = settings.materials
    return replace(
        bridge, concrete_factor=materials.concrete_factor, steel_factor=materials.steel_factor
    )


def elastic_force(capacity: Capacity, site: Site, damping: float) -> float:
    """The inertia force of the design earthquake on a bridge that does not yield."""
    return float(site_spectrum(capacity.period, site, damping)) / G * capacity.weight


def response_displacement(capacity: Capacity, site: Site, damping: float) -> float:
    """The pier's own sway δ by equal energy.

    The rule applies to pier and supports together. The supports stop moving once the pier yields,
    so all further sway is the pier's.
    """
    return _displacement_under(elastic_force(capacity, site, damping), capacity)


def _displacement_under(force: float, capacity: Capacity) -> float:
    ductility = equal_energy_ductility(force, capacity.strength)
    plastic = max(ductility - 1, 0) * (1 + capacity.support_flexibility)
    return (min(ductility, 1) + plastic) * capacity.yield_displacement


def dynamic_correction(period: float) -> float:
    """α5 (eq 20), held at its end values outside the periods that it was fitted on."""
    shortest, longest = _CORRECTION["periods_s"]
    fitted = min(max(period, shortest), longest)
    return float(_CORRECTION["intercept"] + _CORRECTION["slope_per_s"] * fitted)


def calculated_values(capacity: Capacity, site: Site, damping: float) -> dict[str, float]:
    """What the analysis gives for one direction's symbols, in kN and m."""
    force = elastic_force(capacity, site, damping)
    return {
        "Vc": capacity.shear.concrete / KN,
        "Vs": capacity.shear.hoops / KN,
        # A pier that stays elastic never develops its flexural strength.
        "Vact": min(capacity.strength, force) / KN,
        "delta_u": capacity.ultimate_displacement,
        "delta": _displacement_under(force, capacity),
        "delta_y": capacity.yield_displacement,
        "alpha5": dynamic_correction(capacity.period),
        "delta_Ra": RESIDUAL_DRIFT * capacity.height,
    }


def bridge_model(
    along: Capacity,
    across: Capacity,
    site: Site,
    settings: Reliability,
    demands: Sequence[Mapping[str, float]] = (),
) -> Model:
    """The series system, in kN and m. The capacities should be those of the ``mean_bridge``.

    ``demands`` replace some of the ``calculated_values`` along and across the bridge.
    """
    shared = () if settings.directions_share == "nothing" else FACTORS
    variables: dict[str, Variable] = {}
    limit_states = {}
    for side, capacity, given in zip(SIDES, (along, across), demands or ({}, {}), strict=True):
        values = dict.fromkeys(FACTORS, 1.0) | calculated_values(capacity, site, settings.damping)
        values |= given
        names = {symbol: symbol if symbol in shared else f"{symbol}_{side}" for symbol in values}
        for symbol, name in names.items():
            if symbol in ROWS:
                row = getattr(settings.variables, ROWS[symbol])
                mean = row.mean * values[symbol]
                variables[name] = Variable.with_cov(name, row.distribution, mean, row.cov)
            else:
                variables[name] = Variable.fixed(name, values[symbol])
        for mode, expression in LIMIT_STATES.items():
            limit_states[f"{mode}, {side}"] = expression.format(**names)
    together = [
        (f"{symbol}_along", f"{symbol}_across", 1.0)
        for symbol in ROWS
        if settings.directions_share == "everything" and symbol not in shared
    ]
    return Model(tuple(variables.values()), limit_states, together)


def titles(model: Model) -> dict[str, str]:
    """Plain words for each random variable of a ``bridge_model``."""
    words = {symbol: str(Variables.model_fields[row].title) for symbol, row in ROWS.items()}
    words |= {f"{s}_{side}": f"{title} ({side})" for s, title in words.items() for side in SIDES}
    return {variable.name: words[variable.name] for variable in model.random}


def cautions(along: Capacity, across: Capacity) -> tuple[str, ...]:
    """Where these capacities take the limit states outside what the paper covers."""
    shortest, longest = _CORRECTION["periods_s"]
    outside = [
        f"{capacity.period:.2f} s {side}"
        for side, capacity in zip(SIDES, (along, across), strict=True)
        if not shortest <= round(capacity.period, 2) <= longest
    ]
    if not outside:
        return ()
    return (
        f"The period ({' and '.join(outside)} the bridge) is outside the {shortest} to {longest} s "
        "on which the sway correction α5 was fitted, so α5 is held at its nearest value.",
    )
