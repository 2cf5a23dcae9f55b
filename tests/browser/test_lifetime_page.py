import pytest

from engine.formats.catalogue import catalogue_template

pytestmark = pytest.mark.browser

TABS = ("Hazard", "Damage indices", "Equal earthquake", "Retrofit timing", "Cost", "Matrices")


def csv_file(name, content):
    return {"name": name, "mimeType": "text/csv", "buffer": content}


def test_the_answer_follows_the_city_and_every_tab_draws(visitor):
    sendai = visitor.open("lifetime").headlines
    assert visitor.choose("site.city", "Tokyo").headlines[0] != sendai[0]
    assert "100 years in Tokyo" in visitor.answer
    charts = visitor.main.locator(".js-plotly-plot")
    for tab in TABS:
        assert not visitor.tab(tab).errors
        assert charts.filter(visible=True).count() >= 2
    visitor.tab("Direct simulation").click("Simulate lifetimes")
    assert "largest gap from the chain" in visitor.main.inner_text()


def test_the_loss_is_the_assessments_until_the_chains_is_chosen(visitor):
    mechanical = visitor.open("lifetime").headlines
    assert "the assessment gives" in visitor.main.inner_text()
    assert "Its bars buckle at" in visitor.tab("Damage indices").main.inner_text()
    regression = visitor.choose("lifetime.indices", "Regressions (eq 6 and 7)").headlines
    assert "times the bending strength" in visitor.main.inner_text()
    assert (regression[0] != mechanical[0], regression[3]) == (True, mechanical[3])
    visitor.tab("Cost").choose("lifetime.consequences", "The chain's own")
    assert visitor.headlines[3] != mechanical[3]
    for tab in ("Ten cities", *TABS):
        assert not visitor.tab(tab).errors


def test_an_uploaded_hazard_is_asked_about_applied_and_kept(visitor):
    visitor.open("lifetime").tab("Hazard")
    visitor.upload("hazard-file", csv_file("site.csv", b"pga_g,probability\n0.1,0.9\n0.5,0.1\n"))
    assert "how many years" in visitor.errors
    assert "Sendai" in visitor.answer
    years = visitor.page.locator("[class*='st-key-hazard-years'] input")
    years.fill("50")
    years.press("Enter")
    assert "at the site" in visitor.settle().answer

    visitor.upload("hazard-file", csv_file("sa.csv", b"Sa(0.3) (g),rate\n0.1,0.01\n0.5,0.001\n"))
    assert "SA(0.3)" in visitor.errors
    assert "at the site" in visitor.answer

    visitor.upload("hazard-file", csv_file("list.csv", catalogue_template()))
    assert "Sendai (catalogue)" in visitor.answer
    assert "in Sendai" in visitor.choose("lifetime.hazard.source", "The city's (1997)").answer
    assert "in Tokyo unrepaired" in visitor.choose("site.city", "Tokyo").answer


def test_the_national_map_is_one_click_away_and_a_point_can_be_typed(visitor):
    assert "By the national map it is" in visitor.open("").answer
    assert "in Sendai by the national map" in visitor.click("Use the national map").answer
    visitor.go("Lifetime risk").tab("Hazard")
    assert "by the national map" in visitor.answer
    visitor.expand("Or type a point's figures from J-SHIS")
    for at, figure in enumerate((42.6, 71.7, 91.6, 130.8)):
        visitor.page.locator(f".st-key-point-V-{at} input").fill(str(figure))
    assert "at the site" in visitor.click("Use this hazard").answer
    assert "131 cm/s" in visitor.main.inner_text()


def test_a_file_of_two_curves_or_of_bare_values_is_asked_about(visitor):
    visitor.open("lifetime").tab("Hazard")
    two = b"pga_g,rate rock,rate soil\n0.1,0.01,0.02\n0.5,0.001,0.002\n"
    assert "could each be" in visitor.upload("hazard-file", csv_file("two.csv", two)).errors
    visitor.pick(visitor.page.locator("[class*='st-key-hazard-column']"), "rate soil")
    assert "'rate soil' are used" in visitor.settle().main.inner_text()

    visitor.upload("hazard-file", csv_file("wide.csv", b"lon,lat,0.1,0.5\n135,35,0.6,0.1\n"))
    years = visitor.page.locator("[class*='st-key-hazard-years'] input")
    years.fill("50")
    years.press("Enter")
    assert "as probabilities in 50 years" in visitor.settle().main.inner_text()

    visitor.upload("hazard-file", csv_file("list.csv", catalogue_template() + b"2020,38,141,?,1\n"))
    assert "1 row left out" in visitor.main.inner_text()
