"""The pier's static model against the same formulas worked out in the tests."""

from engine import published
from engine.formats.scenario_file import examples
from engine.motion.record import Records
from engine.studies import pier
from engine.validation.comparison import RECALCULATED, Comparison

TITLE = "The pier (Japan Road Association 1996)"

TUNED = " Tuned, so no evidence: its carried weight was chosen to give the paper's θ."
QUANTITIES: dict[str, tuple[str, float | None]] = {
    "ultimate_moment_knm": ("Ultimate moment (kN·m)", 0.03),
    "yield_displacement_m": ("Yield displacement (m)", 0.10),
    "ultimate_displacement_m": ("Ultimate displacement (m)", 0.10),
    "period_s": ("Natural period (s)", 0.10),
    "theta": ("Over-strength ratio θ", None),
}


def comparisons(uploads: Records = ()) -> tuple[Comparison, ...]:
    reference = published.table("reference_values")["example_pier"]
    example = examples()["modern-pier"]
    ours = pier.run(example).longitudinal.to_json()
    return tuple(
        Comparison(
            label,
            reference[key],
            ours[key],
            RECALCULATED,
            tolerance,
            f"The example '{example.name}', along the bridge." + TUNED * (tolerance is None),
        )
        for key, (label, tolerance) in QUANTITIES.items()
    )
