"""Every kind of pier goes through every study, and its steel is weighed as it is drawn."""

import math

import pytest

import pierscope
from engine.structure.bridge import Bridge
from engine.studies.design.steel import masses
from tests.support.piers import example, older
from ui.studies import RUNNABLE

QUICK = {
    "motions.count": 12,
    "motions.matched_count": 5,
    "lifetime.samples": 20,
    "lifetime.bands_per_decade": 4,
}
KINDS = {
    "hollow oval": older(
        shape="oval",
        depth_m=3,
        width_m=6,
        wall_thickness_m=0.6,
        height_m=20,
        inner_bar_share=0.4,
        bar_size="#11",
        bar_count=160,
        hoop_size="16mm",
        hoop_spacing_m=0.15,
        hoop_legs=6,
    ),
    "bent, cut off": older(
        columns=3, depth_m=2, width_m=1.6, clear_height_m=8.5, cutoff_share=0.3, cutoff_height_m=6
    ).with_inputs({"site.edition": "2012", "site.motion_type": "I"}),
    "fukae": example("fukae-pier"),
}


@pytest.mark.parametrize("study", RUNNABLE)
@pytest.mark.parametrize("kind", KINDS)
def test_what_is_new_in_a_pier_moves_every_studys_answer(kind, study):
    scenario = KINDS[kind].with_inputs(QUICK)
    plain = {"pier.wall_thickness_m": 0, "pier.columns": 1, "pier.cutoff_share": 0}
    found, without = (
        pierscope.run(study, each) for each in (scenario, scenario.with_inputs(plain))
    )
    assert found.to_json() | {"warnings": []} != without.to_json() | {"warnings": []}
    assert found.plot().data


def test_steel_is_weighed_by_hand():
    hoops = {"hoop_diameter_mm": 20, "hoop_spacing_m": 0.1, "cover_m": 0.1}
    leg = math.pi * 0.01**2 / 0.1
    oval = older(shape="oval", depth_m=2, width_m=5, hoop_legs=5, columns=2, **hoops)
    bars, ties = masses(Bridge.of(oval))
    assert bars == pytest.approx(2 * 7850 * 10 * 0.01 * (6 + math.pi))
    assert ties == pytest.approx(2 * 7850 * 10 * leg * (6 + 1.8 * math.pi + 3 * 1.8))
    cut = {"cutoff_share": 0.5, "cutoff_height_m": 4, "cutoff_hoop_share": 0.5}
    tube = older(
        shape="circular", depth_m=4, wall_thickness_m=0.5, inner_bar_share=0.4, **hoops, **cut
    )
    bars, rings = masses(Bridge.of(tube))
    assert bars == pytest.approx(7850 * 7 * 0.01 * math.pi * (16 - 9) / 4)
    assert rings == pytest.approx(7850 * 7 * leg * math.pi * (3.8 + 3.2))


@pytest.mark.parametrize("study", ["reliability", "retrofit"])
def test_the_type_i_earthquake_of_2012_is_the_harder(study):
    scenario = older().with_inputs(QUICK | {"site.motion_type": "I"})
    before, since = (
        pierscope.run(study, scenario.with_inputs({"site.edition": edition})).raw
        for edition in ("1996", "2012")
    )
    if study == "reliability":
        assert since.solution.pf > before.solution.pf
    else:
        assert since.in_place.days_closed > before.in_place.days_closed


def test_a_new_design_has_no_cut_off():
    cut = older(height_m=6, cutoff_share=0.7, cutoff_height_m=4, cutoff_hoop_share=0.3)
    found, whole = (pierscope.run("design", each) for each in (cut, older(height_m=6)))
    assert "with no cut-off" in found.sentence
    assert found.raw.changes == whole.raw.changes | {
        "pier.cutoff_share": 0,
        "pier.cutoff_height_m": 0,
    }
    assert found.raw.buildable().changes["pier.cutoff_share"] == 0


def test_an_inventory_says_where_it_leaves_out_a_cut_off_and_checks_a_bent_both_ways(tmp_path):
    (file := tmp_path / "piers.csv").write_text(
        "id,height_m,era,depth_m,width_m,columns,carried_weight_kn,longitudinal_ratio,"
        "hoop_volumetric_ratio,cutoff_share,cutoff_height_m\n"
        "by era,10,1970,,,,,,,0.5,4\n"
        "bent,10,,1.5,1.5,2,6000,0.01,0.0032,,\n"
    )
    said = " ".join(pierscope.screen(file, at=600, formula=True).warnings)
    assert "Ranked without their cut-off, hollow or bent" in said
    assert "Liable to fail in shear" in said
