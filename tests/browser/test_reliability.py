import pytest

pytestmark = pytest.mark.browser

MODEL = """variables.u = {{ distribution = "normal", mean = 0, sd = 1 }}
limit_states."<b>g</b>" = "{expression}"
"""


def open_every_tab(visitor):
    for name in reversed(visitor.method_details().main.get_by_role("tab").all_inner_texts()):
        assert not visitor.tab(name).errors


def test_the_bridge_and_its_table_of_variables(visitor):
    before = visitor.open("reliability").headlines
    assert "design limit" in visitor.answer
    assert visitor.page.locator(".st-key-chart-reliability .main-svg .trace").count() == 2
    chart = visitor.page.locator(".st-key-chart-reliability .js-plotly-plot").element_handle()
    drawn = chart.text_content()
    assert f"β {visitor.slide('pier.height_m', 1, 'sidebar').headlines[0]}" in chart.text_content()
    assert chart.is_visible()  # the same chart, redrawn in place
    assert visitor.click("Undo").headlines == before
    assert sorted(chart.text_content()) == sorted(drawn)
    open_every_tab(visitor)

    table = visitor.tab("Random variables").main.get_by_test_id("stDataFrame")

    def type_last_cov(value):
        table.scroll_into_view_if_needed()
        box = table.bounding_box()
        visitor.page.mouse.dblclick(box["x"] + box["width"] - 40, box["y"] + box["height"] - 18)
        editor = visitor.page.locator("#portal input")
        editor.fill(value)
        editor.press("Enter")
        return visitor.settle()

    assert "at most 2" in type_last_cov("7").errors
    assert visitor.headlines == before
    assert not type_last_cov("0.1").errors
    assert visitor.headlines != before
    assert visitor.click("Back to the paper's table").headlines == before


@pytest.mark.thorough
def test_the_portal_frame_and_a_typed_model(visitor, tmp_path):
    visitor.open("reliability").choose("reliability.model", "Portal frame (textbook)")
    assert visitor.headlines[1] == "0.43%"
    assert visitor.tab("Mechanisms").drawn_traces == 5

    box = visitor.choose("reliability.model", "My own model").main.locator("textarea")

    def type_model(expression):
        box.fill(MODEL.format(expression=expression))
        box.press("Control+Enter")
        return visitor.settle()

    assert "function eval is not allowed" in type_model("eval(u)").errors
    assert "eval(u)" in box.input_value()
    assert type_model("3 - u").headlines[::2] == ["3.00", "<b>g</b>"]

    (tmp_path / "safe.toml").write_text(MODEL.format(expression="1 + u^2"), encoding="utf-8")
    assert "No way to fail" in visitor.upload("model-file", tmp_path / "safe.toml").answer
    assert "1 + u^2" in box.input_value()
    open_every_tab(visitor)
