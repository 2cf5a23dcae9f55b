"""The Lifetime page's view of the hazard, and the ways to give a site's own."""

from typing import TYPE_CHECKING
from uuid import uuid4

import streamlit as st

from engine.risk import jma_scale, national_hazard as national
from engine.risk.catalogue import CatalogueFit, fit_catalogue
from engine.risk.fragility import MEASURE_NAMES
from engine.risk.hazard import CAUTIONS, CITIES, DATA_AGE, city_hazard, city_points
from engine.risk.hazard_curve import HazardCurve, probability_of_rate
from engine.scenario.hazard import Hazard
from engine.studies.lifetime import LifetimeResult
from engine.units import GAL
from ui import inputs, layout, state, text, upload
from ui.studies.lifetime import hazard_charts as charts
from ui.studies.lifetime.point_views import typed_point, use
from ui.studies.lifetime.views import say

if TYPE_CHECKING:
    from engine.formats.table import Sheet

HELD = "lifetime-held-hazard"
APPLIED = "lifetime-applied-hazard"


def hazard(result: LifetimeResult) -> None:
    curve = result.outlook.hazard
    left, right = st.columns([3, 2], gap="medium")
    fit = None
    with right:
        with layout.guard():
            fit = _upload()
        if result.inputs.hazard.source == "own" and result.inputs.hazard.given_on == "bedrock":
            inputs.field("lifetime.hazard.vs30_m_s", "box")
        layout.expander("Or type a point's figures from J-SHIS", typed_point, "point")
    with left:
        chart = charts.hazard_curves(curve)
        if fit and fit.hazard == result.inputs.hazard:
            charts.add_earthquakes(chart, fit)
        layout.chart(chart, "hazard")
        say(_shares(result))
    if result.inputs.hazard.source == "city":
        _table_of_cities()
    elif result.inputs.hazard.source == "national":
        _table_of_the_map()
    else:
        _table_of_points(curve, result.outlook.life)


def _table_of_cities() -> None:
    rows = [
        {"City": city}
        | {
            f"{period:.0f} years (gal)": round(level / GAL)
            for level, period in zip(*city_points(city), strict=True)
        }
        | {"Twice the shaking is rarer by": round(city_hazard(city).doubling_multiplier(100), 2)}
        for city in CITIES
    ]
    st.caption(text.markdown(" ".join((DATA_AGE, *CAUTIONS.values()))))
    layout.table(rows, "hazard-points", height="content")


def _table_of_the_map() -> None:
    rows = [
        {"City": curve.name}
        | {
            f"{chance:.0%} in {national.YEARS} years": f"{curve.shown(level):g} cm/s, intensity "
            + jma_scale.class_of(float(jma_scale.intensity_of(level)))
            for chance, level in zip(national.CHANCES, curve.levels, strict=True)
        }
        for curve in map(national.national_hazard, national.NATIONAL_CITIES)
    ]
    st.caption(f"PGV at the surface by the national map of 2023, second-hand. {national.STEADY}")
    layout.table(rows, "hazard-points", height="content")


def _table_of_points(curve: HazardCurve, life: int) -> None:
    rows = [
        {
            f"{MEASURE_NAMES[curve.measure]} ({curve.unit})": text.number(
                float(curve.shown(level))
            ),
            "Times exceeded a year": text.number(rate),
            f"Chance in {text.counted(life, 'year')}": text.percent(
                float(probability_of_rate(rate, life))
            ),
        }
        for level, rate in zip(curve.levels, curve.rates, strict=True)
    ]
    layout.table(rows, "hazard-points")


def _shares(result: LifetimeResult) -> str:
    if not result.final("worse")[-1]:
        return "No simulated earthquake at this site takes the pier to its ultimate state."
    least = "" if result.outlook.matrices.bands.keeps_tail else "at least "
    share = (
        f"Of the risk that one earthquake takes the pier to its ultimate state, {least}"
        f"{result.extrapolated_share:.0%} comes from past the curve's last point"
    )
    if result.outlook.hazard.measure != "PGA":
        return f"{share}."
    tail = f"{least}{result.tail_share:.0%}"
    return f"{share}, and {tail} from above the 900 gal at which the paper stops."


def _template(name: str) -> bytes:
    from engine.formats.catalogue import catalogue_template
    from engine.formats.hazard import hazard_template

    return hazard_template() if name == "curve" else catalogue_template()


def _hold(file: upload.File) -> None:
    """The table is held, since it may need answers before it gives a curve."""
    from engine.formats.hazard import hazard_sheet

    name, content = file
    st.session_state[HELD] = uuid4().hex, hazard_sheet(content, name)


def _upload() -> CatalogueFit | None:
    upload.one(
        "Your site's hazard curve, or an earthquake catalogue",
        "hazard-file",
        _hold,
        "J-SHIS's JSON or CSV for a point or a curve; the USGS service's JSON; an OpenQuake, USGS "
        "or NZ NSHM CSV; a table of PGA, PGV or Sa(1.0 s) with return periods, rates or "
        "probabilities; or a list of earthquakes. The curve is then saved with the scenario.",
    )
    with st.container(horizontal=True):
        layout.download("Curve template", lambda: _template("curve"), "hazard-curve.csv", True)
        layout.download("Catalogue template", lambda: _template("list"), "catalogue.csv", True)
    if HELD not in st.session_state:
        return None
    from engine.formats.catalogue import is_catalogue

    tag, sheet = st.session_state[HELD]
    applied = st.session_state.get(APPLIED, ("", None))
    if applied[0] == tag and not _is_in_use(applied[1]):
        # The visitor has since chosen another curve, which this file must not replace.
        del st.session_state[HELD]
        return None
    st.caption(text.markdown(f"Last read: {sheet.name}"))
    fit = _fitted(sheet) if is_catalogue(sheet) else None
    _apply(tag, fit.hazard if fit else _curve(sheet, tag))
    return fit


def _is_in_use(curve: Hazard) -> bool:
    """Whatever Vs30 has been entered for it since."""
    return state.scenario().lifetime.hazard.model_copy(update={"vs30_m_s": 0.0}) == curve


def _curve(sheet: "Sheet", tag: str) -> Hazard:
    """Asks for what the file leaves out, and for the site if it has several."""
    from engine.formats.hazard import MissingUnit, MissingYears, read_hazard
    from engine.formats.hazard_choice import MissingColumn

    unit, years = None, None
    columns: list[str] = []
    while True:
        try:
            file = read_hazard(sheet, unit, years, columns=columns)
            break
        except MissingColumn as tie:
            column = st.selectbox(
                "Column to read",
                tie.headers,
                None,
                key=f"hazard-column-{len(columns)}-{tag}",
                persist_state="session",
            )
            if not column:
                raise
            columns.append(column)
        except MissingUnit as missing:
            unit = st.selectbox(
                "Unit of the file's levels",
                missing.units,
                None,
                key=f"hazard-unit-{tag}",
                persist_state="session",
            )
            if not unit:
                raise
        except MissingYears:
            years = st.number_input(
                "Time that its probabilities refer to (years)",
                0.01,
                1e6,
                None,
                key=f"hazard-years-{tag}",
                persist_state="session",
            )
            if not years:
                raise
    if file.may_be_probabilities:
        years = st.number_input(
            "If its values are probabilities, in how many years",
            0.01,
            1e6,
            None,
            placeholder="They are annual rates",
            help="The file does not say. Give 1 for a USGS file of annual probabilities.",
            key=f"hazard-years-{tag}",
            persist_state="session",
        )
        file = read_hazard(sheet, unit, years) if years else file
    if len(file.measures) > 1 and not columns:
        measure = st.selectbox(
            "Measure to read", file.measures, key=f"hazard-measure-{tag}", persist_state="session"
        )
        file = read_hazard(sheet, unit, years, measure=measure)
    if file.sites == 1:
        return file.hazard()
    meshes = file.kind == "J-SHIS"
    label, last = (
        f"Site (1 to {file.sites:,})" + ", or mesh code" * meshes,
        None if meshes else file.sites,
    )
    return file.hazard(
        st.number_input(label, 1, last, key=f"hazard-site-{tag}", persist_state="session")
    )


def _fitted(sheet: "Sheet") -> CatalogueFit:
    from engine.formats.catalogue import read_catalogue

    earthquakes, scenario = read_catalogue(sheet), state.scenario()
    settings, names = scenario.lifetime.catalogue, ["span_years", "threshold_gal", "attenuation"]
    if earthquakes.epicentres:
        names += ["position", *["latitude", "longitude"] * (settings.position == "given")]
    inputs.grid([f"lifetime.catalogue.{name}" for name in names], 2)
    if earthquakes.left_out:
        with st.expander(f"{text.counted(len(earthquakes.left_out), 'row')} left out"):
            rows = [{"Row": row, "Reason": reason} for row, reason in earthquakes.left_out]
            layout.table(rows, "catalogue-left-out")
    return fit_catalogue(earthquakes, settings, scenario.site.city)


def _apply(tag: str, curve: Hazard) -> None:
    """Again only when an answer or a setting changes the curve."""
    if st.session_state.get(APPLIED) != (tag, curve):
        st.session_state[APPLIED] = tag, curve
        use(curve)
        st.rerun()
