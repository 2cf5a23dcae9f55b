"""Fragility: lookups by year, Hazus class or h and θ, and the scenario's own bridge."""

from ui import navigation, state, study
from ui.studies.fragility import (
    address_views as address,
    control_views as controls,
    lookup_question,
    question as fragility,
    road_views,
    views,
)

DECIDING = ("Numbers", "Design eras", "Export")


def show() -> None:
    address.arrive()
    # A presentation steps through the six answers for the scenario's own bridge.
    view = "simulated" if state.presenting() else address.view()
    if view in address.ROAD_VIEWS:
        road_views.page()
        return
    address.problems()
    if view == "lookup":
        study.page(lookup_question.QUESTION, controls.lookup, views.LOOKUP_TABS, deciding=DECIDING)
    else:
        study.page(
            fragility.QUESTION,
            controls.simulated,
            views.SIMULATED_TABS,
            controls.more,
            deciding=DECIDING,
        )
    address.publish()


if __name__ == "__main__":
    navigation.start_app()
