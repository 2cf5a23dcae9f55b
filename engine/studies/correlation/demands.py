"""The peak force and sway of the pier under each motion, from Takeda time histories."""

from dataclasses import dataclass, replace

import numpy as np

from engine import jobs
from engine.arrays import FloatArray, IntArray
from engine.caching import stage
from engine.dynamics.response import LANES, respond, seconds_for
from engine.motion.record import Record
from engine.motion.site_response import surface_motion, surface_seconds
from engine.motion.suites import Suite
from engine.scenario import Scenario
from engine.scenario.correlation import Soil
from engine.structure.capacity import Capacity
from engine.studies.equivalent import Equivalent, model_of_pier, retrofit_bearing
from engine.units import GAL

GRID_GAL = tuple(float(level) for level in range(50, 1601, 50))
BATCHES_GAL = (GRID_GAL[1:16:2], GRID_GAL[:16:2], GRID_GAL[16:])
"""Levels whose time histories run together, so that moving between them repeats none. The study's
curve needs only the first, and the strongest shaking takes longest."""
MOST_HARDENING = 0.5
GROUP_EDGES = (0.3, 0.6, 0.85, 0.96)
"""The groups narrow toward the most damaging motions, which decide a small probability."""
WORKING_PEAK = 10 * GAL
"""The soil is linear, so any peak will do at which no resonance makes a record incredible."""


@dataclass(frozen=True)
class Group:
    """Motions that cause a like response: its means, and its coefficients of variation."""

    share: float
    """Of the suite."""
    force: float
    sway: float
    force_scatter: float = 0.0
    sway_scatter: float = 0.0


@dataclass(frozen=True, eq=False)
class Demand:
    """One value for each motion, at one input acceleration."""

    force: FloatArray
    """Pmax, in newtons."""
    sway: FloatArray
    """δmax, the column's own, in metres."""

    def groups(self) -> tuple[Group, ...]:
        """The suite by rising sway, in few enough groups to analyse each.

        One distribution for the whole suite would miss its skew, and the cap that yielding puts
        on the force. A suite of five motions or fewer has a group for each.
        """
        order = np.argsort(self.sway, kind="stable")
        count, edges = len(order), np.array(GROUP_EDGES)
        cuts = np.arange(count) if count <= len(edges) + 1 else np.floor(edges * count).astype(int)
        return tuple(self._group(members) for members in np.split(order, cuts) if len(members))

    def _group(self, members: IntArray) -> Group:
        force, sway = self.force[members], self.sway[members]
        return Group(
            len(members) / len(self.sway),
            float(force.mean()),
            float(sway.mean()),
            float(force.std() / force.mean()),
            float(sway.std() / sway.mean()),
        )


def _to_first_yield(pier: Capacity) -> tuple[Capacity, float]:
    """The skeleton that bends at first yield, and its hardening from there to the ultimate point.

    Eq 8 compares the peak force with Mu, so the force must reach Mu at the ultimate sway and not,
    as on the code's elastic-plastic skeleton, as soon as the pier yields.
    """
    share = min(pier.flexure.first_yield.moment / pier.flexure.ultimate.moment, 1.0)
    hardening = (1 - share) / (pier.ultimate_ductility - share) if share < 1 else 0.0
    bent = replace(
        pier, strength=share * pier.strength, yield_displacement=share * pier.yield_displacement
    )
    return bent, min(hardening, MOST_HARDENING)


@stage(size=2)
def _at_the_surface(suite: Suite, soil: Soil) -> tuple[Record, ...]:
    jobs.expect(lambda: sum(surface_seconds(soil, one) for one in suite.records))
    return tuple(surface_motion(soil, one, WORKING_PEAK / one.pga) for one in suite.records)


def footing_motions(suite: Suite, soil: Soil) -> tuple[tuple[Record, ...], FloatArray]:
    """The motions that reach the footing, and the input acceleration that each stands for."""
    if soil.enabled:
        return _at_the_surface(suite, soil), np.full(len(suite.records), WORKING_PEAK)
    return suite.records, np.array([record.pga for record in suite.records])


@stage(size=64)
def _peaks(
    model: Equivalent, suite: Suite, soil: Soil, levels_gal: tuple[float, ...]
) -> tuple[FloatArray, FloatArray]:
    """Force and the column's sway over their yield values, as motions × levels."""
    records, inputs = footing_motions(suite, soil)
    blocks, pgas = -(-len(levels_gal) // LANES), np.multiply(levels_gal, GAL)
    jobs.expect(lambda: seconds_for(model.system, records, blocks, pgas))
    peaks = respond(model.system, records, np.outer(GAL / inputs, levels_gal)).pier
    return peaks.force_ratio, model.ductility(peaks)


def demand(scenario: Scenario, pier: Capacity, suite: Suite, level_gal: float) -> Demand:
    """``pier`` with the scenario's damping, bearings and soil, under every motion of the suite."""
    settings, dynamics = scenario.correlation, scenario.dynamics
    skeleton, hardening = pier, dynamics.post_yield
    if settings.hardening == "section":
        skeleton, hardening = _to_first_yield(pier)
    cracks = skeleton.cracking_force < skeleton.strength
    bearing = retrofit_bearing(scenario, scenario.retrofit.applied, settings.direction)
    model = model_of_pier(
        skeleton,
        "takeda",
        hardening,
        dynamics.damping,
        bearing,
        cracks=cracks,
        damped_at_yield=dynamics.damping_at == "yield",
    )
    levels = next((batch for batch in BATCHES_GAL if level_gal in batch), (level_gal,))
    force, sway = _peaks(model, suite, settings.soil if settings.soil.enabled else Soil(), levels)
    column = levels.index(level_gal)
    return Demand(
        force[:, column] * skeleton.strength, sway[:, column] * skeleton.yield_displacement
    )
