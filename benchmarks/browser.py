"""From a changed input to the painted answer in Chromium, against a bare Streamlit page.

``python -m benchmarks.browser [--changes N] [PAGE...]`` runs some of the pages.
"""

import argparse
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.timing import verdict
from tests.support import dashboard

WARM_UP = 3
ANSWER = ("words", "chart")
HEIGHT = "sidebar-pier-height_m"
CITIES = ("Tokyo", "Osaka", "Kyoto", "Nagoya", "Sapporo", "Fukuoka", "Takamatsu", "Sendai")

Times = dict[str, float]
"""Milliseconds until each part was painted: the answer's ``words``, every ``chart`` on the screen,
``any_chart``, the ``advice``, and the page after the script has ``ended``."""


class Row(NamedTuple):
    title: str
    limit: float | None
    parts: tuple[str, ...] = ANSWER
    """What it waits for. Each must be drawn again after every change."""


class Case(NamedTuple):
    address: str
    widget: str
    rows: tuple[Row, ...]
    tab: str = ""
    """Where the chart that the change redraws is under Method details."""


def _advised(title: str, limit: float, parts: tuple[str, ...] = ANSWER) -> tuple[Row, ...]:
    return Row(title, limit, parts), Row("  and the advice", None, (*parts, "advice"))


BARE = Case("", "bare", (Row("Bare page", None, ("chart",)),))
CASES = {
    "lookup": Case(
        "fragility?view=year", "page-fragility-lookup-height_m", (Row("Lookup by year", 3),)
    ),
    "theta": Case(
        "fragility?view=lookup", "page-fragility-lookup-height_m", (Row("Lookup by h and θ", 3),)
    ),
    "reliability": Case("reliability", HEIGHT, (Row("System reliability", 3),)),
    "city": Case("lifetime", "sidebar-site-city", (Row("Lifetime risk, another city", 3),)),
    "overview": Case("", HEIGHT, _advised("Overview, the verdict", 8, ("words",))),
    "design": Case("design", HEIGHT, _advised("Optimal design", 8)),
    "retrofit": Case("retrofit", HEIGHT, _advised("Retrofit", 10)),
    "bridge": Case("bridge", HEIGHT, (Row("Bridge", 10),)),
    "motions": Case(
        "motions", HEIGHT, (Row("Ground motions", 10, ("any_chart",)),), "The pier's response"
    ),
    "correlation": Case("correlation", HEIGHT, (Row("Correlation effects", 10),)),
    "lifetime": Case("lifetime", HEIGHT, (Row("Lifetime risk, another pier", 10),)),
    "fragility": Case("fragility?view=simulated", HEIGHT, (Row("Fragility, simulated", 10),)),
    "portfolio": Case("portfolio", "portfolio-gal", (Row("Portfolio", 10),)),
}


def _change(visitor: dashboard.Visitor, widget: str, turn: int) -> None:
    """No answer is a remembered one: a number only moves on, and cities return to another pier."""
    control = visitor.page.locator(f"[class*='st-key-{widget}']")
    if control.get_by_role("slider").count():
        control.get_by_role("slider").press("ArrowRight" if turn else "Home")
        return
    typed = str(6 + turn / 4)
    if widget.endswith("city"):
        typed = CITIES[turn % len(CITIES)]
        if turn and typed == CITIES[0]:
            visitor.slide("pier.height_m", 1, "sidebar")
    box = control.locator("input")
    box.click()
    box.fill(typed)
    visitor.page.wait_for_timeout(300)
    box.press("Enter")


def _times(visitor: dashboard.Visitor, case: Case, changes: int) -> list[Times]:
    visitor.open(case.address)
    visitor.page.get_by_text("Compiling the fast routines").wait_for(state="detached")
    visitor.open(case.address)  # Without that note's timer, whose runs would be timed too.
    if case.tab:
        visitor.tab(case.tab)
    visitor.page.evaluate(Path(__file__).with_suffix(".js").read_text(encoding="utf-8"))
    times = []
    for turn in range(WARM_UP + changes):
        _change(visitor, case.widget, turn)
        visitor.page.wait_for_function("stopwatch.words || stopwatch.any_chart", polling=500)
        times.append(visitor.settle().page.evaluate("({...stopwatch, start: 0})"))
    visitor.context.close()
    return times[WARM_UP:]


def _waits(times: list[Times], row: Row) -> list[float]:
    if missing := {part for each in times for part in row.parts if part not in each}:
        raise SystemExit(f"{row.title}: a change did not redraw the {' or '.join(missing)}.")
    return [max(each[part] for part in row.parts) for each in times]


def _report(times: list[Times], case: Case, baseline: float) -> None:
    for row in case.rows:
        slow, usual = np.percentile(_waits(times, row), [95, 50])
        met = row.limit and f" (at most {row.limit}x, {verdict(slow <= row.limit * baseline)})"
        print(f"{row.title}: {slow / baseline:.1f}x{met or ''}; {slow:.0f} ms, median {usual:.0f}")
    whole = np.percentile([max(each.values()) for each in times], 95)
    print(f"  and the whole page: {whole / baseline:.1f}x; {whole:.0f} ms", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", metavar="PAGE", help=", ".join(CASES))
    parser.add_argument("--changes", type=int, default=20)
    asked = parser.parse_args()
    if unknown := set(asked.pages) - set(CASES):
        parser.error(f"No page is called {', '.join(unknown)}. There are: {', '.join(CASES)}.")
    bare = [sys.executable, "-m", "streamlit", "run", Path(__file__).with_name("bare_page.py")]
    with dashboard.chromium() as browser:
        with dashboard.server([*bare, "--server.port"]) as server:
            times = _times(dashboard.Visitor(browser, server), BARE, asked.changes)
        baseline = float(np.percentile(_waits(times, *BARE.rows), 95))
        print(f"Bare page: {baseline:.0f} ms at the 95th percentile of {asked.changes} changes")
        for case in (CASES[name] for name in asked.pages or CASES):
            with dashboard.server() as server:
                times = _times(dashboard.Visitor(browser, server), case, asked.changes)
            _report(times, case, baseline)


if __name__ == "__main__":
    main()
