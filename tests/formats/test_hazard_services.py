"""The JSON and CSV of J-SHIS and the JSON of the USGS. The files are made up, in their shapes."""

import json
import math

import pytest

from engine.errors import InputError
from engine.formats.hazard import MissingYears, hazard_sheet, read_hazard
from engine.risk.hazard_curve import HazardCurve
from engine.units import CM, G

TEN_IN_FIFTY = -math.log(0.9) / 50
SURFACE = {"T50_P39_SV": "40.0", "T50_P10_SV": "70.0", "T50_P05_SV": "90.0", "T50_P02_SV": "130.0"}
BEDROCK = {key.replace("SV", "BV"): str(float(value) / 2) for key, value in SURFACE.items()}
CHANCES = {"T30_I45_PS": "1.000000", "T30_I50_PS": "0.7", "T30_I55_PS": "0.3", "T30_I60_PS": "0.05"}
MAP_CSV = (
    "# VER = 1.0\n#\n# DATE = 2021-03-26\n#\n# EPOCH = 2020-01-01\n"
    "# CODE, T30_I45_PS, T30_I50_PS, T50_P02_SV, T50_P05_SV, T50_P10_SV, T50_P39_SV\n"
    "5235043011,-9999,-9999,-9999,-9999,-9999,-9999\n"
    "5235043012, 9.0e-01, 7.0e-01, 1.3e+02, 9.0e+01, 7.0e+01, 4.0e+01\n"
)


def read(content, name="site.json", **given):
    text = content if isinstance(content, str) else json.dumps(content, indent=1)
    return read_hazard(hazard_sheet(text.encode("utf-8-sig"), name), **given)


def point(figures, **about):
    about = {"meshcode": "5235043012", "case": "AVR", "eqcode": "TTL_MTTL"} | about
    return {"status": "Success", "features": [{"properties": figures}], "metaData": about}


def curve(**about):
    return {
        "status": "Success",
        "metaData": {"meshcode": "52350430", **about},
        "sim": {"type": "bv", "unit": "cm/s", "value": ["0.0", "2.0", "20.0", "70.0", "300.0"]},
        "prob": {"value": ["1.0e+00", "1.0e+00", "6.0e-01", "1.0e-01", "0.0e+00"]},
    }


def usgs(*measures):
    def of(imt):
        xs = [10, 40, 160] if imt == "PGV" else [0.1, 0.4, 1.6]
        parts = {"Grid": [1e-3, 1e-4, 0], "Total": [0.02, TEN_IN_FIFTY, 1e-5]}
        data = [{"component": name, "values": {"xs": xs, "ys": ys}} for name, ys in parts.items()]
        return {"imt": {"value": imt, "display": "..."}, "data": data}

    request = {"longitude": -122.3, "latitude": 47.6, "vs30": 760}
    return {
        "status": "success",
        "request": request,
        "response": {"hazardCurves": [*map(of, measures)]},
    }


def test_a_point_is_read_by_its_surface_velocities_before_all_else():
    own = read(point(BEDROCK | CHANCES | SURFACE | {"T30_P06_SV": "75.0"})).hazard()
    assert (own.name, own.measure, own.given_on) == ("mesh 5235043012", "PGV", "surface")
    assert own.levels_cm_s == (40, 70, 90, 130)
    assert own.annual_rates[1] == pytest.approx(TEN_IN_FIFTY)


def test_a_point_without_them_falls_back_and_says_where_it_stands():
    missing = dict.fromkeys(SURFACE, "-9999")
    by_chances = HazardCurve.of(read(point(missing | BEDROCK | CHANCES)).hazard())
    assert "4 chances of intensity for 30 years" in by_chances.warnings[-1]
    assert "understate the risk" in by_chances.warnings[0]
    with pytest.raises(InputError, match="share from 0 to 1, not 70"):
        read(point({"T30_I50_PS": "70", "T30_I55_PS": "30"})).hazard()
    assert by_chances.rate(34.45 * CM) == pytest.approx(-math.log(0.7) / 30, rel=1e-3)
    assert read(point(missing | BEDROCK)).hazard().given_on == "bedrock"
    intensities = read(point({"T50_P10_SI": 5.5, "T50_P05_SI": 6.0, "T50_P02_SI": 6.0})).hazard()
    assert intensities.levels_cm_s == pytest.approx([34.45, 63.31], rel=1e-3)
    assert "only the earthquakes LND_MTTL" in " ".join(
        read(point(SURFACE, eqcode="LND_MTTL")).hazard().notes
    )


def test_a_row_of_the_maps_csv_is_chosen_by_its_place_or_its_mesh_code():
    file = read(MAP_CSV, "P-Y2020-MAP-AVR-TTL_MTTL-5235.csv")
    assert file.hazard(2) == file.hazard(5235043012)
    suffixed = read(MAP_CSV.replace("5235043012,", "5235043012N,"), "a.csv")
    assert suffixed.hazard(5235043012).name == "mesh 5235043012"
    assert file.hazard(2).levels_cm_s == (40, 70, 90, 130)
    with pytest.raises(InputError, match=r"row 7.*-9999"):
        file.hazard(1)
    with pytest.raises(InputError, match="no site or mesh"):
        file.hazard(5235043013)


@pytest.mark.parametrize(
    ("content", "name", "given", "years"),
    [
        (curve(t="T30"), "T50.json", {"years": 50}, 30),
        (curve(t="T50"), "a.json", {}, 50),
        (curve(), "osaka_T30.json", {}, 30),
        (curve(), "osaka_T30.json", {"years": 50}, 50),
        (
            "# VER = 1.0\n# BV, TTL_MTTL, LND_MTTL\n0,1,1\n2,1,.5\n70,.1,.01\n300,0,0\n",
            "HZD-AVR-T50-5235.csv",
            {},
            50,
        ),
    ],
)
def test_a_curve_keeps_its_span_and_its_bedrock(content, name, given, years):
    own = read(content, name, **given).hazard()
    found = HazardCurve.of(own)
    assert (own.measure, own.given_on) == ("PGV", "bedrock")
    assert found.rate([70 * CM, 300 * CM]) == pytest.approx([-math.log(0.9) / years, 0])
    assert found.rate(2 * CM) < 1


def test_a_curve_with_no_span_is_asked_about():
    with pytest.raises(MissingYears):
        read(curve())


@pytest.mark.parametrize(
    ("held", "asked", "measure", "level"),
    [
        (("SA0P2", "PGV", "PGA", "SA1P0"), None, "PGA", 0.4 * G),
        (("SA0P2", "PGV", "PGA", "SA1P0"), "Sa1", "Sa1", 0.4 * G),
        (("SA0P2", "PGV", "SA1P0"), None, "PGV", 40 * CM),
        (("SA10P0", "SA1P5", "SA1P0"), None, "Sa1", 0.4 * G),
    ],
)
def test_the_usgs_total_is_read_in_one_measure(held, asked, measure, level):
    own = read(usgs(*held), measure=asked).hazard()
    assert (own.name, own.measure) == ("47.60°N 122.30°W", measure)
    assert HazardCurve.of(own).rate(level) == pytest.approx(TEN_IN_FIFTY)


@pytest.mark.parametrize(
    ("text", "measure", "level"),
    [
        ("pgv_cm_s,probability_in_50_years\n10,.6\n40,.1\n", "PGV", 40 * CM),
        ("Peak ground velocity (m/s),poe_50\n.1,.6\n.4,.1\n", "PGV", 40 * CM),
        ("最大速度(kine),再現期間(年)\n10,50\n40,474.56\n", "PGV", 40 * CM),
        (
            "# investigation_time=50.0, imt='PGV'\nlon,lat,poe-10,poe-40\n1,2,.6,.1\n",
            "PGV",
            40 * CM,
        ),
        ("PGV at Vs30 (m/s) of 300\nlon,lat,10,40\n1,2,.02,.0021072\n", "PGV", 40 * CM),
        ("Sa(0.2) (g),Sa(1.0) (g),return period\n.3,.1,50\n.9,.4,474.56\n", "Sa1", 0.4 * G),
    ],
)
def test_a_table_keeps_its_measure(text, measure, level):
    own = read(text, "site.csv").hazard()
    assert own.measure == measure
    assert HazardCurve.of(own).rate(level) == pytest.approx(TEN_IN_FIFTY, rel=1e-4)


@pytest.mark.parametrize(
    ("content", "given", "cause"),
    [
        ({"status": "Error", "error": {"message": "Out of range"}}, {}, "Out of range"),
        ('{"sim": {"value": [1,', {}, "not whole JSON"),
        ('{"a":' * 100_000, {}, "nested too deeply"),
        (point({"ARV": "1.4"}), {}, "holds no hazard"),
        (point(SURFACE | {"T50_P10_SV": "fast"}), {}, "fast"),
        (curve(t="T30") | {"prob": {"value": [1, 0]}}, {}, "5 levels of shaking, but 2"),
        (usgs("SA0P2", "SA2P0"), {}, "nor PGV or Sa"),
        (usgs("PGA"), {"measure": "PGV"}, "no curve of PGV"),
        ("PGV (gal),rate\n10,.01\n40,.001\n", {}, "not a velocity"),
        ("level (cm/s),rate\n10,.01\n40,.001\n", {}, "call it PGV"),
    ],
    ids=range(10),
)
def test_what_gives_no_curve_is_refused_with_its_cause(content, given, cause):
    with pytest.raises(InputError, match=cause):
        read(content, **given).hazard()
