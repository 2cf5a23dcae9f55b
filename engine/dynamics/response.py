"""Time histories: peaks for batches of records and intensities, or one whole history.

Every run goes on for a few periods after its record, so that a late peak is not missed.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine import jobs, limits
from engine.arrays import FloatArray, aligned_zeros
from engine.dynamics import _bilinear, _springs, _stepping
from engine.dynamics.systems import Oscillator, System, TwoMass
from engine.errors import InputError
from engine.motion.batches import in_batches, joined
from engine.motion.record import Record, Records
from engine.parallel import thread_map
from engine.units import G

LANES = _springs.LANES
"""Intensities run in blocks of this many, so a multiple of it wastes nothing."""
REST_PERIODS = 3
LARGEST_SCALE = 1e15
STEP_SECONDS = {"bilinear": 20e-9, "one mass": 130e-9, "two masses": 200e-9}
"""What a time step of one block costs, for estimates. ``benchmarks/costs.py`` checks them."""
ELASTIC_STEP_SECONDS = 30e-9
"""The same, while no spring meets a corner."""
AMPLIFICATION = 2.0
TRACED_BLOCKS = 0.5
"""What one whole history costs, in blocks."""
STEPS_AT_ONCE = 1_000_000
"""A longer run is integrated in pieces, between which it can be cancelled."""
_NO_TRACE = np.empty((0, 0))


@dataclass(frozen=True, eq=False)
class Peaks:
    """One spring's results in units of its yield displacement and force, shaped as the scales."""

    ductility: FloatArray
    force_ratio: FloatArray
    residual_ductility: FloatArray
    """Where the spring would come to rest without force; signed."""
    energy_ductility: FloatArray
    """Dissipated energy over yield force × yield displacement."""


@dataclass(frozen=True, eq=False)
class Response:
    pier: Peaks
    bearing: Peaks | None = None


@dataclass(frozen=True, eq=False)
class Trace:
    """One spring's deformation in metres, and its force over the weight that it is rated on."""

    displacement: FloatArray
    coefficient: FloatArray
    peak: float
    residual: float
    ductility: float
    energy_ductility: float


@dataclass(frozen=True, eq=False)
class History:
    times: FloatArray
    ground: FloatArray
    pier: Trace
    bearing: Trace | None = None


def respond(
    system: System, records: Records, scales: ArrayLike = 1.0, threads: int | None = None
) -> Response:
    """Run each record at each of its scale factors.

    ``scales`` has a row for each record, or one row for all. The results are records × levels.
    """
    factors = np.atleast_2d(checked_scales(scales))
    factors = np.broadcast_to(factors, (len(records), factors.shape[1]))
    if isinstance(system, Oscillator) and system.hysteresis == "bilinear":
        return Response(Peaks(*_bilinear_peaks(system, records, factors, threads)))
    results = np.empty((len(_springs_of(system)), 4, *factors.shape))

    def run_record(i: int) -> None:
        run = _Run.of(system, records[i])
        for start in range(0, factors.shape[1], LANES):
            block = factors[i, start : start + LANES]
            results[:, :, i, start : start + LANES] = run.stepped(block)[0]

    thread_map(run_record, range(len(records)), threads)
    return Response(*(Peaks(*spring) for spring in results))


def _bilinear_peaks(
    spring: Oscillator, records: Records, factors: FloatArray, threads: int | None
) -> FloatArray:
    """The fields of ``Peaks`` × records × levels. Blocks are so quick that they go in batches."""
    (count, levels), longest, period = factors.shape, spring.longest_step, spring.period
    each = math.ceil(levels / LANES)
    scales = np.zeros((count, each * LANES))
    scales[:, :levels] = factors / (spring.yield_coefficient * G)
    scales, results = scales.reshape(-1, LANES), np.empty((count * each, 4, LANES))
    own = [record for record in records for _ in range(each)]
    steps = np.array([steps_of(one, longest, period) for one in own], np.int64).reshape(-1, 2)
    substeps, rest = steps.T
    terms = _terms(spring, [one.dt for one in own] / substeps).T.copy()
    lengths = substeps * (rest + np.array([one.acceleration.size for one in own], np.int64))

    def run(part: slice) -> None:
        blocks = aligned_zeros(len(own[part]) * _bilinear.SIZE).reshape(-1, _bilinear.SIZE)
        blocks[:, _bilinear.SCALE : _bilinear.SCALE + LANES] = scales[part]
        motions, alpha = joined(own[part]), float(spring.post_yield)
        _bilinear.integrate(*motions, steps[part], terms[part], alpha, blocks, results[part])
        jobs.checkpoint(float(lengths[part].sum()) * STEP_SECONDS["bilinear"])

    in_batches(run, lengths, threads)
    return results.swapaxes(0, 1).reshape(4, count, each * LANES)[..., :levels].copy()


def continue_from(
    system: System, record: Record, scales: ArrayLike, damage: FloatArray | None = None
) -> tuple[Response, FloatArray]:
    """Shake structures that earlier records may have damaged, one structure for each scale.

    ``damage`` has an opaque row for each structure: rows from an earlier call, in any order, or
    None for new structures. Returns this record's own peaks, and the rows after it.
    """
    factors = np.atleast_1d(checked_scales(scales))
    run, count = _Run.of(system, record), len(_springs_of(system))
    after = np.empty((factors.size, count * _springs.FIELDS))
    if damage is not None and damage.shape != after.shape:
        raise ValueError("damage needs one row for each scale, from the same kind of system")
    results = np.empty((count, 4, factors.size))
    for start in range(0, factors.size, LANES):
        block = slice(start, start + LANES)
        before = None if damage is None else damage[block]
        results[:, :, block], after[block] = run.stepped(factors[block], before)
    return Response(*(Peaks(*spring) for spring in results)), after


def history(system: System, record: Record, scale: float = 1.0) -> History:
    """The whole response to one record, at every integration step."""
    run, springs = _Run.of(system, record), _springs_of(system)
    trace = np.zeros((2 * len(springs), run.steps + 1))
    results = run.stepped(np.atleast_1d(checked_scales(scale)), trace=trace)[0][:, :, 0]
    times = np.arange(run.steps + 1) * record.dt / run.substeps
    ending = np.append(record.times, record.duration + record.dt)
    traces = (
        Trace(
            displacement=trace[2 * i] * spring.yield_displacement,
            coefficient=trace[2 * i + 1] * spring.yield_coefficient,
            peak=float(results[i, 0]) * spring.yield_displacement,
            residual=float(results[i, 2]) * spring.yield_displacement,
            ductility=float(results[i, 0]),
            energy_ductility=float(results[i, 3]),
        )
        for i, spring in enumerate(springs)
    )
    ground = scale * np.interp(times, ending, np.append(record.acceleration, 0.0))
    return History(times, ground, *traces)


def seconds_for(
    system: System, records: Records, blocks: float = 1.0, pgas: ArrayLike = math.inf
) -> float:
    """An estimate of one core's time to run so many blocks of scales on each record.

    ``pgas`` are typical of the scaled records; by default they all make the system yield.
    """
    weakest = min(spring.yield_coefficient for spring in _springs_of(system)) * G
    yielding = float(np.mean(np.minimum(AMPLIFICATION * np.asarray(pgas) / weakest, 1)))
    most = STEP_SECONDS[_kernel_of(system)]
    step = most - (1 - yielding) * max(most - ELASTIC_STEP_SECONDS, 0)
    return blocks * total_steps(records, system.longest_step, system.period) * step


def total_steps(records: Records, longest_step: float, period: float) -> int:
    cuts = (steps_of(record, longest_step, period) for record in records)
    pairs = zip(records, cuts, strict=True)
    return sum((record.acceleration.size + rest) * parts for record, (parts, rest) in pairs)


def checked_scales(scales: ArrayLike) -> FloatArray:
    factors = np.asarray(scales, dtype=float)
    if not (np.abs(factors) <= LARGEST_SCALE).all():
        raise InputError("A record's scale factor must be a finite number.")
    return factors


def steps_of(record: Record, longest_step: float, period: float) -> tuple[int, int]:
    """Into how many steps each sample is cut, and how many samples of rest follow the record."""
    substeps, rest = record.substeps(longest_step), math.ceil(REST_PERIODS * period / record.dt)
    if (steps := (record.acceleration.size - 1 + rest) * substeps) > limits.HISTORY_STEPS:
        raise InputError(
            f"{record.name} needs {steps:,} time steps at a period of {period:.3g} s; the limit is "
            f"{limits.HISTORY_STEPS:,}."
        )
    return substeps, rest


def _kernel_of(system: System) -> str:
    if isinstance(system, TwoMass):
        return "two masses"
    return "bilinear" if system.hysteresis == "bilinear" else "one mass"


def _springs_of(system: System) -> tuple[Oscillator, ...]:
    return (system.pier, system.bearing) if isinstance(system, TwoMass) else (system,)


def _terms(system: System, dt: FloatArray | float) -> FloatArray:
    """Newmark's coefficients, in the order and units that ``_stepping`` describes.

    One mass may have many steps ``dt``, and then has a column for each.
    """
    if isinstance(system, Oscillator):
        return np.array([4 / dt**2, 2 * system.dashpot / dt]) / system.stiffness
    deck, (c11, c12, c22) = system.deck_share, system.dashpots
    pier, bearing = system.pier, system.bearing
    forces = np.array([[pier.yield_coefficient], [deck * bearing.yield_coefficient]]) * G
    units = np.array([pier.yield_displacement, bearing.yield_displacement]) / forces
    inertia = 4 / dt**2 * np.array([[1, deck], [deck, deck]]) * units
    viscosity = 2 / dt * np.array([[c11 + 2 * c12 + c22, c12 + c22], [c12 + c22, c22]]) * units
    deck_force = pier.yield_coefficient / bearing.yield_coefficient
    return np.array([*(inertia + viscosity).flat, *inertia.flat, deck_force])


@dataclass(frozen=True, eq=False)
class _Run:
    """One system on one record, in the kernels' terms."""

    system: System
    record: Record
    substeps: int
    rest_steps: int
    terms: FloatArray

    @classmethod
    def of(cls, system: System, record: Record) -> "_Run":
        substeps, rest_steps = steps_of(record, system.longest_step, system.period)
        return cls(system, record, substeps, rest_steps, _terms(system, record.dt / substeps))

    @property
    def steps(self) -> int:
        return (self.record.acceleration.size - 1 + self.rest_steps) * self.substeps

    def stepped(
        self, scales: FloatArray, damage: FloatArray | None = None, trace: FloatArray = _NO_TRACE
    ) -> tuple[FloatArray, FloatArray]:
        springs, used = _springs_of(self.system), scales.size
        laws = np.array(
            [[s.hysteresis == "takeda", s.post_yield, *s.cracking] for s in springs], dtype=float
        )
        state = aligned_zeros(_stepping.SIZE)
        fields = state.reshape(-1, LANES)
        rows = fields[: len(springs) * _springs.FIELDS, :used].T
        _stepping.begin(state, laws, True)
        if damage is not None:
            rows[:] = damage
            _stepping.begin(state, laws, False)
        fields[_stepping.SCALE // LANES, :used] = scales / (springs[0].yield_coefficient * G)
        integrate = _stepping.two_masses if len(springs) == 2 else _stepping.one_mass
        ground = self.record.acceleration
        span = ground.size if len(trace) else max(STEPS_AT_ONCE // self.substeps, 1)
        cost = STEP_SECONDS[_kernel_of(self.system)] * (TRACED_BLOCKS if len(trace) else 1)
        for start in range(0, ground.size - 1, span):
            piece = ground[start : start + span + 1]
            rest = self.rest_steps * (start + piece.size == ground.size)
            integrate(piece, self.substeps, rest, self.terms, laws, state, trace)
            jobs.checkpoint((piece.size + rest) * self.substeps * cost)
        return _stepping.summarise(state, laws)[:, :, :used], rows
