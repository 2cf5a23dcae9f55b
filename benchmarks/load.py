"""Twenty visitors on loopback against the release, and one visitor's sweep beside another.

``python -m benchmarks.load --seconds 60`` is a shorter run.
"""

import argparse
import base64
import itertools
import json
import sys
import tempfile
import time
import zlib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil

from benchmarks.release import RELEASE, unpack
from benchmarks.timing import verdict
from engine.formats.link import scenario_token
from engine.formats.scenario_file import examples
from engine.scenario import Scenario
from tests.support import crowd, dashboard

VISITORS = 20
SECONDS = 300
PAUSE_S = 3.0
LOOKUP_PAUSE_S = 1.0
QUIET_LOOKUPS = 20
MOST_WAIT, MOST_LOOKUP = 0.5, 10.0
MEMORY_LIMIT_MB = 1500
MOST_GROWTH = 0.05
"""Of the memory, over the last two fifths of the run."""


def _released_link(scenario: Scenario) -> str:
    """A visitor's own inputs, in the link of version 1 that the release reads."""
    pier, site = (
        {"carried_weight_kn": scenario.pier.carried_weight_kn},
        {"city": scenario.site.city},
    )
    own = {"format_version": 1, "name": scenario.name, "seed": scenario.seed}
    packed = zlib.compress(json.dumps(own | {"pier": pier, "site": site}).encode())
    body = f"1.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
    return f"{body}.{zlib.crc32(body.encode()):08x}"


def _p95(seconds: list[float]) -> float:
    return float(np.percentile(seconds, 95))


def _crowd(
    name: str, server: dashboard.Server, link: Callable[[Scenario], str], seconds: float
) -> tuple[list[crowd.Visit], float, list[float]]:
    """The visits, how many times slower a lookup is beside them, and the memory in each fifth."""
    crowd.gather(server, 1, least_visits=6, link=link)  # Compiles, and imports every page.
    process, memory = psutil.Process(server.process.pid), []
    heights = (6 + step % 1000 / 100 for step in itertools.count())
    with crowd.connected(server, Scenario(), link) as light, ThreadPoolExecutor(1) as pool:
        light.show("fragility", view="lookup")

        def look_up() -> float:
            change = {"fragility.lookup.height_m": next(heights)}
            return light.show("fragility", change, view="lookup").seconds

        quiet, beside = [look_up() for _ in range(1 + QUIET_LOOKUPS)][1:], []
        process.cpu_percent()
        running = pool.submit(crowd.gather, server, VISITORS, seconds, pause_s=PAUSE_S, link=link)
        while not running.done():
            time.sleep(LOOKUP_PAUSE_S)
            beside.append(look_up())
            memory.append(process.memory_info().rss / 1e6)
    visits, busy = running.result(), process.cpu_percent() / 100
    waits = [visit.seconds for visit in visits]
    by_fifth = [part.max() for part in np.array_split(memory, min(5, len(memory)))]
    print(
        f"{name}, {VISITORS} visitors, {len(visits)} changes: median {np.median(waits):.1f} s, "
        f"95% {_p95(waits):.1f} s, on {busy:.2f} cores\n"
        f"  A lookup: median {np.median(beside):.2f} s, 95% {_p95(beside):.2f} s; "
        f"alone {np.median(quiet):.2f} s and {_p95(quiet):.2f} s\n"
        f"  Memory in each fifth: {', '.join(f'{each:.0f}' for each in by_fifth)} MB",
        flush=True,
    )
    return visits, _p95(beside) / _p95(quiet), by_fifth


def _released_wait(seconds: float) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        folder = unpack(Path(scratch))
        command = sys.executable, folder / "cli.py", "--port"
        with dashboard.server(command, {"PYTHONPATH": scratch}, folder) as server:
            visits, _, _ = _crowd(RELEASE, server, _released_link, seconds)
    if problems := [problem for visit in visits for problem in visit.problems]:
        raise SystemExit(f"The release did not do the same work: {problems[:5]}")
    return _p95([visit.seconds for visit in visits])


def _beside_a_sweep(server: dashboard.Server) -> None:
    with (
        crowd.connected(server, examples()["bridge-a"]) as heavy,
        crowd.connected(server, Scenario()) as light,
        ThreadPoolExecutor(1) as pool,
    ):
        light.show("reliability")
        heights = (6 + 0.01 * step for step in range(2000))

        def change() -> float:
            return light.show("reliability", {"sidebar:pier.height_m": next(heights)}).seconds

        alone = [change() for _ in range(20)]
        heavy.show("design")
        tab = {"tabs-design": "The price of safety"}
        heavy.show("design", tab)
        sweep = pool.submit(heavy.show, "design", tab | {"request-": True})
        beside = []
        while not sweep.done():
            beside.append(change())
    print(
        f"Beside another's {sweep.result().seconds:.0f} s sweep, {len(beside)} changes took "
        f"{np.median(beside):.2f} s at the median and {max(beside):.2f} s at worst; "
        f"alone {np.median(alone):.2f} s"
    )


def main(seconds: float = SECONDS) -> None:
    before = _released_wait(seconds)
    with dashboard.server() as server:
        visits, lookup, memory = _crowd("Now", server, scenario_token, seconds)
        _beside_a_sweep(server)
        crashed = server.process.poll() is not None or "Traceback" in server.log
    wait, growth = _p95([visit.seconds for visit in visits]) / before, memory[-1] / memory[-3] - 1
    level = growth <= MOST_GROWTH and max(memory) < MEMORY_LIMIT_MB
    print(
        f"The wait at 95%, against {RELEASE}: {wait:.2f}x "
        f"(at most {MOST_WAIT:g}x, {verdict(wait <= MOST_WAIT)})\n"
        f"A lookup at 95%, against its quiet time: {lookup:.1f}x "
        f"(at most {MOST_LOOKUP:g}x, {verdict(lookup <= MOST_LOOKUP)})\n"
        f"Memory over the last two fifths: {growth:+.1%} "
        f"(at most {MOST_GROWTH:.0%} and {MEMORY_LIMIT_MB} MB, {verdict(level)})",
        flush=True,
    )
    problems = [problem for visit in visits for problem in crowd.problems_of(visit)]
    if crashed or problems:
        raise SystemExit(f"Crashed: {crashed}. Problems: {problems[:5]}")
    print(f"No crash; all {len(visits)} answers equal those computed alone; no name crossed over")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=SECONDS, help="how long each crowd stays")
    main(parser.parse_args().seconds)
