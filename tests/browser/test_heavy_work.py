"""A small link that means minutes of work. The server's log tells when that has stopped."""

import pytest

from engine.formats.link import scenario_token
from engine.scenario import Scenario
from engine.scenario.edits import edited

pytestmark = pytest.mark.browser

HEAVY = {
    "name": "Confidential viaduct",
    "motions.count": 1000,
    "lifetime.samples": 1000,
    "lifetime.bands_per_decade": 20,
    "pier.height_m": 2.0,
    "pier.carried_weight_kn": 100.0,
}


def test_heavy_work_asks_and_stops_for_cancel_a_new_input_and_a_closed_tab(visitor, new_visitor):
    token = scenario_token(edited(Scenario(), HEAVY))
    server, cancelled = visitor.server, "job cancelled name=lifetime"
    before = server.log.count(cancelled)

    def start():
        visitor.page.get_by_role("button", name="Run it").click()
        visitor.main.get_by_text("Working… ").wait_for()
        visitor.page.get_by_role("button", name="Run it").wait_for(state="hidden", timeout=5000)

    assert "This is a heavy calculation" in visitor.open(f"lifetime?s={token}").main.inner_text()
    assert not visitor.headlines
    start()
    assert "You cancelled" in visitor.click("Cancel").main.inner_text()
    start()
    visitor.slide("pier.height_m", 1, "sidebar")
    assert "This is a heavy calculation" in visitor.main.inner_text()
    assert server.log.count(cancelled) == before + 2
    start()
    bystander = new_visitor().page
    visitor.page.close()
    for _ in range(600):
        if server.log.count(cancelled) == before + 3:
            break
        bystander.wait_for_timeout(100)
    assert server.log.count(cancelled) == before + 3
    assert "Confidential" not in server.log


def test_a_heavy_report_asks_and_can_be_cancelled_and_compare_shows_its_progress(visitor):
    visitor.open(f"compare?s={scenario_token(edited(Scenario(), HEAVY))}")
    share = visitor.page.get_by_test_id("stPopoverBody")

    def run_and_cancel(place):
        place.get_by_role("button", name="Run it").click()
        place.get_by_text("Working… ").wait_for()
        place.get_by_role("button", name="Cancel").click()
        visitor.settle()

    run_and_cancel(visitor.main)
    visitor.click("Share").click("Report")
    assert "Report (HTML): This is a heavy calculation" in share.inner_text()
    run_and_cancel(share)
    assert share.get_by_role("button", name="Run it").count() == 1
    visitor.click("Not now")
    assert share.get_by_role("button", name="Report").count() == 1
    assert "Failed" not in share.inner_text()
