"""Screens 100,000 and 1,000,000 bridges by the formula, each in a fresh process; and 100,000
with a year and a height by the assessment's typical piers, against the formula on the same file.

The time runs from the CSV file's bytes to the ranked list with its counts, without the imports.
Peak memory is that of the whole process, and needs the ``resource`` module of Linux or macOS.
"""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from benchmarks.timing import best_time, verdict
from engine.formats.inventory import read_inventory
from engine.studies.portfolio.assessed import MOST_IN_FULL
from engine.studies.portfolio.piers import strengths
from engine.studies.portfolio.screening import screen
from engine.studies.portfolio.shaking import Earthquake

SIZES = (100_000, 1_000_000)
FEW_SECONDS = 5
MOST_OVER_FORMULA = 2
MOST_GROWTH = 12
MOST_MEGABYTES = 2048


def inventory(count: int, era_every: int = 3) -> bytes:
    """Bridges scattered around the epicentre; one in so many has an era in place of θ."""
    generator = np.random.default_rng(1)
    lows, highs = (6, 0.5, 37, 140), (18, 2, 40, 142)
    lines = (
        b"B%07d,%.1f,%s,%.4f,%.4f\n"
        % (i, height, b"%.2f," % theta if i % era_every else b",%d" % (1960 + i % 50), north, east)
        for i, (height, theta, north, east) in enumerate(generator.uniform(lows, highs, (count, 4)))
    )
    return b"id,height_m,theta,era,latitude,longitude\n" + b"".join(lines)


def seconds_for(data: bytes, count: int, formula: bool) -> float:
    def work() -> float:
        found = strengths(read_inventory(data, "inventory.csv"), formula=formula)
        return float(screen(found, Earthquake(7.8, 38.3, 141.1)).expected_counts.sum())

    seconds, total = best_time(work, repeats=3)
    if round(total) != count:
        raise SystemExit(f"{total:,.0f} of {count:,} bridges were ranked.")
    return seconds


def measure(count: int) -> tuple[float, float]:
    """Processor seconds, and the peak memory in megabytes."""
    seconds = seconds_for(inventory(count), count, formula=True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def by_year_and_height(count: int) -> None:
    data = inventory(count, era_every=1)
    formula, assessment = (seconds_for(data, count, flag) for flag in (True, False))
    print(
        f"Screening {count:,} bridges by year and height: {assessment:.2f} s, "
        f"{assessment / formula:.2f} times the formula's {formula:.2f} s "
        f"(at most {MOST_OVER_FORMULA}, {verdict(assessment <= MOST_OVER_FORMULA * formula)})"
    )


def described(count: int) -> None:
    """The first pier is not timed, since it loads the kernels."""
    header = "height_m,depth_m,width_m,carried_weight_kn,longitudinal_ratio,hoop_volumetric_ratio\n"
    rows = [f"{6 + 12 * i / count:.3f},2.5,3,6000,0.013,0.003\n" for i in range(count)]
    strengths(read_inventory(f"{header}5,2.5,3,6000,0.013,0.003".encode(), "first.csv"))
    start = time.process_time()
    strengths(read_inventory((header + "".join(rows)).encode(), "piers.csv"))
    print(f"Assessing {count} described piers: {(time.process_time() - start) / count:.3f} s each")


def main() -> None:
    by_year_and_height(SIZES[0])
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool:
        (small, _), (large, memory) = pool.map(measure, SIZES)
    print(f"Screening {SIZES[0]:,} bridges: {small:.2f} s ({verdict(small <= FEW_SECONDS)})")
    print(
        f"Screening {SIZES[1]:,} bridges: {large:.2f} s, {large / small:.1f} times as long "
        f"(at most {MOST_GROWTH}, {verdict(large <= MOST_GROWTH * small)}); peak memory "
        f"{memory:,.0f} MB (at most {MOST_MEGABYTES:,}, {verdict(memory <= MOST_MEGABYTES)})"
    )
    for count in (20, MOST_IN_FULL + 1):
        described(count)


if __name__ == "__main__":
    main()
