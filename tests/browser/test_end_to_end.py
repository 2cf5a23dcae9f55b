"""The main job, on the real server: one bridge, real records, six answers."""

import pytest

from tests.support import dashboard
from ui.navigation import GROUPS
from ui.studies import STUDIES

pytestmark = pytest.mark.browser

RECORDS = "RSN11*.AT2", "KOBE_*.AT2", "RSN10*.AT2", "RSN7*.AT2"


def study_answers(visitor):
    answers = {}
    for key, title in STUDIES.items():
        visitor.go(title)
        if key == "fragility":
            visitor.main.get_by_text("This bridge", exact=True).first.click()
            visitor.settle()
        assert visitor.errors == "", title
        assert visitor.drawn_traces > 0, title
        answers[key] = visitor.answer, visitor.headlines
    return answers


def test_records_and_a_changed_pier_reach_every_page(visitor, shared):
    outside = []
    visitor.page.on("request", lambda request: outside.append(request.url))
    before = study_answers(visitor.open())

    files = [path for pattern in RECORDS for path in sorted((shared / "records").glob(pattern))]
    visitor.go("Ground motions").upload("records", files)
    assert f"{len(files)} uploaded records" in visitor.answer
    for tab in ("Traces", "All records", "The pier's response"):
        assert visitor.tab(tab).errors == ""
    strength = visitor.go("Bridge").headlines
    assert visitor.type("pier.height_m", 13).headlines != strength

    after = study_answers(visitor)
    assert [key for key in STUDIES if after[key] == before[key]] == []
    for title in (title for group in GROUPS.values() for title in group.values()):
        if title not in STUDIES.values():
            assert visitor.go(title).errors == "", title
    assert "13 m high" in visitor.go("Overview").main.inner_text()
    assert f"{len(files)} uploaded records" in visitor.go("Ground motions").answer
    assert [url for url in outside if url.startswith("http") and "//127.0.0.1:" not in url] == []


def test_an_impossible_pier_is_named_and_the_other_inputs_are_kept(visitor):
    kept = visitor.open("bridge").type("pier.width_m", 3.6).headlines
    for key, bad, good, cause in (
        ("pier.cover_m", 2, 0.12, "past the centre"),
        ("pier.carried_weight_kn", 900000, 6000, "crushes"),
        ("pier.height_m", -4, 10, "Height h must be at least 0.1 m"),
    ):
        assert cause in visitor.type(key, bad).errors
        assert visitor.headlines == kept
        assert visitor.type(key, good).errors == ""
    assert visitor.widget("pier.width_m").locator("input").input_value() == "3.6"


def test_quick_edits_are_all_kept(visitor):
    visitor.open("bridge")
    for _ in range(3):
        visitor.slide("pier.height_m", 3, "sidebar")
    assert visitor.widget("pier.height_m").locator("input").input_value() == "14.5"


def test_a_broken_record_is_named_and_nobody_else_sees_the_good_one(new_visitor, shared, tmp_path):
    good = shared / "records" / "KOBE_NIS000.AT2"
    broken = tmp_path / "cut.AT2"
    broken.write_bytes(b"".join(good.read_bytes().splitlines(keepends=True)[:100]))
    first = new_visitor().open("motions").upload("records", [broken, good])
    assert "cut.AT2" in first.main.inner_text()
    assert "NPTS" in first.main.inner_text()
    assert "1 uploaded record" in first.answer
    second = new_visitor().open("motions")
    assert "built-in" in second.answer
    assert "NIS000" not in second.page.content()


@pytest.mark.thorough
def test_every_source_on_the_validation_page_computes(visitor, shared):
    sources = visitor.open("validation").page.locator(".st-key-validation-source button").all()
    assert len(sources) >= 9
    for source in sources:
        source.click()
        assert visitor.settle().errors == ""
        assert "✗" not in visitor.main.inner_text(), source.inner_text()
    visitor.main.get_by_text("Laboratory columns", exact=True).click()
    visitor.settle().upload("column-tests", shared / "column_tests.csv")
    assert "of 101 tests" in visitor.answer
    visitor.main.get_by_text("The code's ultimate moment").click()
    assert "77 flexural failures" in visitor.settle().main.inner_text()


def test_the_first_start_shows_the_overview_and_the_lookup_before_anything_has_compiled(
    new_visitor, tmp_path
):
    """numba is made to hang, so whatever appears has not waited for it."""
    (tmp_path / "sitecustomize.py").write_text(
        "import threading, numba.core.dispatcher as d\n"
        "d.Dispatcher.compile = lambda *_: threading.Event().wait()\n",
        encoding="utf-8",
    )
    with dashboard.server(environment={"PYTHONPATH": str(tmp_path)}) as server:
        visitor = new_visitor(server)
        visitor.page.goto(server.url)
        visitor.page.get_by_text("Compiling the fast routines").wait_for()
        visitor.main.get_by_role("link", name="Look up a bridge").click()
        visitor.main.get_by_test_id("stMetricValue").first.wait_for()
        assert "typical Japanese bridge" in visitor.answer


def test_one_switch_reveals_the_method_on_every_page(visitor):
    tabs = visitor.main.get_by_role("tab")
    visitor.open("reliability")
    assert tabs.all_inner_texts() == ["What matters", "Each limit"]
    assert "Convergence" in visitor.method_details().main.inner_text()
    visitor.go("Bridge").go("Fragility").main.get_by_text("By h and θ").click()
    visitor.settle()
    assert "Your own formula" in tabs.all_inner_texts()
