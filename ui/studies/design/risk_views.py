"""What the assessment makes of a design, beside the pier as it is."""

from collections.abc import Mapping

import streamlit as st

from engine.studies.assessment.choices import tolerable_chances
from engine.studies.assessment.jackknife import positive_interval
from engine.studies.assessment.risk import Chances, Risk
from engine.studies.design.outlook import Outlook
from engine.studies.design.pier import PierDesign
from ui import layout, text
from ui.studies.assessment.tables import chance_range, number_range
from ui.studies.design.question import risks


def advice(result: PierDesign) -> None:
    with st.spinner("Assessing the design…"):
        outlook = result.outlook
    verdict(outlook)


def verdict(outlook: Outlook | str) -> None:
    words = text.markdown(risks(outlook))
    if isinstance(outlook, Outlook) and not outlook.caution:
        st.markdown(words)
    else:
        st.warning(words, icon=":material/warning:")


def _chance(chances: Chances, rank: int) -> str:
    value = text.percent(float(chances.exceedance[rank]))
    return f"{value} ({chance_range(chances.intervals[rank])})"


def _column(risk: Risk) -> dict[str, str]:
    lifetime, target = risk.scenario.lifetime, risk.scenario.assessment
    life, span = (text.counted(n, "year") for n in (lifetime.years, target.tolerable_years))
    tolerable = f"Collapse in {span} ({target.tolerable_collapse_percent:g}% is tolerable)"
    loss = text.number(float(risk.annual_loss[0]), 2)
    return {
        f"Closed or collapsed in {life}": _chance(risk.life, -2),
        f"Collapse in {life}": _chance(risk.life, -1),
        tolerable: _chance(tolerable_chances(risk), -1),
        f"Repairs a year ({lifetime.loss.currency})": (
            f"{loss} ({number_range(positive_interval(risk.annual_loss))})"
        ),
    }


def table(designs: Mapping[str, Outlook | str], key: str) -> None:
    """A column for the pier as it is, and one for each design that could be assessed."""
    found = {name: each for name, each in designs.items() if isinstance(each, Outlook)}
    if not found:
        return
    last = list(found.values())[-1]
    columns = {"Now": _column(last.before.risk)}
    columns |= {name: _column(each.after.risk) for name, each in found.items()}
    rows = [
        {"By the assessment (95% intervals)": row, **{n: of[row] for n, of in columns.items()}}
        for row in columns["Now"]
    ]
    layout.table(rows, key, height="content")
    if notes := last.after.warnings:
        st.caption(text.markdown(" ".join(notes)))
