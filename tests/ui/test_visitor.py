"""What ``visitor.py`` and ``uploads.py`` of ``ui/internals`` lean on, checked on a real server."""

import sys
import time
from contextlib import closing
from http.client import HTTPConnection

import pytest
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from tests.support import crowd, dashboard
from tests.support.needs import ROOT

SETTINGS = (
    "--server.address=127.0.0.1",
    "--runner.fastReruns=false",
    "--server.enableXsrfProtection=false",
)


@pytest.fixture(scope="module")
def server():
    page = ROOT / "tests/support/endless_page.py"
    command = sys.executable, "-m", "streamlit", "run", page, *SETTINGS, "--server.port"
    with dashboard.server(command, {"PYTHONPATH": str(ROOT)}) as running:
        yield running


@pytest.fixture
def logged(server):
    """Waits until the server has logged these words, since the test began."""
    start = len(server.log)

    def wait(words):
        deadline = time.monotonic() + 60
        while words not in server.log[start:]:
            assert time.monotonic() < deadline, server.log[start:]
            time.sleep(0.02)
        return server.log[start:]

    return wait


@pytest.fixture
def session(server):
    with crowd.connected(server, None, lambda _: "Confidential") as visitor:
        visitor.show("")
        yield visitor


@pytest.mark.parametrize(
    ("widget", "place", "newer", "drawn"),
    [
        ("whole", "page", ["whole"], {"part 0.0", "the end"}),
        ("whole", "page", ["part"], {"part 2.0", "the end"}),
        ("part", "fragment", ["part"], {"part 2.0"}),
        ("part", "fragment", ["part", "whole"], {"part 2.0", "the end"}),
    ],
)
def test_a_newer_input_does_not_wait_and_nothing_is_left_undrawn(
    session, logged, widget, place, newer, drawn
):
    session.send("", {f"-{widget}": 1.0})
    logged(f"busy in the {place}")
    texts = set(session.show("", {f"-{each}": 2.0 for each in newer}).texts)
    assert drawn <= texts and ("the end" in texts) == ("the end" in drawn)
    assert "Traceback" not in logged("job cancelled name=overview ")


def test_closing_the_tab_stops_the_work(session, logged):
    session.send("", {"-whole": 1.0})
    logged("busy in the page")
    session.socket.close()
    logged("job cancelled")


@pytest.mark.parametrize("leaving", ["the page", "the site"])
def test_a_download_stops_when_its_visitor_leaves(server, logged, leaving):
    with crowd.connected(server, None, str) as visitor:
        visitor.send("")
        request, file = (message := BackMsg()).backend_operation_request, ""
        while not file:
            sent = ForwardMsg.FromString(visitor.socket.recv(crowd.PATIENCE_S))
            request.session_id = request.session_id or sent.new_session.initialize.session_id
            file = sent.delta.new_element.download_button.deferred_file_id
        visitor.receive()
        request.request_id, request.deferred_file.file_id = "1", file
        visitor.socket.send(message.SerializeToString())
        logged("busy in the download")
        for _ in range(5):
            visitor.show("")
        assert "cancelled" not in logged("busy")
        visitor.show("second") if leaving == "the page" else visitor.socket.close()
        assert "Traceback" not in logged("job cancelled name=overview/download")


def test_a_failure_is_logged_with_its_place_and_without_its_message(session, logged):
    assert session.show("", {"-whole": 9.0}).exceptions == 1
    log = logged("Traceback")
    assert "job failed error=KeyError" in log and "in fail" in log
    assert "Confidential" not in log


def test_a_large_upload_stays_off_the_disk_and_is_dropped_once_read(server, logged):
    with crowd.connected(server, None, str) as visitor:
        visitor.send("second")
        box = session_id = ""
        while not box:
            sent = ForwardMsg.FromString(visitor.socket.recv(crowd.PATIENCE_S))
            session_id = session_id or sent.new_session.initialize.session_id
            box = sent.delta.new_element.file_uploader.id
        visitor.receive()
        head = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'
        with closing(HTTPConnection(server.url.removeprefix("http://"))) as web:
            web.request(
                "PUT",
                f"/_stcore/upload_file/{session_id}/one",
                head + bytes(3_000_000) + b"\r\n--x--\r\n",
                {"Content-Type": "multipart/form-data; boundary=x"},
            )
            assert web.getresponse().status == 204
        (message := BackMsg()).rerun_script.page_name = "second"
        state = message.rerun_script.widget_states.widgets.add(id=box)
        state.file_uploader_state_value.uploaded_file_info.add(file_id="one", name="a.csv")
        visitor.socket.send(message.SerializeToString())
        assert "0 files held" in visitor.receive().texts
    assert "spooled" not in logged("read 3000000 bytes")
