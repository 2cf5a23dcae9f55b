import pytest

from engine.studies.correlation.estimates import capacities_template

pytestmark = pytest.mark.browser

CHARTS = {
    "By mode": 0,
    "Sweeps": 2,
    "Steel for equal safety": 0,
    "Capacity ratio": 2,
    "The paper's piers": 1,
    "Estimate": 1,
    "Demands": 2,
    "Soil": 1,
    "What varies together": 1,
}
FIRST_CELL = {"x": 100, "y": 52}


def test_every_tab_draws_and_an_invalid_matrix_is_offered_a_repair(visitor):
    visitor.open("correlation")
    first = visitor.headlines
    for name, count in CHARTS.items():
        visitor.tab(name)
        assert visitor.main.locator(".js-plotly-plot").count() == 1 + count, name
        assert not visitor.errors
    visitor.type("correlation.matrix.mu_vc", -0.95)
    assert "not valid" in visitor.errors and not visitor.headlines
    visitor.click("Use the nearest valid matrix")
    assert not visitor.errors and visitor.headlines[2] != first[2]
    assert "nearest valid matrix is used" in visitor.main.inner_text()


@pytest.mark.thorough
def test_an_uploaded_table_and_an_edited_layer_reach_the_answer(visitor):
    visitor.open("correlation").tab("Estimate")
    first = visitor.headlines
    visitor.main.get_by_text("A table of piers").click()
    table = {"name": "piers.csv", "mimeType": "text/csv", "buffer": capacities_template()}
    visitor.settle().upload("pier-table", table).click("Use these 15 correlations, from 6 piers")
    if visitor.errors:
        visitor.click("Use the nearest valid matrix")
    assert visitor.headlines[2] != first[2]

    visitor.tab("Soil").widget("correlation.soil.enabled").locator("label").first.click()
    thin = visitor.settle().headlines
    assert thin[0] != first[0]
    grid = visitor.main.get_by_test_id("stDataFrame")
    grid.scroll_into_view_if_needed()
    visitor.settle()
    # The grid is a canvas, which takes a click only where the pointer already hovers.
    grid.hover(position=FIRST_CELL)
    grid.click(position=FIRST_CELL, delay=50)
    visitor.settle().page.keyboard.press("Enter")
    visitor.page.locator(".gdg-input").fill("22")
    visitor.page.keyboard.press("Enter")
    visitor.page.get_by_text("TG is 0.48 s").wait_for()
    deep = visitor.settle().headlines
    assert float(deep[0].replace("−", "-")) < float(thin[0])
    assert visitor.tab("What varies together").tab("Soil").headlines == deep
