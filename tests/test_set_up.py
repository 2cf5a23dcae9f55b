"""``run.py`` and its lock file."""

import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import run
from tests.support.needs import ROOT


def requirements(name):
    lines = (ROOT / name).read_text(encoding="utf-8").splitlines()
    return [Requirement(line) for line in lines if line and not line.startswith("#")]


def test_the_lock_meets_every_requirement():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [Requirement(each) for e in project["optional-dependencies"].values() for each in e]
    for wanted in (*requirements("requirements.txt"), *extras):
        versions = [
            pin.version
            for locked in requirements(run.LOCK)
            if locked.name == canonicalize_name(wanted.name)
            for pin in locked.specifier
        ]
        assert versions, f"{wanted} is not in {run.LOCK}; its first lines say how to renew it"
        assert all(version in wanted.specifier for version in versions), wanted


@pytest.fixture
def steps(tmp_path, monkeypatch):
    """Runs ``run.py`` on an empty environment, and gives the commands that it would start."""
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(run.venv, "create", lambda *_, **__: None)

    def of(*arguments, failing=None):
        started = []

        def call(command, **_):
            started.append(" ".join(str(word).rpartition(str(ROOT))[2] for word in command[1:]))
            return int(bool(failing) and failing in started[-1])

        monkeypatch.setattr(run.subprocess, "call", call)
        run.main(list(arguments))
        return started

    return of


def test_the_first_start_installs_from_the_lock_and_compiles_and_the_second_does_neither(steps):
    install, prepare, dashboard = steps("--port", "8600")
    assert "--constraint requirements.lock" in install
    assert prepare.endswith("prepare")
    assert steps("--port", "8600") == [dashboard]


def test_a_command_does_not_wait_for_compiling(steps):
    assert not any("prepare" in step for step in steps("lookup", "--height", "10"))


def test_a_failed_step_is_tried_again(steps):
    with pytest.raises(SystemExit, match="installation failed"):
        steps(failing="pip")
    assert len(steps(failing="prepare")) == 3
    assert len(steps()) == 2
