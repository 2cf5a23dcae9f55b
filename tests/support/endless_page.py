"""A page whose work never ends, in each of the places where Streamlit runs a visitor's code."""

import tempfile
import time

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from engine import jobs
from ui import layout, upload

tempfile.SpooledTemporaryFile.rollover = lambda _: print("spooled to the disk", flush=True)


def endless(place):
    with jobs.computing():
        while jobs.current().is_light:
            jobs.checkpoint()
        print(f"busy in the {place}", flush=True)
        while True:
            jobs.checkpoint()
            time.sleep(0.01)


def fail():
    raise KeyError(st.query_params["s"])


@st.fragment
def part():
    with layout.guard():
        st.markdown(f"part {(value := st.number_input('Part', 0.0, key='part'))}")
        if value == 1:
            endless("fragment")


def first():
    with layout.guard():
        value = st.number_input("Whole", 0.0, key="whole")
        part()
        layout.download("File", lambda: endless("download"), "file.txt")
        if value == 1 and st.session_state["part"] == 0:
            endless("page")
        if value == 9:
            fail()
        st.markdown("the end")


def second():
    def take(file):
        print(f"read {len(file[1])} bytes", flush=True)

    upload.one("File", "file", take)
    held = get_script_run_ctx().uploaded_file_mgr.file_storage
    st.markdown(f"{sum(map(len, held.values()))} files held")


st.navigation([st.Page(first, default=True), st.Page(second, url_path="second")]).run()
