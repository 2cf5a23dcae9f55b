import math
import re

import pytest
from hypothesis import given, strategies as st

from engine.errors import InputError
from engine.formats.catalogue import catalogue_template, is_catalogue, read_catalogue
from engine.formats.export import workbook_bytes
from engine.formats.hazard import hazard_sheet, hazard_template, read_hazard
from engine.risk.catalogue import fit_catalogue
from engine.risk.hazard_curve import HazardCurve
from engine.scenario.lifetime import Catalogue
from engine.units import GAL, G

OPENQUAKE = (
    "# investigation_time=50.0, imt='{}'\nlon,lat,depth,poe-0.01,poe-0.1,poe-0.4,poe-1\n"
    "140,38,0,1.0,0.9,0.1,0.0\n141,38,0,0,0,0,0\n"
)
TEN_IN_FIFTY = -math.log(0.9) / 50


def read(text, name="site.csv", **given):
    data = text if isinstance(text, bytes) else text.encode()
    return read_hazard(hazard_sheet(data, name), **given)


def test_every_reference_file_gives_the_manifests_values(shared, manifest):
    rows = [
        row for row in manifest.values() if row["format"] in ("oq_hazard_csv", "usgs_nshmp_csv")
    ]
    assert len(rows) == 5
    for row in rows:
        file = read((shared / row["path"]).read_bytes(), row["path"].rpartition("/")[2])
        pattern = r"(\d+) sites, (\d+) levels ([\d.]+)-([\d.]+) g.*first (\S+) last ([^;\s]+)"
        sites, levels, low, high, first, last = map(float, re.match(pattern, row["notes"]).groups())
        assert file.values.shape == (sites, levels)
        assert file.levels_gal[[0, -1]] * GAL / G == pytest.approx([low, high])
        assert file.values[0, [0, -1]] == pytest.approx([first, last])
        assert file.measure.name == ("SA(1.0)" if "SA1P0" in row["path"] else "PGA")


@pytest.mark.parametrize(
    "text",
    [
        "pga_gal,return_period_years\n100,50\n400,474.56\n",
        "Return period (yr);PGA [m/s²]\n474,56;4,0\n50;1,0\n",
        "PGA (cm/s2)\tAnnual rate of exceedance (1/yr)\n100\t0.02\n400\t0.0021072\n",
        "pga_gal,probability_in_50_years\n100,0.6\n400,0.1\n",
        "pga_gal,Probability of exceedance in 50 years (%)\n100,60\n400,10\n",
        "pga_gal,% chance in 50 years\n100,60%\n400,10%\n",
        "pga_gal,poe_50\n100,60%\n400,10%\n",
        "pga_gal,probability,years\n100,0.7,100\n400,0.19,100\n",
        "pga_gal,Annual probability\n0,1\n100,0.02\n400,0.002105\n",
        "Hazard at the river\n\nSA(1.0) (g),PGA (g),Return period\n.1,.102,50\n.3,.407886,474.56\n",
        "最大加速度(gal),再現期間(年)\n100,50\n400,474.56\n".encode("cp932"),
        workbook_bytes({"curve": [["PGA (gal)", "Annual rate"], [100, 0.02], [400, 0.0021072]]}),
    ],
    ids=range(12),
)
def test_each_form_of_table_gives_10_per_cent_in_50_years(text):
    assert HazardCurve.of(read(text).hazard()).rate(400 * GAL) == pytest.approx(
        TEN_IN_FIFTY, rel=1e-4
    )


def test_probabilities_of_1_and_0_give_finite_rates_and_say_so():
    curve = HazardCurve.of(read(OPENQUAKE.format("PGA")).hazard())
    assert curve.rate([0.4 * G, G, 2 * G]) == pytest.approx([TEN_IN_FIFTY, 0, 0])
    assert curve.rate(0.1 * G) < curve.rate(0.01 * G) < 1
    assert "probability of 1" in curve.warnings[0]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (OPENQUAKE.format("SA(0.3)"), "PGA.csv"),
        (OPENQUAKE.format("PGD"), "site.csv"),
        (OPENQUAKE.format("RSD595"), "site.csv"),
        ("name,lon,lat,0.1,0.2\nA,1,2,0.01,0.001\n", "curves_SA0P2_total.csv"),
        ("Sa (g),annual_rate\n0.1,0.01\n0.2,0.001\n", "site.csv"),
        ("Spectral acceleration (g),annual_rate\n0.1,0.01\n0.2,0.001\n", "site.csv"),
        ("SI (cm/s),annual_rate\n10,0.01\n20,0.001\n", "site.csv"),
        ("Hazard for Sa(2.0 s)\nlevel (g),annual_rate\n0.1,0.01\n0.2,0.001\n", "site.csv"),
        ("imt,iml (g),rate\nSA(0.1),0.1,0.01\nSA(0.1),0.2,0.001\n", "site.csv"),
    ],
)
def test_another_measure_is_never_taken_for_pga(text, name):
    with pytest.raises(InputError, match="not of peak ground acceleration"):
        read(text, name).hazard()


def test_an_unnamed_measure_is_said_to_be_assumed():
    notes = read("name,lon,lat,0.1,0.2\nA,1,2,0.01,0.001\n", "Osaka 2020.csv").hazard().notes
    assert "PGA is assumed" in notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("pga,rate\n0.1,0.01\n0.2,0.001\n", "--unit"),
        ("pga_g,probability\n0.1,0.5\n0.2,0.1\n", "--years"),
        ("pga_g,probability_in_50_years\n0.1,50\n0.2,10\n", "row 2.*per cent"),
        ("pga_g,rate\n0.1,0.01\n0.2,0.02\n", "rises"),
        ("pga_g,rate\n0.1,0.01\n0.2,-1\n", "row 3.*negative"),
        ("pga_g,rate\n0.1,0.01\n0.1,0.02\n0.2,0.001\n", "twice"),
        ("pga_g,rate\n100,0.01\n400,0.001\n", "check the unit"),
        ("pga_g,rate per 1000 years\n0.1,10\n0.2,1\n", "plain rates a year"),
        ("pga_g,return_period\n0.1,0\n0.2,100\n", "above zero"),
        ("name,lon,lat,0.1,n/a,0.3\nA,1,2,0.1,0.01,0.001\n", "column 5"),
        ("site,pga_g,rate\nA,0.1,0.01\nB,0.2,0.001\n", "several sites"),
        ("0.1,0.01\n0.2,0.001\n", "no OpenQuake or USGS"),
    ],
)
def test_a_faulty_table_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text).hazard()


def test_an_all_zero_site_and_a_missing_one_are_refused():
    file = read(OPENQUAKE.format("PGA"))
    with pytest.raises(InputError, match=r"site 2.*zero at every level"):
        file.hazard(2)
    with pytest.raises(InputError, match="no site 0"):
        file.hazard(0)


def test_both_templates_are_read():
    assert HazardCurve.of(read(hazard_template()).hazard()).return_period(
        254 * GAL
    ) == pytest.approx(100)
    sheet = hazard_sheet(catalogue_template(), "catalogue.csv")
    assert is_catalogue(sheet)
    notes = fit_catalogue(read_catalogue(sheet), Catalogue(), "Sendai").hazard.notes
    assert "10 earthquakes above 50 gal in 400 years" in notes[0]


def test_a_catalogues_years_may_be_dates():
    dates = ["869", "1611-12-02", "1978/6/12 17:14", "17.01.1995", "2011-03-11T05:46:24.120Z"]
    text = "time,distance_km,mag\n" + "".join(f"{date},50,7\n" for date in dates)
    years = read_catalogue(hazard_sheet(text.encode(), "list.csv")).years
    assert years.tolist() == [869, 1611, 1978, 1995, 2011]
    ((row, reason),) = read_catalogue(hazard_sheet(f"{text}1/17/95,50,7".encode(), "l")).left_out
    assert row == 7 and "not a year" in reason


def spliced(samples):
    parts = st.tuples(st.sampled_from(samples), st.integers(0, 200), st.integers(0, 6))
    fillers = st.binary(max_size=4) | st.text("0123456789.,-e\n", max_size=6).map(str.encode)
    return st.builds(lambda p, new: p[0][: p[1]] + new + p[0][p[1] + p[2] :], parts, fillers)


SAMPLES = [hazard_template(), catalogue_template(), OPENQUAKE.format("PGA").encode()]


@given(st.binary(max_size=300) | spliced(SAMPLES))
def test_any_bytes_give_a_finite_curve_or_a_refusal(data):
    try:
        sheet = hazard_sheet(data, "file.csv")
        if is_catalogue(sheet):
            hazard = fit_catalogue(read_catalogue(sheet), Catalogue(), "Sendai").hazard
        else:
            hazard = read_hazard(sheet).hazard()
    except InputError:
        return
    assert 0 <= HazardCurve.of(hazard).rate(300 * GAL) < math.inf


def test_the_advice_on_a_missing_unit_does_not_turn_a_spectral_curve_into_pga():
    table = "SA(1.0){},annual_rate\n0.1,0.01\n0.4,0.001\n"
    with pytest.raises(InputError, match=r"End its name with \(gal\) or \(g\)"):
        read(table.format(""))
    assert read(table.format(" (g)")).measure.name == "SA(1.0)"
