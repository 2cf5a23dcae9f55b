"""Time integration and ground-motion measures against closed forms and OpenSees."""

import math

import numpy as np

from engine import published
from engine.dynamics.response import History, history
from engine.dynamics.systems import Oscillator
from engine.motion.measures import measures
from engine.motion.record import Record, Records
from engine.motion.suites import built_in_suite
from engine.units import CM, GAL, G
from engine.validation.comparison import RECALCULATED, Comparison

TITLE = "Motions and time histories"

NEEDS_KOBE = "Upload RSN1106_KOBE_KJM000.AT2 on the Ground motions page to compute this."


def comparisons(uploads: Records = ()) -> tuple[Comparison, ...]:
    return (*_closed_forms(), *_jma_kobe(uploads))


def energy_balance(system: Oscillator, response: History) -> float:
    """Kinetic, damped and spring energy at the end, over the work of the ground's force."""
    dt, sway = response.times[1], response.pier.displacement
    speed = np.diff(sway) / dt
    put_in = -np.trapezoid(response.ground, sway)
    damped = system.dashpot * float(speed @ speed) * dt
    in_spring = np.trapezoid(response.pier.coefficient * G, sway)
    return float((speed[-1] ** 2 / 2 + damped + in_spring) / put_in)


def _closed_forms() -> list[Comparison]:
    step, elastic = Record("Step", 0.01, np.ones(500)), Oscillator(0.5, 100.0)
    overshoot = math.exp(-math.pi * elastic.damping / math.sqrt(1 - elastic.damping**2))
    # Without damping or hardening, a step of force F takes the spring to 1/(2(1 − F/Fy)).
    plastic = Oscillator(0.5, 1 / (0.8 * G), post_yield=0.0, damping=0.0)
    takeda = Oscillator(0.5, 0.2, hysteresis="takeda")
    motion = built_in_suite()[0]
    shaken = history(takeda, motion, 800 * GAL / motion.pga)
    return [
        Comparison(
            "Elastic peak under a step of 1 m/s² (m)",
            (1 + overshoot) / elastic.stiffness,
            history(elastic, step).pier.peak,
            "Closed form",
            0.005,
            "T = 0.5 s, 5% damping.",
        ),
        Comparison(
            "Ductility under a step of 0.8 of the yield force",
            1 / (2 * (1 - 0.8)),
            history(plastic, step).pier.ductility,
            "Closed form",
            0.015,
            "Elastic-plastic spring.",
        ),
        Comparison(
            "Energy absorbed over energy put in",
            1.0,
            energy_balance(takeda, shaken),
            "Conservation of energy",
            0.001,
            "Takeda spring, a built-in motion at 800 gal.",
        ),
    ]


def _jma_kobe(uploads: Records) -> list[Comparison]:
    kobe = published.table("reference_values")["jma_kobe"]
    record = next((each for each in uploads if _is_kobe(each)), None)
    rows = [
        ("PGA (gal)", kobe["pga_gal"], RECALCULATED, 0.001),
        ("PGV (cm/s)", kobe["pgv_cm_s"], RECALCULATED, 0.01),
        ("SI (cm/s)", kobe["si_cm_s"], RECALCULATED, 0.01),
        ("bilinear peak (m)", kobe["peak_m"]["bilinear"], "OpenSees 3.7.1", 0.015),
        ("Takeda peak (m)", kobe["peak_m"]["takeda"], "OpenSees 3.7.1", 0.05),
    ]
    ours: list[float | str] = ["Needs the record"] * len(rows)
    if record:
        measured = measures(record)
        ours = [measured.pga / GAL, measured.pgv / CM, measured.si / CM]
        for hysteresis in kobe["peak_m"]:
            system = Oscillator(**kobe["oscillator"], hysteresis=hysteresis)
            ours.append(history(system, record).pier.peak)
    note = f"On your upload {record.name}." if record else NEEDS_KOBE
    return [
        Comparison(f"JMA Kobe NS, {label}", reference, value, source, tolerance, note)
        for (label, reference, source, tolerance), value in zip(rows, ours, strict=True)
    ]


def _is_kobe(record: Record) -> bool:
    samples = published.table("reference_values")["jma_kobe"]["samples"]
    return "KJM000" in record.name.upper() and record.acceleration.size == samples
