"""What some tests need from outside the project. Absent, they skip; under CI=true they fail."""

import importlib
import os
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
REFERENCE_DATA = ROOT.parent / "shared" / "data"


def missing(reason):
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def reference_data():
    """The folder of real records and test data, which their publishers do not let us ship."""
    if not REFERENCE_DATA.is_dir():
        missing("the reference data is not at ../shared/data; see docs/validation.md")
    return REFERENCE_DATA


@contextmanager
def reference_files():
    """Only part of the folder can be fetched, so one absent file counts as the folder does."""
    try:
        yield
    except FileNotFoundError as error:
        if not Path(str(error.filename)).is_relative_to(REFERENCE_DATA):
            raise
        missing(f"{error.filename} is not there; see docs/validation.md")


def peer(name):
    try:
        return importlib.import_module(name)
    except (ImportError, RuntimeError) as error:
        missing(f"{name} is not installed ({error}); see the extras in pyproject.toml")
