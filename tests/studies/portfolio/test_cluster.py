"""A cluster that cannot finish ends the screening with a message, on loopback."""

import os
import subprocess
import sys

import pytest

from engine.formats.checkpoint import Checkpoint
from engine.formats.inventory import template
from engine.studies.portfolio import cluster
from tests.support.cluster import local_cluster


@pytest.fixture
def local(tmp_path):
    with local_cluster(tmp_path, n_workers=0, processes=False, protocol="tcp") as running:
        yield running


@pytest.fixture
def command(tmp_path):
    (path := tmp_path / "inventory.csv").write_bytes(template())
    simulating = "--simulate", "--set", "motions.count=10", "--checkpoint", tmp_path / "kept"
    return "screen", path, "--at", 600, *simulating


def test_losing_the_last_worker_ends_the_run_and_keeps_what_was_done(
    pierscope, local, command, tmp_path, monkeypatch
):
    keep = Checkpoint.__setitem__

    def keep_and_lose_the_worker(self, name, value):
        keep(self, name, value)
        local.scale(0)
        local.sync(local._correct_state)

    local.scale(1)
    local.wait_for_workers(1)
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "IN_FLIGHT", 1)
        patch.setattr(cluster, "WORKERS_S", 2)
        patch.setattr(Checkpoint, "__setitem__", keep_and_lose_the_worker)
        message = pierscope.refusal(*command, "--scheduler", local.scheduler_address)
    assert "No worker is left" in message and "resume" in message
    assert len(Checkpoint(tmp_path / "kept")) == 1
    resumed = pierscope.json(*command)
    (tmp_path / "kept").unlink()
    assert resumed == pierscope.json(*command)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ('raise ModuleNotFoundError(name="engine")', "cannot import this checkout"),
        ('BUILD = "0.0.9 (0ld)"', "has Pierscope 0.0.9 (0ld)"),
    ],
    ids=["wheel", "other version"],
)
def test_a_worker_with_another_installation_is_named(
    pierscope, local, command, tmp_path, source, words
):
    (folder := tmp_path / "engine/studies/portfolio").mkdir(parents=True)
    (folder / "cluster.py").write_text(source, encoding="utf-8")
    (tmp_path / "engine/__init__.py").touch()
    start = sys.executable, "-m", "distributed.cli.dask_worker", local.scheduler_address
    flags = "--no-nanny", "--no-dashboard", "--host", "127.0.0.1", "--local-directory", tmp_path
    apart = os.environ | {"PYTHONPATH": ""}
    with subprocess.Popen([*start, *flags], cwd=tmp_path, env=apart) as worker:
        try:
            message = pierscope.refusal(*command, "--scheduler", local.scheduler_address)
        finally:
            worker.kill()
    assert "The worker at tcp://127.0.0.1" in message and words in message
    assert (tmp_path / "kept").exists()
