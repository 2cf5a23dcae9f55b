"""The address holds the work."""

import hashlib
import tomllib
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest

from engine.formats import link
from engine.formats.scenario_file import write_scenario
from engine.formats.workspace_file import read_workspace, write_workspace
from engine.motion.record import Record
from engine.motion.suites import using_records
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.workspace import Pin, Workspace
from tests.support import dashboard
from tests.support.sharing import NAME, download, open_file, unusual_scenario

pytestmark = pytest.mark.browser


def saved_inputs(visitor):
    visitor.expand("Rename, save or open")
    return tomllib.loads(download(visitor, "Save the scenario").decode())


def heading(visitor):
    return visitor.sidebar.get_by_role("heading").first.inner_text()


def address(visitor):
    return visitor.page.url.removeprefix(visitor.server.url + "/")


def test_a_link_restores_every_input_in_a_fresh_browser_on_another_server(new_visitor):
    scenario = unusual_scenario()
    sender = new_visitor().open("bridge?other=kept")
    open_file(sender, "s.toml", write_scenario(scenario).encode())
    sender.click("Pin").click("Share")
    shared = sender.page.locator(".st-key-link code").inner_text()
    assert parse_qs(urlsplit(shared).query) == parse_qs(urlsplit(sender.page.url).query)
    assert "other=kept" in shared
    with dashboard.server() as restarted:
        receiver = new_visitor(restarted).open(shared.removeprefix(sender.server.url + "/"))
        assert receiver.main.get_by_role("heading").first.inner_text() == "Bridge"
        assert heading(receiver) == NAME
        assert receiver.page.get_by_role("button", name="Compare (1)").count() == 1
        assert saved_inputs(receiver) == scenario.model_dump(mode="json")


def test_back_reload_and_a_damaged_link_all_keep_the_work(visitor):
    visitor.open("bridge").click("Pin").type("pier.height_m", 12).type("pier.height_m", 14)
    taller = visitor.headlines
    visitor.go("Ground motions").choose("site.city", "Tokyo", "sidebar")
    good = address(visitor).replace("motions", "bridge", 1)

    def kept():
        visitor.settle()
        assert (address(visitor), visitor.headlines) == (good, taller)
        assert visitor.page.get_by_role("button", name="Compare (1)").count() == 1

    visitor.page.go_back()
    kept()
    visitor.page.reload()
    kept()
    visitor.open(good[: good.index("s=") + 25])
    visitor.page.wait_for_url(f"{visitor.server.url}/bridge?s=*&p=*")
    kept()
    assert "damaged or cut short" in visitor.errors
    open_file(visitor, "new.toml", b"format_version = 2")
    assert "newer Pierscope" in visitor.errors
    kept()
    pasted = visitor.page.get_by_label("Open a link", exact=True)
    token = link.scenario_token(Scenario(name="Pasted"))
    pasted.fill(f"<http://127.0.0.1/?s={token[:20]} {token[20:]}>")
    pasted.press("Enter")
    assert (heading(visitor.settle()), visitor.errors) == ("Pasted", "")


@pytest.mark.thorough
def test_a_link_with_a_thousand_record_names_opens_and_asks_for_them(new_visitor):
    digests = (hashlib.sha256(bytes(n)).hexdigest() for n in range(1000))
    names = [f"{digest[-12:]}.AT2 #{digest[:16]}" for digest in digests]
    scenario = edited(Scenario(), {"motions.suite": "uploaded", "motions.uploaded": names})
    assert len(link.scenario_token(scenario)) > 16 * 1024
    sender = new_visitor().open("bridge")
    open_file(sender, "s.toml", write_scenario(scenario).encode())
    sender.click("Pin").go("Lifetime risk")
    assert len(urlsplit(sender.page.url).query) < 100
    receiver = new_visitor().open(address(sender))
    receiver.main.get_by_text("1,000 of them").wait_for()
    assert "not loaded" in receiver.settle().errors
    assert not receiver.headlines
    other = b"time_s,acceleration_gal\n0,0\n0.01,90\n0.02,-70\n0.03,20\n0.04,0\n"
    file = {"name": "other.csv", "mimeType": "text/csv", "buffer": other}
    receiver.go("Ground motions").upload("records", file)
    assert receiver.page.get_by_role("button", name="Use the loaded records").count() == 1
    assert saved_inputs(receiver)["motions"]["uploaded"] == names


def test_a_workspace_carries_the_pins_and_the_records(visitor):
    records = tuple(
        Record(f"Wave {n}", 0.02, np.random.default_rng(n).normal(size=400)) for n in range(2)
    )
    current, earlier = (
        edited(Scenario(), {"name": record.name, **using_records([record])}) for record in records
    )
    work = Workspace(current, (Pin(earlier, records[1:]),), 0, records[:1])
    open_file(visitor.open("lifetime"), "w.pierscope", write_workspace(work))
    assert (heading(visitor), visitor.errors) == ("Wave 0", "")
    assert "Wave 1" in visitor.main.locator(".legend").first.text_content()
    assert read_workspace(download(visitor, "Save the workspace"), "w") == work
    assert heading(visitor.click("Undo")) == "Older pier in Sendai"
