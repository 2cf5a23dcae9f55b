"""What accelerograms hold."""

from typing import TYPE_CHECKING, Any

from engine.errors import InputError
from engine.units import CM, GAL
from pierscope.loading import RecordSources, RecordUnit, records_of

if TYPE_CHECKING:
    from engine.motion.record import Records


def record(
    records: RecordSources, *, unit: RecordUnit | None = None, dt: float | None = None
) -> dict[str, Any]:
    """Each component's measures, as ``pierscope record --json`` prints them.

    Three components of one recording also get their ``jma_intensity``, before rounding. ``unit``
    and the time step ``dt``, in seconds, are for files that state none.
    """
    found, notes = records_of(records, unit, dt)
    if not found:
        raise InputError("Give at least one record.")
    return measured(found, notes)


def measured(records: "Records", notes: list[str]) -> dict[str, Any]:
    """``notes`` say what became of the records' files."""
    from engine.formats.recordings import recordings
    from engine.motion.measures import measures

    components = [
        {
            "name": each.name,
            "vertical": each.vertical,
            "npts": each.acceleration.size,
            "dt_s": each.dt,
            "pga_gal": each.pga / GAL,
            "pgv_cm_s": measures(each).pgv / CM,
            "si_cm_s": measures(each).si / CM,
            "sa1_gal": measures(each).sa1 / GAL,
            "arias_duration_s": measures(each).arias_duration,
        }
        for each in records
    ]
    whole = recordings(records)
    at_surface = [each for each in whole if not each.in_borehole]
    return {
        **({"jma_intensity": at_surface[0].intensity} if len(at_surface) == 1 else {}),
        "components": components,
        **({"recordings": [each.to_json() for each in whole]} if whole else {}),
        "warnings": [*notes, *(warning for each in whole for warning in each.warnings)],
    }
