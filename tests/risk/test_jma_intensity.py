"""JMA intensity from three components."""

import math

import numpy as np
import pytest

import pierscope as api
from engine.formats.recordings import recordings
from engine.motion.record import Record
from engine.risk.jma_intensity import instrumental_intensity

TIMES = np.arange(6001) * 0.01
SWELL = np.minimum(1, np.minimum(TIMES, TIMES[::-1]) / 15)


def three(names=("a.csv NS", "a.csv EW", "a.csv UD"), hertz=1.0):
    """A circle of 100 gal, and next to nothing upward."""
    turn = 2 * np.pi * hertz * TIMES
    waves = np.sin(turn), np.cos(turn), 1e-6 * np.sin(turn)
    pairs = zip(names, waves, strict=True)
    return [Record(name, 0.01, SWELL * wave, "UD" in name) for name, wave in pairs]


@pytest.mark.parametrize(
    ("hertz", "gain"),
    [(0.5, math.sqrt(2 * (1 - math.exp(-1)) / 1.0017)), (10, math.sqrt(0.1 / 2.001859))],
)
def test_steady_shaking_gives_the_filters_gain(hertz, gain):
    expected = 2 * math.log10(100 * gain) + 0.94
    assert instrumental_intensity(three(hertz=hertz)) == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(
    ("name", "expected", "grade"), [("AA06EA01", 5.154, "5 upper"), ("Q4149CF2", 5.742, "6 lower")]
)
def test_the_reference_records(pierscope, shared, name, expected, grade):
    path = shared / f"formats/jma_csv/{name}.csv"
    result = pierscope.json("record", path)
    assert result["jma_intensity"] == pytest.approx(expected, abs=0.002)
    assert result["recordings"][0]["class"] == grade
    assert api.record(path)["jma_intensity"] == result["jma_intensity"]


def test_only_one_stations_three_components_are_put_together():
    knet = three(("my AOM008.NS N-S", "my AOM008.EW E-W", "my AOM008.UD U-D"))
    strangers = three(("RSN1 v1.2.AT2", "RSN2 v1.2.AT2", "RSN3-UD.AT2"))
    found = recordings([*knet[:1], *three(), *strangers, *knet[1:], *three(["b.csv UD"] * 3)])
    assert [each.name for each in found] == ["my AOM008", "a.csv"]
    assert "jma_intensity" not in api.record(three()[:2])
    assert not recordings(three(("d.csv Kobe NS", "d.csv Kobe EW", "d.csv El Centro N-S")))
    unnamed = api.record(three(("c.txt column 1", "c.txt column 2", "c.txt column 3")))
    assert "names no vertical" in unnamed["warnings"][-1]
