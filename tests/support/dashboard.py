"""Starts the real server and drives it in Chromium, for tests, benchmarks and screenshots."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT_MS = 120_000
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


def chromium_path():
    usual = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    names = (os.environ.get("PIERSCOPE_CHROMIUM"), *usual)
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log_file: Path

    @property
    def log(self):
        return self.log_file.read_text(encoding="utf-8", errors="replace")


@contextmanager
def server(command=(sys.executable, ROOT / "cli.py", "--port"), environment=None, folder=ROOT):
    """Run ``command`` with a free port as its last argument, until the block ends."""
    port = free_port()
    variables = {**os.environ, "STREAMLIT_SERVER_HEADLESS": "true", **(environment or {})}
    with tempfile.TemporaryDirectory() as scratch, (Path(scratch) / "log").open("wb") as log:
        process = subprocess.Popen(
            [*command, str(port)], cwd=folder, env=variables, stdout=log, stderr=log
        )
        running = Server(f"http://127.0.0.1:{port}", process, Path(log.name))
        try:
            _wait_until_listening(running, port)
            yield running
        finally:
            process.kill()
            process.wait()


def _wait_until_listening(running, port):
    deadline = time.monotonic() + TIMEOUT_MS / 1000
    while time.monotonic() < deadline and running.process.poll() is None:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise RuntimeError(f"The server did not start:\n{running.log}")


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        yield browser
        browser.close()


# True once the script has stopped and everything is drawn, and has stayed so for a moment.
_SETTLED = """() => {
    const app = document.querySelector('[data-testid=stApp]');
    const busy = app?.dataset.testScriptState !== 'notRunning'
        || !document.querySelector('[data-testid=stMain] [data-testid=stElementContainer]')
        || document.querySelector('[data-testid=stSkeleton], [data-stale=true]')
        || [...document.querySelectorAll('[class*=st-key-chart-]')].some(
            chart => chart.offsetParent
                && !chart.querySelector('.live-chart:not([aria-busy]) .main-svg'));
    if (busy || !window.calmSince) window.calmSince = performance.now();
    return performance.now() - window.calmSince > 500;
}"""


class Visitor:
    """One person's fresh browser. Each action waits until the page has settled."""

    def __init__(self, browser, running, width=1366, height=768, dark=False):
        self.server = running
        self.context = browser.new_context(
            viewport={"width": width, "height": height}, color_scheme="dark" if dark else "light"
        )
        self.page = self.context.new_page()
        self.page.set_default_timeout(TIMEOUT_MS)
        self.main = self.page.get_by_test_id("stMain")
        self.sidebar = self.page.get_by_test_id("stSidebar")

    def settle(self):
        self.page.evaluate("window.calmSince = 0")
        self.page.wait_for_function(_SETTLED, polling=50)
        crashed = self.page.get_by_test_id("stException").count()
        assert not crashed, self.server.log[-4000:]
        return self

    def open(self, address=""):
        """Load an address afresh, which starts a new session."""
        self.page.goto(f"{self.server.url}/{address}")
        return self.settle()

    def go(self, title):
        """Change page through the navigation bar, keeping the session."""
        for group in self.page.get_by_test_id("stTopNavSection").all():
            if not group.is_visible():
                continue
            group.click()
            links = self.page.get_by_test_id("stTopNavDropdownLink")
            links.first.wait_for()
            link = links.filter(has=self.page.get_by_text(title, exact=True))
            if link.count():
                link.click()
                return self.settle()
            self.page.keyboard.press("Escape")
            links.first.wait_for(state="hidden")
        raise AssertionError(f"No page is called {title}")

    def widget(self, key, place="page"):
        """The widget of a scenario input, such as ``pier.height_m``."""
        return self.page.locator(f"[class*='st-key-{place}-{key.replace('.', '-')}-']")

    def type(self, key, value, place="page"):
        box = self.widget(key, place).locator("input")
        box.fill(str(value))
        box.press("Enter")
        return self.settle()

    def slide(self, key, steps, place="page"):
        handle = self.widget(key, place).get_by_role("slider")
        for _ in range(abs(steps)):
            handle.press("ArrowRight" if steps > 0 else "ArrowLeft")
        return self.settle()

    def choose(self, key, option, place="page"):
        return self.pick(self.widget(key, place), option)

    def example(self, title):
        return self.pick(self.page.locator(".st-key-example"), title)

    def pick(self, select, option):
        # A list closes when the page scrolls, so scroll first.
        select.scroll_into_view_if_needed()
        select.get_by_role("combobox").click()
        select.get_by_role("combobox").fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        return self.settle()

    def method_details(self):
        """Show every tab."""
        switch = self.page.locator(".st-key-details-switch")
        if switch.count() and not switch.locator("input").is_checked():
            switch.get_by_text("Method details").click()
            self.settle()
        return self

    def tab(self, name):
        if not self.page.get_by_role("tab", name=name, exact=True).count():
            self.method_details()
        self.page.get_by_role("tab", name=name, exact=True).click()
        return self.settle()

    def expand(self, label):
        self.page.locator("summary").filter(has_text=label).click()
        return self.settle()

    def click(self, name):
        self.page.get_by_role("button", name=name).first.click()
        return self.settle()

    def upload(self, key, files):
        """Give files to the uploader whose widget key begins with ``key``."""
        waiting = set()
        events = {"request": waiting.add, "requestfinished": waiting.discard}
        events["requestfailed"] = waiting.discard
        listeners = {event: (lambda sent, note=note: note(sent)) for event, note in events.items()}
        for event, listener in listeners.items():
            self.page.on(event, listener)
        with self.page.expect_response(lambda response: "upload_file" in response.url):
            self.page.locator(f"[class*='st-key-{key}'] input[type=file]").set_input_files(files)
        while any("upload_file" in sent.url for sent in waiting):
            self.page.wait_for_timeout(100)
        for event, listener in listeners.items():
            self.page.remove_listener(event, listener)
        self.page.wait_for_timeout(500)
        return self.settle()

    @property
    def answer(self):
        return self.page.locator(".st-key-answer").first.inner_text().replace("\xa0", " ")

    @property
    def headlines(self):
        return self.main.get_by_test_id("stMetricValue").all_inner_texts()

    @property
    def errors(self):
        return " ".join(self.page.get_by_test_id("stAlertContentError").all_inner_texts())

    @property
    def drawn_traces(self):
        return self.main.locator(".main-svg .trace, .main-svg .hm, .main-svg .contour").count()

    def screenshot(self, path):
        self.page.screenshot(path=path)
        return self
