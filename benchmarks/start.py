"""The first Overview: with nothing compiled, against the same after a restart."""

import tempfile
import time

from playwright.sync_api import Browser

from tests.support import dashboard


def first_verdict(browser: Browser, cache_folder: str) -> float:
    """Seconds from starting the server to the verdict on the screen."""
    started = time.perf_counter()
    with dashboard.server(environment={"NUMBA_CACHE_DIR": cache_folder}) as server:
        visitor = dashboard.Visitor(browser, server)
        visitor.page.goto(server.url)
        visitor.page.locator(".st-key-answer p").wait_for()
        seconds = time.perf_counter() - started
        visitor.page.get_by_text("Compiling the fast routines").wait_for(state="hidden")
        visitor.context.close()
    return seconds


def main() -> None:
    with dashboard.chromium() as browser, tempfile.TemporaryDirectory() as folder:
        cold, warm = (first_verdict(browser, folder) for _ in range(2))
    print(f"Nothing compiled {cold:.1f} s, after a restart {warm:.1f} s: {cold / warm:.1f}x")
