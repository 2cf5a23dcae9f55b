"""``import pierscope``."""

import re
import sys

import numpy as np
import pandas as pd
import pytest

import pierscope as api
from engine.formats.scenario_file import write_scenario
from engine.motion.suites import built_in_suite
from tests.support import api_user
from tests.support.files import at2
from tests.support.needs import ROOT
from ui.studies import RUNNABLE

QUICK = {"motions.count": 20}


def write_records(folder, count):
    folder.mkdir()
    for record in built_in_suite()[:count]:
        (folder / f"{record.name}.AT2").write_bytes(at2(record.acceleration[:1500] / 9.80665))
    return folder


def test_a_program_outside_the_checkout_runs_and_is_type_checked(tmp_path):
    api_user.check(sys.executable, tmp_path)


def test_the_manuals_code_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    next(write_records(tmp_path / "records", 12).iterdir()).rename("kobe.AT2")
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", manual, flags=re.DOTALL)), names)
    assert names["facts"]["motions"] == "12 uploaded records"
    assert names["collapse"][0.3] > names["collapse"][0.1]
    assert list(names["ranked"]["id"]) == ["B", "A"]
    assert re.search(r"print\(error\)  # (.*)", manual)[1] in capsys.readouterr().out


@pytest.mark.parametrize(
    ("study", "first", "rows"),
    [
        ("assessment", "none", 6),
        ("pier", "longitudinal", 2),
        ("reliability", None, 6),
        ("design", "before", 2),
        ("correlation", None, 3),
        ("lifetime", "flexure", 3),
        ("fragility", "slight", 4),
        ("retrofit", "none", 6),
    ],
)
def test_each_study_gives_the_commands_json_a_table_a_chart_and_a_few_lines(
    pierscope, study, first, rows
):
    result = api.run(study, api.load().with_inputs(QUICK))
    assert result.to_json() == pierscope.json("run", study, "--set", "motions.count=20")
    frame = result.to_frame()
    assert len(frame) == rows
    assert first in (None, frame["name"][0])
    assert [len(result.to_frame(name)) for name in result.tables] == [
        len(result.to_json()[name]) for name in result.tables
    ]
    assert result.plot().data
    lines = str(result).splitlines()
    assert lines[0] == result.sentence
    assert len(lines) <= 6 + len(result.warnings)
    assert all(f"Warning: {warning}" in lines for warning in result.warnings)


@pytest.mark.parametrize("study", ["reliability", "design"])
def test_the_portal_frame_has_a_table_too(study):
    assert not api.run(study, "portal-frame").to_frame().empty


def test_a_bridge_comes_from_a_path_and_takes_a_sweeps_numpy_values(tmp_path):
    changed = api.load("modern-pier").with_inputs({"pier.bar_count": np.arange(90, 99)[0]})
    (tmp_path / "mine.toml").write_text(write_scenario(changed), encoding="utf-8")
    assert api.load(tmp_path / "mine.toml").pier.bar_count == 90
    assert api.load("modern-pier").pier.bar_count != 90


@pytest.mark.parametrize("study", RUNNABLE)
def test_given_records_change_the_answer_or_a_warning_names_them(study, tmp_path):
    folder, bridge = write_records(tmp_path / "records", 3), api.load().with_inputs(QUICK)
    result = api.run(study, bridge, folder)
    changed = result.headlines != api.run(study, bridge).headlines
    assert changed != any("3 records not used" in warning for warning in result.warnings)


def test_an_unreadable_record_is_named_and_the_rest_are_used(tmp_path):
    (write_records(tmp_path / "records", 2) / "notes.txt").write_text("no numbers here")
    result = api.run("assessment", records=[tmp_path / "records", built_in_suite()[5]])
    assert result.to_json()["motions"] == "3 uploaded records"
    assert "notes.txt" in result.warnings[0]


def test_the_lookup_takes_the_users_units():
    """Karim and Yamazaki's eq 14 gives λ = 5.685 for slight damage at h = 10 m and θ = 1.32."""
    frame = api.lookup(10, 1.32, at=np.exp(5.685) / 980.665, unit="g").to_frame()
    assert frame["median"][0] == pytest.approx(np.exp(5.685), rel=1e-3)
    assert frame["exceedance"][0] == pytest.approx(0.5, abs=1e-3)


def test_a_screening_equals_the_commands(pierscope):
    result = api.screen("sample", magnitude=7.5, epicentre=(38.3, 141.1), budget=100)
    flags = "--magnitude", 7.5, "--epicentre", 38.3, 141.1, "--budget", 100
    assert result.to_json() == pierscope.json("screen", "sample", *flags)


def test_a_frames_bad_row_is_rejected_and_its_text_stays_text():
    table = pd.DataFrame({"id": ["<b>", "B"], "h": [10, -4], "theta": [1.2, 1]}).set_index("id")
    result = api.screen(table, at=600, columns={"height_m": "h"}, records=built_in_suite()[:1])
    assert list(result.to_frame("rejected")["id"]) == ["B"]
    assert "1 record not used" in str(result)
    assert "&lt;b&gt; is most at risk" in result._repr_html_()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: api.load("modren-pier"), "modern-pier"),
        (lambda: api.run("assess"), "There are: pier, assessment"),
        (lambda: api.run(api.load(), "pier"), "Scenario is not a study"),
        (lambda: api.run("pier", {"pier.height_m": 3}), "not as dict"),
        (lambda: api.run("fragility", records="nowhere"), "nowhere"),
        (lambda: api.run("pier").to_frame("curves"), "no table"),
        (lambda: api.lookup(10, at=600), "theta or era"),
        (lambda: api.lookup(10, 1, at=600, measure="PGD"), "measure must be"),
        (lambda: api.screen("sample", at=600, years=50), "only one"),
        (lambda: api.screen("sample", magnitude=7), "epicentre"),
    ],
)
def test_a_slip_is_refused_with_its_cause(call, cause):
    with pytest.raises(api.InputError, match=cause):
        call()


def test_every_record_that_goes_unused_is_mentioned(tmp_path):
    folder = write_records(tmp_path / "records", 2)
    write_records(folder / "more", 3)
    (folder / "copy.AT2").write_bytes((folder / "Synthetic 001.AT2").read_bytes())
    said = " ".join(api.run("pier", records=folder).warnings)
    assert "more is a folder within a folder" in said
    assert "copy.AT2 repeats Synthetic 001" in said
    assert "were empty" in api.run("pier", records=folder.glob("*.txt")).warnings[0]
    assert "in m/s²" in api.run("pier", records=built_in_suite()[0], unit="g").warnings[0]
    assert api.run("pier", records=None).warnings == api.run("pier").warnings


def test_shaking_in_the_wrong_unit_is_never_taken_in_silence():
    assert "read as gal" in " ".join(api.screen("sample", at=0.6).warnings)
    assert "was gal meant" in api.lookup(10, 1.3, at=600, unit="g").warnings[-1]
    with pytest.raises(api.InputError, match="always in gal"):
        api.screen("sample", at=0.6, unit="g")


def test_headlines_have_the_jsons_fractions_and_units():
    found = api.lookup(10, era=1964.0, at=600)
    assert found.headlines["damage_probability"] == pytest.approx(
        sum(found.to_json()["state_probabilities"][3:])
    )
    pier = api.run("pier")
    assert pier.headlines["strength_kn"] == pier.to_json()["longitudinal"]["flexural_strength_kn"]


def test_no_cell_of_the_assessments_table_is_a_list():
    frame = api.run("assessment", api.load().with_inputs(QUICK)).to_frame()
    assert not frame.map(lambda cell: isinstance(cell, list)).any(axis=None)
    assert (
        frame["life.exceedance_intervals.complete.high"] > frame["life.exceedance.complete"]
    ).all()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: api.lookup(10, 1.3, at=[300, 600]), "at must be one number"),
        (lambda: api.screen([{"id": "A"}], at=600), "a file or a DataFrame"),
        (lambda: api.run("pier", records=np.zeros(9), dt=0.01), "Record objects"),
        (lambda: api.run("pier", records=""), "Record objects"),
        (lambda: api.load().with_inputs({"pier": {"height_m": 12}}), '"pier.height_m"'),
    ],
)
def test_a_value_of_the_wrong_kind_is_refused_with_its_cause(call, cause):
    with pytest.raises(api.InputError, match=cause):
        call()
