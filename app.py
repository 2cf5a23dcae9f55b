"""Pierscope's dashboard: ``streamlit run app.py``."""

import streamlit as st

from ui import libraries  # noqa: F401  # isort: skip
from ui import address, layout, navigation, pinning, presentation, sidebar, theme, toolbar, warmup

st.set_page_config(page_title="Pierscope", layout="wide", initial_sidebar_state=280)
page = navigation.current_page()
key = navigation.key_of(page)
presenting = presentation.update(key)
theme.apply(presenting)
arrived = address.arrive()
address.publish()
if not arrived:
    st.stop()

pinning.supply_records()
toolbar.notices()
if presenting:
    presentation.bar(key)
else:
    sidebar.show()
    toolbar.show(key)
warmup.note()
with layout.guard():
    page.run()
warmup.resume()
if address.behind():
    # The page changed the work as it ran, after the sidebar and the address were written.
    st.rerun()
