import csv
import json
from dataclasses import dataclass

import pytest
from hypothesis import settings

from tests.support import needs

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup():
    with needs.reference_files():
        return (yield)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    with needs.reference_files():
        return (yield)


@pytest.fixture(scope="session")
def shared():
    return needs.reference_data()


@pytest.fixture(scope="session")
def manifest(shared):
    with (shared / "manifest.tsv").open(encoding="utf-8", newline="") as file:
        return {row["path"]: row for row in csv.DictReader(file, delimiter="\t")}


@pytest.fixture(scope="session")
def real_records(shared):
    """Every real horizontal accelerogram, by its file's name."""
    from engine.formats.records import read_records

    paths = sorted((shared / "records").iterdir())
    return {path.name: read_records(path.read_bytes(), path.name)[0] for path in paths}


@dataclass
class CommandLine:
    capsys: pytest.CaptureFixture

    def _run(self, arguments):
        from cli import main

        status = main([str(argument) for argument in arguments])
        return status, *self.capsys.readouterr()

    def text(self, *arguments):
        status, output, errors = self._run(arguments)
        assert status == 0, errors
        return output

    def json(self, *arguments):
        result = json.loads(self.text(*arguments, "--json"), parse_constant=pytest.fail)
        assert isinstance(result["warnings"], list)
        return result

    def refusal(self, *arguments):
        """The message of a command that must exit 2 and print nothing else."""
        status, output, errors = self._run(arguments)
        assert (status, output) == (2, "")
        return errors


@pytest.fixture
def pierscope(capsys):
    return CommandLine(capsys)
