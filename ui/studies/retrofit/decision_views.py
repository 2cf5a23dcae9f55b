"""The Retrofit page's advice, and the figures over the life that it rests on."""

import streamlit as st

from engine.errors import InputError
from engine.motion.suites import many_motions
from engine.studies.assessment.jackknife import interval
from engine.studies.retrofit import RetrofitResult
from engine.studies.retrofit.value import Decision, Value
from ui import inputs, layout, text
from ui.studies.assessment.tables import number_range, option_row
from ui.studies.retrofit import charts
from ui.studies.retrofit.question import decision_sentence

PROMPT_MOTIONS = 150
"""With more motions than this, the loss over the life waits for a button."""
WEIGHING = "Weighing each retrofit over the bridge's life…"


def _waits(result: RetrofitResult) -> bool:
    return len(many_motions(result.scenario, result.uploads).records) > PROMPT_MOTIONS


def advice(result: RetrofitResult) -> None:
    if _waits(result):
        st.markdown("With this many motions, the advice is on request in the *Decision* tab.")
        return
    try:
        with st.spinner(WEIGHING):
            words = decision_sentence(result.decide())
    except InputError as error:
        words = f"None can be given. {error}"
    st.markdown(f"**Advice:** {text.markdown(words)}")


def _row(value: Value, result: RetrofitResult) -> dict[str, str]:
    currency = result.scenario.lifetime.loss.currency
    avoided, ratio = text.number(value.loss_avoided, 2), value.benefit_cost_ratio
    if choice := value.choice:
        standing = value.outcome is result.in_place
        avoided = "–" if standing else f"{avoided} ({number_range(interval(choice.loss_avoided))})"
        return option_row(choice, standing) | {f"Loss avoided ({currency})": avoided}
    return {
        "Option": value.outcome.label,
        f"Cost ({currency})": text.number(value.outcome.cost),
        "Days closed over the life": text.number(value.days_closed, 2),
        "Benefit over cost": "–" if ratio is None else f"{ratio:z.2f}",
        f"Loss avoided ({currency})": f"{avoided} ± {text.number(value.margin, 2)}",
    }


def _ranking(result: RetrofitResult, found: Decision) -> None:
    st.markdown(f"**{text.markdown(decision_sentence(found))}**")
    rows = [_row(value, result) for value in found.ranked if value.outcome.buildable]
    layout.table(rows, "retrofit-decision")
    source = "the assessment's" if found.recommendation else "from Park and Ang's index"
    st.caption(
        text.markdown(
            f"These figures are {source}, for earthquakes of every size over the life, on "
            f"{found.motions}. The advised option is first, and a range is the 95% sampling "
            "interval."
        )
    )
    if not found.recommendation:  # the assessment's are above
        layout.warnings(found.warnings)
    currency = result.scenario.lifetime.loss.currency
    layout.chart(charts.cost_and_loss(found, currency), "retrofit-cost-and-loss")


def decision(result: RetrofitResult) -> None:
    answer, s = st.container(), result.scenario
    st.markdown("**Your target and costs** (the defaults are placeholders)")
    target = ["assessment.tolerable_collapse_percent", "assessment.tolerable_years"]
    keys = ["lifetime.loss.replacement_cost", "lifetime.loss.discount_rate", "lifetime.years"]
    costs = [f"retrofit.costs.{name}" for name in s.retrofit.costs.in_use]
    inputs.grid([*costs, *keys, *target * s.retrofit.is_assessed], 4)
    with answer, layout.guard():
        if _waits(result):
            # Only what the time histories read calls for a new request.
            bridge = s.pier, s.frame, s.materials, s.jacket, s.bearing, s.isolator, s.dynamics
            asked = bridge, s.motions, s.site.ground, s.seed, s.retrofit.basis
            if not layout.on_request("Weigh the costs", "decision", asked, result.decide):
                return
        with st.spinner(WEIGHING):
            found = result.decide()
        _ranking(result, found)
