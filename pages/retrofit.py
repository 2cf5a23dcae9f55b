"""Retrofit: how damage spreads during the shaking, as built and with each retrofit."""

from ui import navigation, study
from ui.studies.retrofit import chain_views, decision_views, views
from ui.studies.retrofit.question import QUESTION

VIEWS = {
    "All options": views.options,
    "Decision": decision_views.decision,
    "Side effects": views.side_effects,
    "Interactions": chain_views.interactions,
    "Stages": chain_views.stages,
    "Matrix parameters": chain_views.parameters,
    "Many motions": chain_views.many_motions,
}
DECIDING = ("All options", "Decision", "Side effects")


def show() -> None:
    study.page(
        QUESTION,
        views.controls,
        VIEWS,
        views.more_controls,
        views.stage,
        deciding=DECIDING,
        advice=decision_views.advice,
    )


if __name__ == "__main__":
    navigation.start_app()
