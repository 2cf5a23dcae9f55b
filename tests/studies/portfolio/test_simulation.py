import numpy as np
import pytest

from engine.formats.checkpoint import Checkpoint
from engine.formats.inventory import read_inventory, template
from engine.motion.suites import suite_of
from engine.risk.hazard import city_hazard
from engine.scenario import Scenario
from engine.scenario.edits import edited
from engine.studies import pier
from engine.studies.fragility.model import bridge_model
from engine.studies.fragility.simulation import simulate, simulated_curves
from engine.studies.portfolio import tables
from engine.studies.portfolio.opening import scenario_of
from engine.studies.portfolio.piers import strengths
from engine.studies.portfolio.screening import screen
from engine.studies.portfolio.shaking import CityHazard, Level
from engine.studies.portfolio.simulation import Setting, Simulation, on_local_cores
from tests.support.cluster import local_cluster

SCENARIO = edited(Scenario(), {"motions.count": 10})
BRIDGES = read_inventory(template(), "template.csv")


def simulated(scenario=SCENARIO, bridges=BRIDGES, shaking=None, **options):
    simulation = Simulation(Setting.of(scenario, suite_of(scenario)), **options)
    return screen(strengths(bridges, to_simulate=True), shaking or Level(6.0), simulation)


def test_each_row_gets_the_fragility_of_the_scenario_that_it_opens_as():
    result = simulated(edited(SCENARIO, {"retrofit.applied": "isolation", "frame.enabled": True}))
    for index in range(len(BRIDGES)):
        opened, _ = scenario_of(BRIDGES, index, SCENARIO)
        curves = simulated_curves(bridge_model(opened), suite_of(opened).records)
        assert result.exceedance[index].tolist() == curves.exceedance(6.0).tolist()


def test_a_row_with_no_pier_to_shake_keeps_its_own_method():
    text = "year built,height_m,spans,retrofit\n1970,9,3,\n1970,,3,\n1970,9,1,\n1970,9,3,yes\n"
    result = simulated(bridges=read_inventory(text.encode(), "a.csv"))
    methods = {e["row"]: e["method"] for part in tables.entries(result) for e in part}
    assert methods == {2: "simulation", 3: "assessment", 4: "none", 5: "assessment"}
    assert any(w.startswith("Not simulated") and "2 bridges" in w for w in result.warnings)


def fit_of_first_row():
    opened, _ = scenario_of(BRIDGES, 0, SCENARIO)
    return simulate(bridge_model(opened), suite_of(opened).records).fit


@pytest.mark.parametrize("pga", [0.0, 6.0, 20.0])
def test_the_interval_is_the_fragility_pages_and_reaches_the_exported_rows(pga):
    result = simulated(shaking=Level(pga))
    expected = [bound[2] for bound in fit_of_first_row().band(pga)]
    entry = next(e for part in tables.entries(result) for e in part if e["row"] == 2)
    assert entry["extensive_or_worse_interval"] == pytest.approx(expected, abs=1e-9)
    header, *rows = (line.split(",") for line in tables.as_csv(result).decode().splitlines())
    written = [rows[entry["rank"] - 1][header.index(name)] for name in tables.INTERVAL_HEADER]
    assert list(map(float, written)) == pytest.approx(expected, abs=5e-5)


def test_the_interval_over_years_is_that_of_curves_drawn_from_the_fit():
    fit, extensive = fit_of_first_row(), 2
    centre = np.log(fit.curves.medians[extensive]), fit.curves.dispersions[extensive]
    widening = 1.833**2 * 10 / 9 / 1.645**2  # Student's t of 9 degrees, over the normal's
    covariance = widening * fit.covariances[extensive]
    logs, dispersions = np.random.default_rng(1).multivariate_normal(centre, covariance, 2000).T
    rates = city_hazard("Sendai").damage_rate(np.exp(logs), np.abs(dispersions))
    expected = np.quantile(-np.expm1(-50 * rates), [0.05, 0.95])
    (interval,) = simulated(shaking=CityHazard(50)).intervals(np.array([0]))
    assert interval == pytest.approx(expected, rel=0.2)


def test_a_typical_pier_has_the_rows_height_and_theta():
    opened, assumed = scenario_of(BRIDGES, 0, SCENARIO)
    assert opened.pier.height_m == 12 and "typical pier" in assumed
    assert pier.run(opened).longitudinal.check.theta == pytest.approx(1.1, abs=0.005)


def test_a_bridge_with_no_typical_pier_is_rejected_and_the_rest_run():
    result = simulated(bridges=read_inventory(b"height_m,theta\n0.2,1\n10,30\n10,1\n", "file"))
    assert list(result.rejected) == [0] and np.isfinite(result.exceedance[1:]).all()
    assert any("another θ" in warning for warning in result.warnings)


def test_an_interrupted_run_resumes_where_it_stopped(tmp_path):
    path, started = tmp_path / "checkpoint", []

    def interrupt(share):
        if share > 0.5:
            raise KeyboardInterrupt

    def counting(setting, bridges):
        started.append(len(bridges))
        return on_local_cores(setting, bridges)

    with pytest.raises(KeyboardInterrupt):
        simulated(done=Checkpoint(path), progress=interrupt)
    with path.open("ab") as file:
        file.write(b'\n["cut", [1.')
    resumed = simulated(done=Checkpoint(path), runner=counting)
    assert resumed.exceedance.tolist() == simulated().exceedance.tolist()
    simulated(done=Checkpoint(path), runner=counting)
    simulated(edited(SCENARIO, {"dynamics.damping": 0.02}), done=Checkpoint(path), runner=counting)
    assert started == [1, 3]


def test_a_dask_cluster_gives_identical_results(pierscope, tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda _: tmp_path)
    (path := tmp_path / "inventory.csv").write_bytes(template())
    command = "screen", path, "--at", 600, "--simulate", "--set", "motions.count=10"
    with local_cluster(tmp_path, n_workers=2) as cluster:
        remote = pierscope.json(*command, "--scheduler", cluster.scheduler_address)
        assert cluster.scheduler.n_tasks > len(BRIDGES)
    assert remote["method"] == "simulation" and remote == pierscope.json(*command)
    assert not list(tmp_path.rglob("*.jsonl"))
