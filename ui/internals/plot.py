"""A Plotly chart that is redrawn in place: the server's side of ``plot.js``.

``st.plotly_chart`` names an element after its figure, so every new figure tears the chart down and
builds another, with its frame and toolbar, and the charts out of sight hold up those in sight.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st
from plotly.graph_objects import Figure

DEFAULT_HEIGHT = 450


@cache
def _component() -> Callable[..., object]:
    """It draws with the copy of Plotly that Streamlit serves, whose name holds a digest."""
    (library,) = (Path(st.__file__).parent / "static" / "static" / "js").glob("PlotlyChart.*.js")
    source = Path(__file__).with_name("plot.js").read_text(encoding="utf-8")
    script = f'const LIBRARY = "{library.name}";\n{source}'
    return st.components.v2.component("plot", js=script, isolate_styles=False)


def show(figure: Figure, key: str, fill: bool = False) -> None:
    """With ``fill`` the style sheet sets the height, and not the figure."""
    _component()(
        key=key,
        data={"figure": figure.to_json(validate=False), "fill": fill},
        height="content" if fill else int(figure.layout.height or DEFAULT_HEIGHT),
    )
