"""Numbers as people read them, and users' text kept as text."""

import html
import re

from engine.wording import counted, number, one_in, percent, percent_and_odds
from ui.flags import without_flags

__all__ = ["chart_label", "counted", "markdown", "number", "one_in", "percent", "percent_and_odds"]

# After reading the escapes, Streamlit still makes links of addresses, arrows of "->" and pictures
# of ":name:". An empty span at these places keeps the pieces apart.
_JOINTS = re.compile(
    r"(?<=www)(?=\.)|(?<=:)(?=//|[\w+/-]+:)|(?<=@)(?=\w)|(?<=[-<>~])(?=[-=>])", re.IGNORECASE
)
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(?:t|kg|[cm]?m|[kM]N|MPa|gal)\b)")
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def markdown(text: str) -> str:
    """Text that Markdown shows literally. Every message comes this way, and loses its flags."""
    pieces = _JOINTS.split(without_flags(" ".join(text.split())))
    return ":small[]".join(_PUNCTUATION.sub(r"\\\g<0>", piece) for piece in pieces)


def unbroken(text: str) -> str:
    """Each number stays on one line with its unit."""
    return _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text)


def chart_label(text: str) -> str:
    """Text that Plotly shows literally."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")
