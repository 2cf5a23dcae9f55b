"""The expected pier: a best estimate of a column or a rigid frame's pier, and its scatter.

``Capacity`` holds the code's conservative values for the same description.
"""

import math
from collections.abc import Iterator
from dataclasses import astuple, dataclass, fields, replace

import numpy as np

from engine.arrays import FloatArray
from engine.caching import stage
from engine.dynamics.failing import FailingSpring
from engine.scenario import Scenario
from engine.scenario.pier import DIRECTIONS, Direction
from engine.scenario.retrofit import Option
from engine.structure.bridge import Bridge
from engine.structure.capacity import FailureMode, Place
from engine.structure.column import TESTED_CONCRETE, TESTED_LOAD_RATIO
from engine.structure.hinge import FITTED, TESTED_SPANS, Calibration
from engine.structure.members import Members
from engine.units import KN, MPA, G

STRENGTH_LEFT = 0.8
"""Where extensive damage begins."""
CONCRETE_LEFT = 0.05 / 0.29
"""Of the concrete's shear strength, at a large ductility (Kowalsky and Priestley 2000)."""
LEAST_DUCTILITY = 1.2
"""At bar buckling. Assumed, so that a slender pier yields first."""
LIMIT_GAP = 0.1
"""Moderate damage keeps this share of the way from yield to extensive clear of both. Assumed."""
LEAST_RESERVE = 0.5
"""Collapse needs at least this share more sway than extensive damage. Assumed."""


@dataclass(frozen=True)
class Scatter:
    """A value for each thing that varies from pier to pier: a dispersion, or samples' factors."""

    flexure: FloatArray | float = 1.0
    shear: FloatArray | float = 1.0
    stiffness: FloatArray | float = 1.0
    sway: FloatArray | float = 1.0
    """Of every limit past yield."""
    reserve: FloatArray | float = 1.0
    """Besides that, of the sway from extensive damage to collapse."""


MEDIAN = Scatter()
DISPERSIONS = Scatter(flexure=0.12, shear=0.20, stiffness=0.27, sway=0.35, reserve=0.60)
"""Logarithmic. None is below what the tests show; the strengths' include the materials' own."""
_DISPERSION_COLUMN = np.array(astuple(DISPERSIONS))[:, np.newaxis]


def factors_of(deviates: FloatArray) -> Scatter:
    """From a row of standard normal deviates for each field."""
    return Scatter(*np.exp(_DISPERSION_COLUMN * deviates))


@dataclass(frozen=True, eq=False)
class Backbone:
    """Force against sway without P-Δ, for one pier or for an array of samples."""

    spring: FailingSpring
    limits: FloatArray
    """The sway at which each damage rank begins; the last axis is the rank."""
    buckling_sway: FloatArray
    """The column's own, whether or not it fails in shear first."""
    sway_beside: FloatArray
    """The part of every limit that is the girder's and the supports'."""


@dataclass(frozen=True)
class ExpectedPier:
    """The medians of one pier in one direction, in SI units."""

    nominal_strength: float
    """The lateral force at the nominal moment."""
    concrete_shear: float
    lasting_shear: float
    shear_decay: float
    column_flexibility: float
    """Sway for a unit force, from the column itself."""
    girder_flexibility: float
    """The same, from the bending of a rigid frame's girder or the tilt of a bent's cap beam."""
    support_flexibility: float
    """The same, from the foundation. It is no part of the pier's own sway."""
    spalling_sway: float
    buckling_sway: float
    softening_sway: float
    sliding_sway: float
    height: float
    shear_span: float
    deck_weight: float
    own_weight: float
    fitted: Calibration
    hoop_shear: float = 0.0
    """The hoops' part of the lasting shear."""
    fails_at: Place = "base"

    @property
    def weight(self) -> float:
        """That which sways: the deck's and half the pier's."""
        return self.deck_weight + 0.5 * self.own_weight

    @property
    def flexural_strength(self) -> float:
        return self.fitted.hardening * self.nominal_strength

    @property
    def shear_strength(self) -> float:
        """Before the pier yields."""
        return self.concrete_shear + self.lasting_shear

    @property
    def residual_shear_strength(self) -> float:
        """At a large ductility."""
        return CONCRETE_LEFT * self.concrete_shear + self.lasting_shear

    @property
    def strength(self) -> float:
        return min(self.flexural_strength, self.shear_strength)

    @property
    def failure_mode(self) -> FailureMode:
        if self.shear_strength < self.nominal_strength:
            return "shear"
        brittle = self.residual_shear_strength < self.flexural_strength
        return "flexure-shear" if brittle else "flexure"

    @property
    def yield_displacement(self) -> float:
        """Where the elastic line reaches the strength."""
        return self.strength * (self.column_flexibility + self.girder_flexibility)

    @property
    def flexibility(self) -> float:
        """The whole sway for a unit force, the supports' included."""
        return self.column_flexibility + self.girder_flexibility + self.support_flexibility

    @property
    def period(self) -> float:
        return 2 * math.pi * math.sqrt(self.weight / G * self.flexibility)

    def backbone(self, factors: Scatter = MEDIAN, on_supports: bool = False) -> Backbone:
        """With each median multiplied by its factor, and with or without the supports' sway."""
        flexural = self.flexural_strength * np.asarray(factors.flexure)
        shear = self.shear_strength * np.asarray(factors.shear)
        residual = self.residual_shear_strength * np.asarray(factors.shear)
        strength = np.minimum(flexural, shear)
        yields = strength * self.column_flexibility / factors.stiffness

        # From yield on, the concrete's share of the shear dies away. The less of it the pier needs,
        # the further it sways, so one failure mode passes into the next without a jump.
        lacking = STRENGTH_LEFT * strength / factors.shear - self.lasting_shear
        needed = np.maximum(lacking / self.concrete_shear, np.finfo(float).tiny)
        sheared = yields * (1 - self.shear_decay * np.log(needed) * factors.sway)
        buckled = np.maximum(self.buckling_sway * factors.sway, LEAST_DUCTILITY * yields)
        extensive = np.minimum(sheared, buckled)
        cracked = np.minimum(self.spalling_sway * factors.sway, (yields + sheared) / 2)
        margin = LIMIT_GAP * (extensive - yields)
        moderate = np.clip(cracked, yields + margin, extensive - margin)

        softened, slid = (sway * factors.sway for sway in (self.softening_sway, self.sliding_sway))
        reserve = np.minimum(STRENGTH_LEFT * softened, slid - extensive)
        reserve = np.maximum(reserve, LEAST_RESERVE * extensive) * factors.reserve
        # One straight line falls from the peak, through extensive damage, to no strength.
        lead = (1 - STRENGTH_LEFT) / STRENGTH_LEFT
        peak = np.maximum(extensive - lead * reserve, (yields + extensive) / 2)
        complete = extensive + (extensive - peak) / lead

        beside = self.girder_flexibility + (self.support_flexibility if on_supports else 0.0)
        elastic = strength * beside
        hoops_share, fitted = np.minimum(residual / flexural, 1.0), self.fitted
        spring = FailingSpring(
            stiffness=strength / (yields + elastic),
            yield_force=strength / fitted.hardening,
            peak_sway=peak + elastic,
            peak_force=strength,
            last_sway=complete + elastic,
            pinch=fitted.tightest_pinch + (1 - fitted.tightest_pinch) * hoops_share,
            energy_capacity=fitted.energy_capacity * strength * extensive,
        )
        limits = np.stack([yields, moderate, extensive, complete], axis=-1)
        return Backbone(spring, limits + elastic[..., np.newaxis], buckled, elastic)

    def limit_dispersions(self) -> FloatArray:
        """The logarithmic scatter of each rank's sway, over the piers that the assessment draws."""
        deviates = np.random.default_rng(0).standard_normal((len(fields(Scatter)), 4000))
        return np.log(self.backbone(factors_of(deviates)).limits).std(axis=0)


def mean_bridge_of(scenario: Scenario, option: Option | None = None) -> Bridge:
    """The scenario's bridge with its materials at their expected strengths."""
    materials = scenario.materials
    return replace(
        Bridge.of(scenario, option),
        motion_type="II",  # which the expected pier does not read
        hinge_share=1.0,
        concrete_factor=materials.concrete_factor,
        steel_factor=materials.steel_factor,
    )


def expected_pier(
    scenario: Scenario, direction: Direction, option: Option | None = None
) -> ExpectedPier:
    """With the given retrofit, by default the one that the bridge has."""
    return estimate(mean_bridge_of(scenario, option), direction)


@stage(size=1024)
def estimate(bridge: Bridge, direction: Direction, fitted: Calibration = FITTED) -> ExpectedPier:
    """A column that is held at its top is two cantilevers that meet at half its length."""
    pier, length = bridge.pier, bridge.length(direction)
    members = Members(bridge, direction, fitted)
    strength = members.strength()
    column, own, rocking = members.flexibilities()
    return ExpectedPier(
        nominal_strength=strength.nominal,
        concrete_shear=strength.concrete_shear,
        lasting_shear=strength.lasting_shear,
        shear_decay=strength.shear_decay,
        column_flexibility=min(column, own),
        girder_flexibility=max(own - column, 0.0),
        support_flexibility=rocking + pier.support_flexibility * own,
        spalling_sway=strength.sways[0],
        buckling_sway=strength.sways[1],
        softening_sway=strength.sways[2],
        sliding_sway=strength.sways[3],
        height=pier.height_m,
        shear_span=length / len(members.ends),
        deck_weight=pier.carried_weight_kn * KN,
        own_weight=pier.columns * members.weight_above(0.0),
        fitted=fitted,
        hoop_shear=strength.hoop_share * strength.lasting_shear,
        fails_at=strength.fails_at,
    )


def untested(bridge: Bridge) -> Iterator[str]:
    """A warning for each way in which the bridge lies outside the laboratory tests."""
    sections = {direction: bridge.section(direction) for direction in DIRECTIONS}
    piers = {direction: estimate(bridge, direction) for direction in DIRECTIONS}
    base, along = sections["longitudinal"], piers["longitudinal"]
    load = (along.deck_weight + along.own_weight) / (base.concrete_strength * base.area)
    load /= bridge.pier.columns
    spans = [piers[direction].shear_span / sections[direction].depth for direction in DIRECTIONS]
    shortest, longest = TESTED_SPANS
    outside = {
        f"its axial load is {load:.0%} of the concrete's crushing load (tests reach "
        f"{TESTED_LOAD_RATIO:.0%})": load > TESTED_LOAD_RATIO,
        f"its concrete has {base.concrete_strength / MPA:.0f} MPa (tests reach "
        f"{TESTED_CONCRETE / MPA:.0f})": base.concrete_strength > TESTED_CONCRETE,
        f"its shear span is {min(spans):.2g} times its depth (tests start at {shortest:g})": min(
            spans
        )
        < shortest,
        f"its shear span is {max(spans):.3g} times its depth (tests reach {longest:g})": max(spans)
        > longest,
        "it is hollow (all tests are solid)": base.wall > 0,
        "it is oval (no test is)": base.oval,
        "it is a bent (all tests are of one column)": bridge.pier.columns > 1,
        "it has bars that stop, or a jacket that does (no test has)": bool(
            bridge.steps("longitudinal")
        ),
    }
    if reasons := [reason for reason, applies in outside.items() if applies]:
        yield f"The expected pier is extrapolated: {'; '.join(reasons)}."
