"""A long command's progress, on standard error, which leaves the output clean."""

import sys
import time

from engine.parallel import Progress

SECONDS_BETWEEN_REPORTS = 1.0


def reporter(label: str, at_once: bool) -> Progress:
    due = time.monotonic() + (0 if at_once else 2 * SECONDS_BETWEEN_REPORTS)

    def report(share: float) -> None:
        nonlocal due
        if time.monotonic() >= due or (share == 1 and at_once):
            due = time.monotonic() + SECONDS_BETWEEN_REPORTS
            end = "\r" if sys.stderr.isatty() and share < 1 else "\n"
            print(f"{label}: {share:.0%}", end=end, file=sys.stderr, flush=True)

    return report
