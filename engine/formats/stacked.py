"""Headers that take two rows, as merged cells leave them: "位置" above "緯度" and "経度"."""

from collections.abc import Callable
from itertools import zip_longest

from engine.formats.cells import is_number

Recognised = Callable[[list[str]], int]
"""Counts the known headers in a row."""


def stacked_header(
    lines: list[list[str]], top: int, recognised: Recognised
) -> tuple[list[str], int] | None:
    """The header at ``top`` joined with a neighbour, and the row after both.

    None unless both rows hold only words, one of them has gaps, and more columns are then known.
    """
    for upper in (top, top - 1):
        pair = lines[upper : upper + 2] if upper >= 0 else []
        if len(pair) < 2 or sum(map(bool, pair[0])) < 2:
            continue
        cells = list(zip_longest(*pair, fillvalue=""))
        if any(map(is_number, (*pair[0], *pair[1]))) or all(map(all, cells)):
            continue
        joined = [_joined(above, below, recognised) for above, below in cells]
        if recognised(joined) > recognised(lines[top]):
            return joined, upper + 2
    return None


def _joined(above: str, below: str, recognised: Recognised) -> str:
    if not (above and below):
        return above or below
    both = f"{above} ({below.strip('()（）')})"
    return below if recognised([below]) and below[0] not in "(（" else both
