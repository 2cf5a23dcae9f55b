"""Kernels compile once, and compile even where nothing can be written."""

import os
import subprocess
import sys

from tests.support.needs import ROOT

# Prints how many functions were compiled by the warm-up, and how many more by the studies after it.
COUNT_COMPILATIONS = """
from numba.core import event
from engine import warmup
from engine.scenario import Scenario
from ui.studies import RUNNABLE, question

with event.install_recorder("numba:compile") as first:
    warmup.compile_kernels()
with event.install_recorder("numba:compile") as later:
    for key in RUNNABLE:
        question(key).chart(question(key).compute(Scenario(), ()))
print(len(first.buffer), len(later.buffer))
"""

VERDICT_KERNELS = """
import gc
from numba.core.dispatcher import Dispatcher
from engine import warmup
from engine.scenario import Scenario
from engine.studies.assessment import run

def ready():
    return sum(len(each.signatures) for each in gc.get_objects() if isinstance(each, Dispatcher))

warmup.PATIENCE_S = None
warmup.start()
warmup.verdict_ready.wait()
print(ready())
run(Scenario(), ()).to_json()
print(ready())
"""


def output_of(arguments, cache_folder):
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(cache_folder)}
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=ROOT,
        env=environment,
        check=True,
        text=True,
        stdout=subprocess.PIPE,
    ).stdout


def test_the_warm_up_compiles_everything_and_a_second_start_nothing(tmp_path):
    first, later = map(int, output_of(["-c", COUNT_COMPILATIONS], tmp_path).split())
    assert first > 0
    assert later == 0
    assert output_of(["-c", COUNT_COMPILATIONS], tmp_path).split() == ["0", "0"]
    assert "kept for later" in output_of(["cli.py", "prepare"], tmp_path)


def test_the_verdict_needs_no_kernel_that_is_compiled_after_it():
    """A kernel has a signature once it is compiled or loaded."""
    before, after = output_of(
        ["-c", VERDICT_KERNELS], os.environ.get("NUMBA_CACHE_DIR", "")
    ).split()
    assert 0 < int(before) == int(after)


def test_it_runs_without_a_writable_cache(tmp_path):
    blocked = tmp_path / "a file, where a folder should be"
    blocked.touch()
    assert "ultimate_moment_knm" in output_of(["cli.py", "run", "pier"], blocked)
