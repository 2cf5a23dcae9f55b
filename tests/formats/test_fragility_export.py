import csv
import io
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.stats import lognorm

from engine.errors import InputError
from engine.formats.fragility_export import Export, nrml, pelicun_csv, plain_csv
from engine.formats.pier_family import read_family, write_family
from engine.risk.fragility import UNDETERMINED, Curves
from engine.studies.fragility.alternatives import hazus_classes
from engine.studies.fragility.table_one import thirty_piers
from engine.units import G

CURVES = Curves(np.array([0.5, 0.8, 1.1, 1.7]) * G, np.array([0.6, 0.5, 0.4, 0.3]))


def read_nrml(data):
    """Medians and dispersions, from the moments of a lognormal."""
    found = ElementTree.fromstring(data).findall(".//{*}params")
    mean, deviation = np.array([[float(p.get("mean")), float(p.get("stddev"))] for p in found]).T
    return mean**2 / np.hypot(mean, deviation), np.sqrt(np.log1p((deviation / mean) ** 2))


def read_rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def limit_states(row, parameter):
    return [float(row[f"LS{n}-Theta_{parameter}"]) for n in (1, 2, 3, 4)]


def test_nrml_has_the_arithmetic_moments_in_g():
    """A median of 0.5 with a dispersion of 0.6, whose moments SciPy gives."""
    first = ElementTree.fromstring(nrml(Export("A", "", "PGA", CURVES))).find(".//{*}params")
    curve = lognorm(0.6, scale=0.5)
    moments = float(first.get("mean")), float(first.get("stddev"))
    assert moments == pytest.approx((curve.mean(), curve.std()), abs=1e-6)


def test_nrml_repeats_the_sample(shared):
    sample = (shared / "formats/oq_fragility/nrml05_continuous.xml").read_bytes()
    medians, dispersions = read_nrml(sample)
    ours = nrml(Export("Wood", "", "PGA", Curves(medians * G, dispersions)))
    elements = (ElementTree.fromstring(data).iter() for data in (sample, ours))
    for theirs, own in zip(*elements, strict=True):
        assert (own.tag, set(own.attrib)) == (theirs.tag, set(theirs.attrib))
        for name in {"mean", "stddev"} & set(own.attrib):
            assert float(own.get(name)) == pytest.approx(float(theirs.get(name)))


def test_pelicun_repeats_the_samples_hazus_classes(shared):
    sample = (
        shared / "formats/hazus_bridge/pelicun_hazus51_transportation_fragility.csv"
    ).read_bytes()
    rows = {row["ID"]: row for row in read_rows(sample)}
    for name, curves in zip(("HWB.GS.8", "HWB.GS.9"), hazus_classes().values(), strict=True):
        ours = pelicun_csv(Export(name, "", "Sa1", curves), directional=False)
        assert ours.splitlines()[0] == sample.splitlines()[0]
        for key, cell in read_rows(ours)[0].items():
            if "Theta" in key:
                assert float(cell) == pytest.approx(float(rows[name][key]))
            else:
                assert cell == rows[name][key]


@pytest.mark.parametrize(
    ("measure", "imt", "unit", "size"),
    [("PGA", "PGA", "g", G), ("PGV", "PGV", "cmps", 0.01), ("Sa1", "SA(1.0)", "g", G)],
)
def test_each_export_reads_back_to_the_same_curves(measure, imt, unit, size):
    export = Export("Pier 1", "", measure, CURVES)
    expected = np.array([CURVES.medians / size, CURVES.dispersions])
    assert np.array(read_nrml(nrml(export))) == pytest.approx(expected, rel=1e-8)
    levels = ElementTree.fromstring(nrml(export)).find(".//{*}imls")
    assert levels.get("imt") == imt
    assert CURVES.exceedance(float(levels.get("minIML")) * size).max() < 1e-5
    assert CURVES.exceedance(float(levels.get("maxIML")) * size).min() > 1 - 1e-5
    (row,) = read_rows(pelicun_csv(export))
    assert (row["Demand-Unit"], row["Demand-Directional"]) == (unit, "1")
    assert np.array([limit_states(row, 0), limit_states(row, 1)]) == pytest.approx(expected)
    plain = [
        [float(row["median"]), float(row["dispersion"])] for row in read_rows(plain_csv(export))
    ]
    assert np.transpose(plain) == pytest.approx(
        np.array([CURVES.medians * 100, CURVES.dispersions])
    )


def test_a_name_stays_text():
    export = Export('=橋脚 <b>P-3</b> & "x"\x01', "simulated", "PGA", CURVES)
    root = ElementTree.fromstring(nrml(export))
    assert root.find(".//{*}description").text.startswith('=橋脚 <b>P-3</b> & "x"')
    assert root.find(".//{*}fragilityFunction").get("id") == "b_P_3_b_x"
    assert read_rows(pelicun_csv(export))[0]["ID"] == "b.P.3.b.x"
    assert read_rows(plain_csv(export))[0]["bridge"].startswith("'=橋脚")


def test_an_undetermined_rank_is_left_out():
    last = np.array([1, 1, 1, np.nan])
    export = Export("A", "", "PGA", Curves(CURVES.medians * last, CURVES.dispersions * last))
    assert read_nrml(nrml(export))[0] == pytest.approx([0.5, 0.8, 1.1])
    assert read_rows(pelicun_csv(export))[0]["LS4-Family"] == ""
    assert read_rows(plain_csv(export))[3]["median"] == ""
    assert "left out" in export.cautions[0]


@pytest.mark.parametrize("write", [nrml, pelicun_csv])
def test_what_a_tool_cannot_take_is_refused(write):
    with pytest.raises(InputError, match="has no measure SI"):
        write(Export("A", "", "SI", CURVES))
    with pytest.raises(InputError, match="not determined"):
        write(Export("A", "", "PGA", UNDETERMINED))


def test_the_family_template_reads_back():
    piers = tuple(thirty_piers().values())
    assert read_family(write_family(piers), "family.csv") == (piers, ())


def test_a_family_is_converted_and_its_gaps_are_named():
    data = (
        b"Height (cm);Diameter;carried weight (MN);Shape;bar_count;owner\n950;2,5;6;Round;60;JH\n"
    )
    (pier,), notes = read_family(data, "family.csv")
    assert (pier.height_m, pier.depth_m, pier.carried_weight_kn) == pytest.approx((9.5, 2.5, 6000))
    assert (pier.shape, pier.bars_by, pier.bar_count) == ("circular", "count", 60)
    assert "concrete_mpa = 24" in notes[0]
    assert "width_m" not in notes[0]
    assert "owner" in notes[1]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"height_m,depth_m\n10,2\n", "no column carried_weight_kn"),
        (b"height_m,depth_m,carried_weight_kn\n10,2,5000\n-4,2,5000\n", "row 3.*height_m"),
        (b"height_m,depth_m,carried_weight_kn\n10,,5000\n", "row 2.*no value"),
        (b"height_m,depth_m,carried_weight_kn\n" + b"10,2,5000\n" * 201, "200"),
    ],
)
def test_a_bad_family_is_refused_with_its_row(data, cause):
    with pytest.raises(InputError, match=cause):
        read_family(data, "family.csv")
