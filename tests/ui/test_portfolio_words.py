"""What the Portfolio page says, where the plain reading of a ranking would mislead."""

import pytest

from engine.errors import InputError
from engine.formats.inventory import read_inventory
from engine.scenario import Scenario
from engine.studies.portfolio import budget, ranking, tables
from engine.studies.portfolio.opening import scenario_of
from engine.studies.portfolio.piers import strengths
from engine.studies.portfolio.screening import screen
from engine.studies.portfolio.shaking import CityHazard, Level
from engine.units import GAL
from ui.studies.portfolio import spending, words

TRIPLETS = "id,era,height_m\nNew,2010,10\nA,1965,10\nB,1965,10\nC,1965,10\n"
STRONG = Level(600 * GAL)


def screened(rows, shaking=STRONG, formula=False):
    return screen(strengths(read_inventory(rows.encode(), "list.csv"), formula=formula), shaking)


def said(result):
    return " ".join(ranking.cautions(result))


def spent(rows, amount):
    result, scenario = screened(rows), Scenario()
    return spending.sentence(result, budget.plan(result, amount, scenario.lifetime.loss), scenario)


def test_no_bridge_is_singled_out_from_its_equals():
    result = screened(TRIPLETS)
    assert tables.sentence(result).endswith("; 3 bridges share the highest risk.")
    assert words.account(result, 3).facts[0].startswith("Rank 3 of 4, level with 2 others:")
    assert words.account(result, 0).facts[0].startswith("Rank 4 of 4:")
    alone = screened(TRIPLETS.replace("A,1965", "A,2010").replace("C,1965", "C,2010"))
    assert tables.sentence(alone).endswith("; B is most at risk.")


@pytest.mark.parametrize(("first", "parted"), [(1, True), (2, True), (3, False), (4, False)])
def test_a_cut_among_equals_is_said(first, parted):
    result = screened(TRIPLETS).cut(first)
    assert ("cut among 3 bridges" in said(result)) == parted
    assert (words.headlines(result)[2].detail == "cut among 3 of equal risk") == parted


def test_the_formula_says_that_it_takes_us_bridges_for_japanese_and_offers_no_pier():
    rows = "id,era,spans,hazus_class\nA,1965,3,HWB17\n"
    result = screened(rows, formula=True)
    assert "Japanese" in said(result) and not said(screened(rows))
    assert result.covered.size and not words.account(result, 0).has_pier
    with pytest.raises(InputError, match="no pier to open"):
        scenario_of(result.inventory, 0, Scenario())


def test_the_formula_says_that_it_reads_no_retrofit():
    rows = "id,era,height_m,retrofit\nA,1965,10,jacket\nB,1965,12,no\n"
    assert "does not read: 1 bridge" in said(screened(rows, formula=True))
    assert not said(screened(rows))


def test_over_years_a_bridge_is_not_said_to_meet_one_level():
    result = screened("id,era,height_m,city\nA,1965,10,Sendai\n", CityHazard(50))
    facts = " ".join(words.account(result, 0).facts)
    assert "PGA with a return period of 50 years" in facts and "by the 1997 curves" in facts


def test_money_says_what_it_rests_on():
    priced = "id,era,height_m,replacement_cost,retrofit_cost\nA,1965,10,9000,700\n"
    assert spent(TRIPLETS, 500).startswith("At assumed costs, spending")
    assert spent(priced, 800).startswith("Spending 700 million yen on 1 bridge")
    assert spent(priced, 500).endswith("no retrofit: the cheapest costs 700 million yen.")
    assert "unknown" in spent("id,era,spans\nA,1965,1\n", 500)
    unpaid, currency = spending.cut_warnings(screened(priced).cut(0), Scenario())
    assert "does not pay" in unpaid and "are read as million yen" in currency
    assert "gives no costs" in spending.currency_note(screened(TRIPLETS), Scenario())


def test_the_command_says_the_same_of_ties(pierscope, tmp_path):
    (path := tmp_path / "list.csv").write_text(TRIPLETS, encoding="utf-8")
    printed = pierscope.text("screen", path, "--at", 600, "--first", 2)
    assert "3 bridges share the highest risk" in printed and "cut among 3 bridges" in printed
