"""The failing spring against OpenSeesPy, and the whole assessment against the retrofit study."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks import opensees
from benchmarks.records import hundred_records
from benchmarks.release import RELEASE, unpack
from benchmarks.timing import Ratio, best_time, report, verdict
from engine.dynamics.failing import LANES, shake
from engine.units import GAL
from tests.support.needs import ROOT
from tests.support.piers import PIERS, median_bridge

LEVELS = np.linspace(100, 2500, LANES) * GAL
MOST_COST = 2.0


def _spring(name: str, scratch: Path) -> None:
    bridge, records = median_bridge(PIERS[name]), hundred_records()[:25]
    ours, peaks = best_time(lambda: [shake(bridge, r, LEVELS / r.pga).sway for r in records])
    theirs, modelled = best_time(
        lambda: [
            [opensees.failing_peaks(bridge, r, level / r.pga, scratch)[0] for level in LEVELS]
            for r in records
        ],
        repeats=1,
    )
    # Runs that collapse agree by definition, and are left out of the difference.
    standing = np.array(modelled) < bridge.pier.last_sway
    median = float(np.median(np.abs(np.array(peaks) / modelled - 1)[standing]))
    work = f"The failing spring ({name} pier, {1 - standing.mean():.0%} collapse)"
    report(Ratio(work, "OpenSeesPy Hysteretic", ours, theirs, 400, median, 0.05))


def _children() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def _command_time(folder: Path, study: str) -> float:
    """The processor time of the whole command. The least of several leaves out compilation."""
    command = [sys.executable, "cli.py", "run", study, "--json"]
    return best_time(
        lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True), 4, _children
    )[0]


def _whole(scratch: Path) -> None:
    unpack(scratch)
    ours, before = _command_time(ROOT, "assessment"), _command_time(scratch, "retrofit")
    print(
        f"run assessment, against run retrofit at {RELEASE}: {ours / before:.2f}x the time "
        f"(at most {MOST_COST:g}x, {verdict(ours <= MOST_COST * before)}); "
        f"{ours:.3g} s against {before:.3g} s"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("1970s", "squat"):
            _spring(name, Path(scratch))
        _whole(Path(scratch))
