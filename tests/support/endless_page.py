"""A page whose work never ends, in each of the places where Streamlit runs a visitor's code."""

import time

import streamlit as st

from engine import jobs
from ui import layout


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
    st.markdown("another page")


st.navigation([st.Page(first, default=True), st.Page(second, url_path="second")]).run()
