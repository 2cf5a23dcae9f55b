"""How often shaking is exceeded, in a city, by a hazard file or catalogue, or by J-SHIS."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from commands.output import Output
from engine.errors import InputError
from engine.units import ACCELERATION_UNITS
from ui import text

if TYPE_CHECKING:
    from engine.formats.table import Sheet
    from engine.risk.catalogue import LeftOut
    from engine.risk.hazard_curve import HazardCurve
    from engine.scenario.hazard import Hazard

LIVES = (50, 100)
_CURVE_FLAGS = ("unit", "column", "spectral", "measure")
_CATALOGUE_FLAGS = ("city", "position", "threshold", "attenuation")


class _Found(NamedTuple):
    curve: "HazardCurve"
    measure: str = "PGA"
    cautions: tuple[str, ...] = ()
    rejected: "tuple[LeftOut, ...]" = ()
    table: "Hazard | None" = None
    """What a scenario would hold, where that is more than the curve's points."""
    ground: str = "surface"


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "source",
        nargs="?",
        metavar="CITY|FILE",
        help="one of the ten cities, a hazard file or a catalogue; with --pgv or --chances, a name",
    )
    add(
        "--at",
        type=float,
        required=True,
        metavar="LEVEL",
        help="in the curve's measure: gal for PGA or Sa(1.0 s), and cm/s for PGV",
    )
    add("--national", action="store_true", help="a city's curve by the national map, in PGV")
    add("--site", type=int, default=1, metavar="N", help="which of a file's sites, or a mesh code")
    add("--measure", choices=["PGA", "PGV", "Sa1"], help="where a file has several")
    units = [*ACCELERATION_UNITS, "cm/s", "m/s"]
    add("--unit", choices=units, help="of the levels, if the file states none")
    add(
        "--years",
        type=float,
        metavar="T",
        help="the time that a file's probabilities refer to, or that a catalogue covers",
    )
    add(
        "--column",
        action="append",
        metavar="HEADER",
        help="the column to read, where a table has several curves; by default the mean",
    )
    add("--spectral", action="store_true", help="accept spectral acceleration at another period")
    add("--save", metavar="FILE.toml", help="also write the curve as a scenario file")
    add = parser.add_argument_group("for a point of the national map (J-SHIS)").add_argument
    add(
        "--pgv",
        type=float,
        nargs=4,
        metavar="CM_S",
        help="the surface PGV with a chance of 39, 10, 5 and 2%% in 50 years",
    )
    add(
        "--chances",
        type=float,
        nargs=4,
        metavar="PERCENT",
        help="the chance in 30 years of intensity 5 lower, 5 upper, 6 lower and 6 upper or more",
    )
    add("--vs30", type=float, metavar="M_S", help="brings a curve on bedrock to the surface")
    add = parser.add_argument_group("for a catalogue").add_argument
    add("--city", help="the site, as one of the ten cities")
    add("--position", type=float, nargs=2, metavar=("LAT", "LON"), help="the site, in degrees")
    add("--threshold", type=float, metavar="GAL", help="the weakest shaking that is fitted (50)")
    add("--attenuation", choices=["corrected", "printed"], help="eq 1 with 0.302, or 0.382")


def execute(options: argparse.Namespace) -> Output:
    from engine.risk.hazard import extrapolation
    from engine.risk.hazard_curve import probability_of_rate
    from engine.scenario.hazard import LEVEL_RANGE_GAL, LEVEL_UNITS

    if not LEVEL_RANGE_GAL[0] <= options.at <= LEVEL_RANGE_GAL[1]:
        raise InputError(f"--at must be above 0 and at most 1,000,000, not {options.at:g}.")
    found = _curve(options)
    curve, measure = found.curve, found.measure
    unit, size = LEVEL_UNITS[curve.measure]
    at, suffix = options.at * size, unit.replace("/", "_")
    rate, period = float(curve.rate(at)), float(curve.return_period(at))
    read_as = [f"The curve is of {measure}, not PGA, so --at is read as {measure} in {unit}."]
    facts = {
        "site": curve.name,
        "measure": measure,
        "unit": unit,
        "ground": found.ground,
        f"at_{suffix}": options.at,
        "annual_rate": rate,
        "return_period_years": period,
        **{f"probability_in_{t}_years": float(probability_of_rate(rate, t)) for t in LIVES},
        "curve": [
            {f"level_{suffix}": level / size, "annual_rate": point_rate}
            for level, point_rate in zip(curve.levels, curve.rates, strict=True)
        ],
        **({"rejected": [row._asdict() for row in found.rejected]} if found.rejected else {}),
        "warnings": [
            *read_as * (curve.measure != "PGA"),
            *found.cautions,
            *curve.warnings,
            *extrapolation(curve, at),
        ],
    }
    if options.save:
        _save(found, options.save)
    often = f"exceeded once in {text.number(period)} years" if rate else "never exceeded"
    where = " on bedrock" * (found.ground == "bedrock")
    return Output(facts, f"{measure} of {options.at:g} {unit}{where} at {curve.name} is {often}.")


def _curve(options: argparse.Namespace) -> _Found:
    from engine.risk.hazard import CITIES

    source = options.source
    if options.pgv or options.chances:
        return _from_figures(options)
    if not source:
        raise InputError("Name a city or a file, or give J-SHIS's figures with --pgv or --chances.")
    if source.strip().title() in CITIES and not Path(source).is_file():
        return _of_city(options)

    from engine.formats.catalogue import is_catalogue
    from engine.formats.hazard import hazard_sheet
    from engine.formats.text import read_bytes

    if not Path(source).exists():
        raise InputError(f"{source} is neither a file nor one of the cities {', '.join(CITIES)}.")
    sheet = hazard_sheet(read_bytes(source), Path(source).name)
    return (_from_catalogue if is_catalogue(sheet) else _from_file)(sheet, options)


def _of_city(options: argparse.Namespace) -> _Found:
    from engine.risk.hazard import DATA_AGE, city_hazard
    from engine.risk.national_hazard import STEADY, national_hazard

    _one_site(options, "A city")
    flags = ("years", "vs30", *_CURVE_FLAGS, *_CATALOGUE_FLAGS)
    curve = (national_hazard if options.national else city_hazard)(options.source)
    if options.measure not in (None, curve.measure):
        raise InputError(
            f"A city has no curve of {options.measure} here. That of 1997 is in PGA, and the "
            "national map's (--national) is in PGV."
        )
    idle = _not_used(options, tuple(flag for flag in flags if flag != "measure"), "a city's curve")
    return _Found(curve, curve.measure, (STEADY if options.national else DATA_AGE, *idle))


def _from_figures(options: argparse.Namespace) -> _Found:
    from engine.risk.hazard_curve import HazardCurve
    from engine.risk.national_hazard import from_intensity_chances, from_velocities

    if options.pgv and options.chances:
        raise InputError("--pgv and --chances describe the same thing in two ways; give one.")
    _one_site(options, "A point")
    name = options.source or "the site"
    if options.pgv:
        table = from_velocities(name, options.pgv)
    else:
        table = from_intensity_chances(name, [percent / 100 for percent in options.chances])
    flags = ("years", "vs30", "national", *_CURVE_FLAGS, *_CATALOGUE_FLAGS)
    idle = _not_used(options, flags, "a point's figures")
    return _Found(HazardCurve.of(table), "PGV", idle, table=table)


def _from_file(sheet: "Sheet", options: argparse.Namespace) -> _Found:
    from engine.formats.hazard import read_hazard
    from engine.formats.hazard_measure import ANALYSED
    from engine.risk.hazard_curve import HazardCurve

    folder, columns = Path(options.source).parent.name, options.column or ()
    file = read_hazard(sheet, options.unit, options.years, folder, columns, options.measure)
    measure = file.measure.name
    idle = _not_used(options, ("national", *_CATALOGUE_FLAGS), "a hazard file")
    if file.measure.unit != "gal" or measure == "PGA":
        idle += _not_used(options, ("spectral",), f"a curve of {measure}")
    if measure in ANALYSED:
        return _at_surface(file.hazard(options.site), measure, options, idle)
    if file.measure.basis == "content" and not options.spectral:
        raise InputError(f"{file.measure.refusal(sheet.name)} Add --spectral to read --at as such.")
    caution = f"This rate is for {measure}, not PGA, so the studies cannot use this curve."
    return _Found(HazardCurve.of(file.in_own_measure(options.site)), measure, (caution, *idle))


def _at_surface(
    table: "Hazard", measure: str, options: argparse.Namespace, idle: tuple[str, ...]
) -> _Found:
    """A curve on bedrock stays there, unless the site's Vs30 is given."""
    from engine.risk.hazard_curve import HazardCurve
    from engine.risk.national_hazard import at_surface
    from engine.scenario.hazard import Hazard
    from engine.scenario.validation import validated

    curve = HazardCurve.of(table)
    if table.given_on == "surface":
        idle += _not_used(options, ("vs30",), "a curve at the surface")
        return _Found(curve, measure, idle, table=table)
    if not options.vs30:
        caution = (
            "This rate is on bedrock; soil shakes harder. Give the site's Vs30 (--vs30) for the "
            "surface. Without one, the studies amplify the curve by the ground class."
        )
        return _Found(curve, measure, (caution, *idle), table=table, ground="bedrock")
    table = validated(Hazard, dict(table) | {"vs30_m_s": options.vs30})
    return _Found(at_surface(curve, table.vs30_m_s), measure, idle, table=table)


def _not_used(options: argparse.Namespace, flags: tuple[str, ...], what: str) -> tuple[str, ...]:
    values = ((flag, getattr(options, flag)) for flag in flags)
    given = (flag for flag, value in values if value is not None and value is not False)
    return tuple(f"--{flag} is not used: it does not apply to {what}." for flag in given)


def _one_site(options: argparse.Namespace, what: str) -> None:
    if options.site != 1:
        raise InputError(f"{what} gives one curve, so there is no site {options.site}.")


def _from_catalogue(sheet: "Sheet", options: argparse.Namespace) -> _Found:
    from engine.formats.catalogue import read_catalogue
    from engine.risk.catalogue import fit_catalogue
    from engine.risk.hazard_curve import HazardCurve
    from engine.scenario import Scenario
    from engine.scenario.edits import edited

    _one_site(options, "A catalogue")
    earthquakes = read_catalogue(sheet)
    if earthquakes.epicentres and not (options.city or options.position):
        raise InputError(f"{sheet.name} is a catalogue; give the site with --city or --position.")
    latitude, longitude = options.position or (None, None)
    given: dict[str, Any] = {
        "site.city": options.city,
        "lifetime.catalogue.latitude": latitude,
        "lifetime.catalogue.longitude": longitude,
        "lifetime.catalogue.span_years": options.years,
        "lifetime.catalogue.threshold_gal": options.threshold,
        "lifetime.catalogue.attenuation": options.attenuation,
    }
    scenario = edited(Scenario(), {key: value for key, value in given.items() if value is not None})
    fit = fit_catalogue(earthquakes, scenario.lifetime.catalogue, scenario.site.city)
    idle = _not_used(options, ("national", "vs30", *_CURVE_FLAGS), "a catalogue")
    if not earthquakes.epicentres:
        idle += _not_used(options, ("city", "position"), "a catalogue of distances")
    elif options.position:
        idle += _not_used(options, ("city",), "a site that --position gives")
    return _Found(HazardCurve.of(fit.hazard), "PGA", idle, earthquakes.left_out)


def _save(found: _Found, path: str) -> None:
    """Only the hazard's own table, so that it can be run as it is or pasted into a scenario."""
    import tomli_w

    from engine.formats.hazard_measure import ANALYSED

    curve = found.curve
    if found.measure not in ANALYSED:
        raise InputError(f"A scenario's hazard must be PGA, PGV or Sa(1.0 s), not {found.measure}.")
    if found.table:
        table = found.table.model_dump(exclude_defaults=True)
    else:
        table = {
            "source": "own",
            "name": curve.name,
            f"levels_{curve.unit.replace('/', '_')}": curve.shown(curve.levels).tolist(),
            "annual_rates": curve.rates,
            **({"extension": "curved"} if curve.curved else {}),
            "notes": curve.warnings,
        }
    try:
        with Path(path).open("xb") as file:
            tomli_w.dump({"lifetime": {"hazard": table}}, file)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
