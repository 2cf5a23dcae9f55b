"""Many visitors at once, speaking Streamlit's own protocol to a server on loopback.

Twenty browsers would take the cores that the server needs, so these visitors draw nothing.
"""

import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from engine.formats.link import scenario_token
from engine.scenario import Scenario
from engine.scenario.edits import edited
from ui import text
from ui.studies import STUDIES, question

PATIENCE_S = 240
CITIES = ("Sendai", "Tokyo", "Osaka", "Kyoto", "Fukuoka")


@dataclass
class Screen:
    """What one run of the script sent."""

    texts: list = field(default_factory=list)
    widgets: list = field(default_factory=list)
    fragments: dict = field(default_factory=dict)
    """The fragment that each widget is in, or nothing."""
    sliders: set = field(default_factory=set)
    exceptions: int = 0
    raw: bytes = b""
    seconds: float = 0.0


@contextmanager
def connected(server, scenario, link=scenario_token):
    """A session that arrives by a link to the scenario."""
    address = server.url.replace("http", "ws") + "/_stcore/stream"
    with connect(
        address,
        subprotocols=["streamlit"],
        max_size=None,
        proxy=None,
        ping_interval=None,
        open_timeout=PATIENCE_S,
    ) as socket:
        yield Session(socket, {"s": link(scenario)})


class Session:
    def __init__(self, socket, query):
        self.socket, self.query, self.screen = socket, query, Screen()
        self.page = None

    def show(self, page, widgets=None, **query):
        """Open a page, with new values for the widgets whose keys contain the given words."""
        start = time.perf_counter()
        self.send(page, widgets, **query)
        self.receive()
        self.screen.seconds = time.perf_counter() - start
        return self.screen

    def send(self, page, widgets=None, **query):
        message = BackMsg()
        request = message.rerun_script
        request.page_name, request.query_string = page, urlencode(self.query | query)
        for words, value in (widgets or {}).items():
            state = request.widget_states.widgets.add()
            state.id = next(each for each in self.screen.widgets if words in each)
            if page == self.page:
                request.fragment_id = self.screen.fragments[state.id]
            if value is True:
                state.trigger_value = True
            elif isinstance(value, str):
                state.string_value = value
            elif state.id in self.screen.sliders:
                state.double_array_value.data.append(value)
            else:
                state.double_value = value
        self.page = page
        self.socket.send(message.SerializeToString())

    def receive(self):
        """The next run that finishes."""
        screen = self.screen = Screen()
        while True:
            raw = self.socket.recv(PATIENCE_S)
            message = ForwardMsg.FromString(raw)
            screen.raw += raw
            if message.HasField("script_finished"):
                if message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                    return screen
                screen = self.screen = Screen(raw=screen.raw)
            element = message.delta.new_element
            screen.exceptions += element.HasField("exception")
            screen.texts += [element.markdown.body, element.metric.body]
            tabs = message.delta.add_block.tab_container
            ids = element.slider.id, element.number_input.id, element.button.id, tabs.id
            screen.widgets += filter(None, ids)
            screen.fragments |= dict.fromkeys(filter(None, ids), message.delta.fragment_id)
            screen.sliders.add(element.slider.id)


@dataclass
class Visit:
    scenario: Scenario
    study: str
    texts: list
    seconds: float
    problems: list


def _wander(server, number, deadline, least_visits, pause_s, link):
    """One visitor, with a bridge of their own, changes its height on page after page."""
    chance = random.Random(number)
    own = {
        "name": f"Visitor{number:02d}",
        "pier.carried_weight_kn": 4000.0 + 150 * number,
        "site.city": CITIES[number % len(CITIES)],
        "seed": 1 + number % 3,
    }
    scenario, visits, studies = edited(Scenario(), own), [], list(STUDIES)
    with connected(server, scenario, link) as session:
        session.show("bridge")
        while len(visits) < least_visits or time.monotonic() < deadline:
            study, height = studies[(number + len(visits)) % 6], chance.randrange(14, 36) / 2
            screen = session.show(study, {"sidebar:pier.height_m": height}, view="simulated")
            names = {name.decode() for name in re.findall(rb"Visitor\d\d", screen.raw)}
            problems = ["an exception"] * screen.exceptions
            if names != {scenario.name}:
                problems.append(f"{scenario.name} was sent the names {names}")
            changed = edited(scenario, {"pier.height_m": height})
            texts = [each for each in screen.texts if each]
            visits.append(Visit(changed, study, texts, screen.seconds, problems))
            time.sleep(chance.uniform(0, 2 * pause_s))
    return visits


def gather(server, visitors, seconds=0, least_visits=1, pause_s=0.0, link=scenario_token):
    """Every visit of a crowd that stays for ``seconds``."""
    deadline = time.monotonic() + seconds
    with ThreadPoolExecutor(visitors) as pool:
        walks = pool.map(
            lambda number: _wander(server, number, deadline, least_visits, pause_s, link),
            range(visitors),
        )
        return [visit for walk in walks for visit in walk]


def problems_of(visit):
    """What went wrong, including any answer that differs from one computed alone, here."""
    study = question(visit.study)
    summary = study.summarise(study.compute(visit.scenario, ()))
    expected = [summary.sentence, *(number.text for number in summary.headlines)]
    return visit.problems + [
        f"{visit.scenario.name}, {visit.study}: {each!r} was not shown"
        for each in expected
        if not {text.markdown(each), text.unbroken(text.markdown(each))} & set(visit.texts)
    ]
