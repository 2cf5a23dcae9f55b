"""Hazard curves and catalogues as agencies publish them."""

import math

import pytest

from engine.errors import InputError
from engine.formats.catalogue import read_catalogue
from engine.formats.hazard import MissingYears, hazard_sheet, read_hazard
from engine.formats.hazard_choice import MissingColumn
from engine.risk.catalogue import fit_catalogue
from engine.scenario.lifetime import Catalogue
from engine.units import GAL, G

WIDE = "lon,lat,0.1,0.3\n135,35,0.6,0.2\n"
IN_THIRTY, IN_ONE = -math.log(0.8) / 30, -math.log(0.8)


def read(text, name="site.csv", **given):
    return read_hazard(hazard_sheet(text.encode(), name), **given)


def last_point(text, **given):
    curve = read(text, **given).hazard()
    return curve.levels_gal[-1] * GAL / G, curve.annual_rates[-1]


def notes(text, **given):
    return " ".join(read(text, **given).hazard().notes)


@pytest.mark.parametrize(
    ("text", "given", "rate"),
    [
        (WIDE, {}, 0.2),
        (WIDE.replace("0.3", "3E-01"), {}, 0.2),
        (WIDE, {"years": 30}, IN_THIRTY),
        (WIDE, {"years": 1}, IN_ONE),
        ("# PGA (g), probability of exceedance in 30 years\n" + WIDE, {}, IN_THIRTY),
        ("30-year exceedance probabilities\n" + WIDE, {}, IN_THIRTY),
        ("30年超過確率\n" + WIDE, {}, IN_THIRTY),
        ("Annual probability of exceedance\n" + WIDE, {}, IN_ONE),
        ("# investigation_time=30.0\n" + WIDE, {}, IN_THIRTY),
        ("Probabilistic hazard for the 2% in 50 years design\n" + WIDE, {}, 0.2),
        ("Chance (%) in 30 years\nlon,lat,0.1,0.3\n135,35,60,20\n", {}, IN_THIRTY),
        ("Return periods; PGA in gal\nlon,lat,98,294.1995\n135,35,10,400\n", {}, 1 / 400),
        ("site,0.1g,0.3g\nA,0.6,0.2\n", {"years": 30}, IN_THIRTY),
        ("lon,lat,rate-0.1,rate-0.3\n135,35,0.6,0.2\n", {}, 0.2),
        ("lat,lon,poe in 30 years - 0.1 g,poe in 30 years - 0.3 g\n1,2,.6,.2\n", {}, IN_THIRTY),
        ("Probability in 30 years; unit: g\npga,poe\n0.1,0.6\n0.3,0.2\n", {}, IN_THIRTY),
        ("lon,lat,poe-0.3,poe-0.1,remarks\n1,2,0.2,0.6,ok\n", {"years": 30}, IN_THIRTY),
        ("Annual rates\n" + WIDE, {"years": 30}, IN_THIRTY),
        ("Strain rate model\nProbability of exceedance in 30 years\n" + WIDE, {}, IN_THIRTY),
        ("Exceedance within 30 years\n" + WIDE, {}, IN_THIRTY),
        ("Annual rates converted to probabilities in 30 years\n" + WIDE, {}, IN_THIRTY),
        ("Chance in 30 years; 5 percent damping\n" + WIDE, {}, IN_THIRTY),
        ("Rupture probability model 2\n" + WIDE, {}, 0.2),
        ("National Seismic Hazard Map project\n" + WIDE, {}, 0.2),
        ("Renewal recurrence model\n" + WIDE, {}, 0.2),
        ("Hazard curves out to a 1000 year return\n" + WIDE, {}, 0.2),
        ("lon,lat,exposure,0.1,0.3\n135,35,900,0.6,0.2\n", {}, 0.2),
        ("# PGA (g), rate\n" + WIDE, {}, 0.2),
        ("PGA cm/s2, annual rate\nlon,lat,98,294.1995\n135,35,0.6,0.2\n", {}, 0.2),
        ("lon,lat,unit,98,294.1995\n135,35,gal,0.6,0.2\n", {}, 0.2),
        ("g,rate\n0.1,0.6\n0.3,0.2\n", {}, 0.2),
    ],
)
def test_the_title_the_headers_and_the_years_all_count(text, given, rate):
    assert last_point(text, **given) == pytest.approx((0.3, rate))


def test_probabilities_with_no_years_are_asked_about_and_bare_values_are_doubted():
    with pytest.raises(MissingYears):
        read("Probability of exceedance\n" + WIDE)
    assert read(WIDE).may_be_probabilities and "annual probabilities" in notes(WIDE)


@pytest.mark.parametrize(
    ("text", "given", "words"),
    [
        ("pga_g,rate\n0.1,0.6\n0.3,0.2\n", {"years": 50}, "--years 50 is not used"),
        ("Annual rates\n" + WIDE, {"years": 50}, "though the title speaks of annual rates"),
        ("# kind='std'\n" + WIDE, {}, "not the mean"),
        ("95th percentile\n" + WIDE, {}, "not the mean"),
        ("Median hazard\npga_g,rate\n0.1,0.6\n0.3,0.2\n", {}, "not the mean"),
        ("Annual rates for a probability of exceedance\n" + WIDE, {}, "settles neither"),
        ("pga_g,poe_30\n0.1,0.6\n0.3,0.2\n", {"years": 50}, "read as in 30 years"),
        ("pga_g,rate\n0.1,0.6\n0.3,0.2\n", {"unit": "gal"}, "--unit gal is not used"),
        ("Probability in 30 years\n" + WIDE, {"years": 50}, "the title says 30"),
        ("PGA (gal)\n" + WIDE, {"unit": "g"}, "the title says gal"),
        ("# kind='quantile-0.85'\n" + WIDE, {}, "not the mean"),
        ("pga_g,rate_84th\n0.1,0.6\n0.3,0.2\n", {}, "not the mean"),
    ],
)
def test_what_is_overruled_or_second_best_is_said(text, given, words):
    assert words in notes(text, **given)


@pytest.mark.parametrize(
    "headers",
    [
        "poe_5th,poe_mean,poe_95th",
        "poe_16,poe_mean,poe_84",
        "poe_16,poe_50,poe_84",
        "poe_0.16,poe,poe_0.84",
        "PoE 16th percentile,PoE median,PoE 84th percentile",
        "poe_p10,poe_p50,poe_p90",
        "poe median,mean poe,poe upper",
        "poe_faults,poe_total,poe_grid",
        "q16,mean,q84",
        "poe5,poe_mean,poe90",
        "poe15,poe50,poe85",
        "poe 5 perc,poe median,poe 95 perc",
        "PoE (5%),PoE (50%),PoE (95%)",
    ],
)
def test_the_mean_is_taken_or_else_the_median(headers):
    text = f"Probabilities\npga_g,{headers}\n0.1,0.3,0.6,0.9\n0.3,0.1,0.2,0.4\n"
    assert last_point(text, years=30) == pytest.approx((0.3, IN_THIRTY))
    with pytest.raises(MissingYears):
        read(text)


def test_the_mean_is_taken_among_columns_of_levels_too():
    text = "return period,PGA 16th (g),pga_g_mean\n50,0.05,0.1\n500,0.2,0.3\n"
    assert last_point(text) == pytest.approx((0.3, 1 / 500))


@pytest.mark.parametrize("years", [None, 20, 50])
def test_numbers_that_pair_up_are_years_if_the_probabilities_bear_it_out(years):
    rows = "".join(
        f"{level},{','.join(f'{1 - math.exp(-rate * span):.4f}' for span in (20, 50, 80))}\n"
        for level, rate in ((0.1, 0.02), (0.3, 0.005))
    )
    found = last_point(f"pga_g,poe_20,poe_50,poe_80\n{rows}", years=years)
    assert found == pytest.approx((0.3, 0.005), rel=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        "Acceleration (gal) for each return period\nlon,lat,50,500\n1,2,90,300\n",
        "PGA (gal), return period\nlon,lat,475,2475\n1,2,300,600\n",
        "PGA with a probability of exceedance in 30 years\nlon,lat,0.03,0.06\n1,2,0.5,0.4\n",
    ],
)
@pytest.mark.parametrize("years", [None, 30])
def test_a_hazard_map_is_no_curve(text, years):
    with pytest.raises(InputError, match="hazard map"):
        read(text, years=years)


@pytest.mark.parametrize(
    ("one", "two"),
    [("rate rock", "rate soil"), ("rate_16th", "rate_84th"), ("rate High Point", "rate Durham")],
)
def test_two_curves_of_equal_standing_are_asked_about(one, two):
    text = f"pga_g,{one},{two}\n0.1,0.3,0.6\n0.3,0.1,0.2\n"
    with pytest.raises(MissingColumn, match="--column") as tie:
        read(text)
    assert tie.value.headers == (one, two)
    assert last_point(text, columns=[two]) == pytest.approx((0.3, 0.2))


def test_two_forms_of_one_curve_are_no_tie():
    text = "pga_g,poe_30,poe_100,rate\n0.1,0.6,0.95,0.03\n0.3,0.2,0.52,0.007\n"
    assert last_point(text) == pytest.approx((0.3, IN_THIRTY))


NSHM = (
    '"date-time: 02/03/2025, 04:05:06, (UTC)","NSHM model version: v1"\n'
    "lat,lon,vs30,period,statistic,annual poe - 0.1 g,annual poe - 0.3 g,annual poe - 9 g\n"
    "-43.5,172.6,250,SA(1.0),mean,0.5,0.4,0.3\n"
    "-43.5,172.6,250,PGA,0.1,0.01,0.000002\n"
    "-43.5,172.6,250,PGA,mean,0.05,0.02,0.000001\n"
    "-43.5,172.6,750,PGA,0.9,0.09,0.03,0.000001\n"
    "-43.5,172.6,750,PGA,mean,0.04,0.000003\n"
)


def test_new_zealands_file_gives_the_mean_pga_curve_of_each_ground():
    file = read(NSHM)
    soft, hard = file.hazard(1), file.hazard(2)
    assert (file.sites, soft.name) == (2, "43.50°S 172.60°E, Vs30 250 m/s")
    assert soft.annual_rates[1] == pytest.approx(-math.log(0.98))
    assert hard.annual_rates == pytest.approx([-math.log(0.96), 3e-6, 0], rel=1e-5)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (NSHM.replace("PGA", "SA(0.5)").replace("SA(1.0)", "SA(2.0)"), "PGA is not among"),
        (NSHM.replace("PGA", "SA(2.0)").replace("SA(1.0)", "SA(2.0)"), "not of peak ground"),
        (NSHM.replace("PGA,mean", "PGA,0.8"), "none is the mean"),
        (NSHM.replace("0.04,0.000003", "0.04,0.01"), "row 7"),
        ("lon,lat,PGA-0.1,PGA-0.02\n1,2,0.3,0.5\n", "no OpenQuake or USGS"),
    ],
)
def test_no_other_curve_stands_in(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text).hazard()


def test_a_long_table_gives_its_rows_of_pga_and_the_mean():
    rows = "SA(1),mean,.3,.9\nPGA,0.84,.3,.5\nPGA,mean,.1,.6\nPGA,mean,.3,.2\n"
    assert last_point(f"imt,stat,iml (g),rate\n{rows}") == pytest.approx((0.3, 0.2))


@pytest.mark.parametrize(
    ("title", "name", "measure"),
    [
        ("# imt='AvgSA'\n", "a.csv", "AvgSA"),
        ("# imt='AvgSA(1.5)'\n", "a.csv", "AvgSA(1.5)"),
        ("", "hazard_curve-mean-AvgSA_27.csv", "AvgSA"),
    ],
)
def test_average_spectral_acceleration_keeps_its_name(title, name, measure):
    assert read(title + WIDE, name).measure.name == measure


def earthquakes(text):
    return read_catalogue(hazard_sheet(text.encode(), "list.csv"))


def test_the_jmas_list_is_read_and_its_bad_rows_are_listed():
    found = earthquakes(
        "地震の発生日,地震の発生時刻,震央地名,緯度,経度,深さ,Ｍ,最大震度\n"
        "1925/05/06,01:02:03.4,某沖,35°15.0′N,135°45.0′E,10 km,6.5,震度４\n"
        "1940/01/01,01:02,某沖,35°15.0′N,135°45.0′E,10 km,不明,震度４\n"
        "1950/01/01,01:02,詳細不明,不明,不明,不明,6.0,震度４\n"
        "2004/09/08,01:02:03.4,某沖,34°06.0′N,136°30.0′E,10 km,7.1,震度４\n"
    )
    assert found.years.tolist() == [1925, 2004] and found.magnitudes.tolist() == [6.5, 7.1]
    assert [*found.epicentres[0], *found.epicentres[1]] == pytest.approx(
        [35.25, 34.1, 135.75, 136.5]
    )
    assert [row for row, _ in found.left_out] == [3, 4] and "Row 3" in found.notes[0]


def test_the_jmas_real_list_loses_one_row(shared):
    data = (shared / "formats/catalogue/jma_shindo_list.csv").read_bytes()
    found = read_catalogue(hazard_sheet(data, "list.csv"))
    assert (found.magnitudes.size, len(found.left_out)) == (999, 1)


def test_a_catalogue_of_mostly_bad_rows_is_refused():
    with pytest.raises(InputError, match=r"row 2.*2 of 3 rows"):
        earthquakes("mag,distance_km\nx,5\n99,5\n6,5\n")


@pytest.mark.parametrize(
    ("header", "first", "last"),
    [
        ("time", "2018-12-25T03:00:00Z", "2019-01-24T03:00:00Z"),
        ("date", "25/12/2018", "24/01/2019"),
        ("date", "12/25/2018 3:00", "1/24/2019 3:00"),
        ("date", "25 Dec 2018", "24-Jan-2019"),
        ("date", "20181225", "20190124"),
        ("年月日", "2018年12月25日", "2019年1月24日"),
        ("year", "2018.981", "2019.063"),
        ("year,month,day", "2018,12,25", "2019,1,24"),
        ("year,date", "2018,2018-12-25", "2019,2019-01-24"),
    ],
)
def test_thirty_days_over_a_new_year_are_thirty_days(header, first, last):
    found = earthquakes(f"{header},mag,distance_km\n{first},7,20\n{last},7,30\n{last},7,40\n")
    with pytest.raises(InputError, match="span 30 days, which is too short"):
        fit_catalogue(found, Catalogue(), "Sendai")
    cautions = fit_catalogue(found, Catalogue(span_years=50), "Sendai").hazard.notes
    assert "taken as 50 years, but the dates span 30 days" in cautions[1]


@pytest.mark.parametrize(
    ("first", "last", "years"),
    [("2010-12-31", "2015-01-01", 4.003), ("2010", "2015", 6), ("1921-07-01", "2020-07-01", 100)],
)
def test_a_short_catalogue_has_its_true_span_and_a_warning(first, last, years):
    found = earthquakes(f"date,mag,distance_km\n{first},7,20\n{last},7,30\n{last},7,40\n")
    curve = fit_catalogue(found, Catalogue(), "Sendai").hazard
    assert curve.annual_rates[0] == pytest.approx(3 / years, rel=1e-3)
    assert ("too short" in curve.notes[1]) == (years < 30)


def test_an_fdsn_list_with_unsigned_longitudes_is_questioned():
    rows = "".join(f"e|{year}-01-01T00:00:00|34.1|118.3|9|Mw|7\n" for year in (1900, 1950, 2000))
    found = earthquakes(f"#EventID|Time|Latitude|Longitude|Depth/km|MagType|Magnitude\n{rows}")
    site = Catalogue(position="given", latitude=34, longitude=-118)
    with pytest.raises(InputError, match="longitude's minus sign"):
        fit_catalogue(found, site, "Sendai")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("date,lat,lon,M,mb", "1968-05-16,40.7,143.6,7.9,6.1"),
        ("date,lat,lon,Mw,M", "1968-05-16,40.7,143.6,,7.9"),
        ("date,lat,lon,M,Mw", "1968-05-16,40.7,143.6,,7.9"),
        ("Date,Date time,lat,lon,M", "1968-05-16,09:48,40.7,143.6,7.9"),
        ("Yr,Mo,Dy,Time,lat,lon,M", "1968,5,16,0948,40.7,143.6,7.9"),
        ("Y,M,D,lat,lon,Mj", "1968,5,16,40.7,143.6,7.9"),
        ("year,lat,min,lon,min,M", "1968,40,42,143,36,7.9"),
        ("year,lat,,lon,,M", "1968,40,42,143,36,7.9"),
    ],
)
def test_a_neighbouring_column_is_not_taken_for_another(header, row):
    found = earthquakes(f"{header}\n{row}\n")
    values = [*found.years, *found.epicentres[0], *found.epicentres[1], *found.magnitudes]
    assert values == pytest.approx([1968, 40.7, 143.6, 7.9])


def test_a_time_of_day_is_no_year():
    with pytest.raises(InputError, match="time of day"):
        earthquakes("Jahr,Time,distance_km,mag\n1968,1748,40,7\n1970,0948,40,7\n")
