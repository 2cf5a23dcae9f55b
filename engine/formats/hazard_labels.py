"""What the headers and the title of a hazard file say about its numbers."""

import re
from collections.abc import Collection, Sequence
from enum import IntEnum

from engine.formats.columns import key, units_in

NUMBER = r"(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)"
_YEARS = rf"{NUMBER}[\s_-]*(?:years?|yrs?|y|年)(?![a-z])"
_KINDS = {
    "period": re.compile(r"return|recurrence|再現期間|^(?:rp|tr|mri)(?![a-z])"),
    "probability": re.compile(
        r"prob(?!abilistic)|chance|確率(?!論)|(?<![a-z])(?:a?poe|pe|aep)(?![a-z])"
    ),
    "rate": re.compile(
        r"(?<![a-z])(?:rates?|frequency|frequencies|mafe|afe|lambda|λ)(?![a-z])|頻度"
    ),
}
_CLAUSE = r"(?:^|[,;:\n])\W*(?:{})(?: ?\([^()]*\)| in years)?[ .\"']*(?:$|[,;\n])"
_TITLED = {
    "period": re.compile(
        _CLAUSE.format("(?:mean )?return periods?|recurrence intervals?|再現期間")
    ),
    "probability": re.compile(
        r"(?:probabilit(?:y|ies)|prob\.?|chances?)(?: ?\(%\))? "
        r"(?:of (?:being )?exceed|(?:in|within) \d)"
        r"|(?:exceed[ae]nce|annual|\d[ -]years?) prob(?!abilistic)"
        r"|(?<![a-z])(?:a?poes?|aep)(?![a-z])"
        rf"|(?:exceed\w*|eccedenza)\W+(?:in|within) (?:the next )?\d|{_YEARS} exceed|超過確率|"
        + _CLAUSE.format("probabilit(?:y|ies)|確率")
    ),
    "rate": re.compile(
        r"(?:annual|yearly|exceed[ae]nce) (?:rate|frequenc)|(?:rates?|frequenc\w+) of exceed"
        r"|(?<![a-z])m?afe(?![a-z])|超過頻度|" + _CLAUSE.format("rates?")
    ),
}
"""A word is not enough in a title, which may speak of a slip rate or a recurrence model."""
_MAP = re.compile(
    r"(?:pga|acceleration|motion)[^,;\n]{0,20} (?:by|at|for|with) "
    r"(?:an? |the |each )?(?:annual |exceedance )?(?:return period|probabilit|poe)"
)
_DESIGN_LEVEL = re.compile(
    rf"{NUMBER} ?%[a-z ]{{1,40}}{_YEARS}|{_YEARS}[ -]return period|return period\W+(?:of )?\d+"
)
"""As "10% in 50 years": one point of a curve, which says nothing of the table's numbers."""
_MEAN = re.compile(r"(?<![a-z])(?:mean|average|avg|total)(?![a-z])|平均")
_MEDIAN = re.compile(r"median|中央値|50th(?:[ _-]?(?:percentile|fractile))?|(?<![a-z])[pq]50(?!\d)")
_FRACTILE = re.compile(
    r"(?:[\d.]+(?:st|nd|rd|th|%)?[ _-]?)?(?:percentile|fractile|quantile|パーセンタイル"
    r"|(?:perc|pctl|%ile)(?![a-z]))"
    r"(?:[ _-]?[\d.]+)?"
    r"|[\d.]+(?:st|nd|rd|th)(?![a-z])|(?<![a-z\d])[pq]_?(?:0\.)?\d\d?(?![\da-z])|rlz[-_ ]?\d+"
    r"|(?<![a-z])(?:std|stdev|sigma|cov)(?![a-z])"
    # "Lower Hutt" is a place, and "max PGA" no bound.
    r"|(?<![a-z])(?:lower|upper|low|high|lo|hi|min|max)"
    r"(?=[\W_]*$|[\W_]+(?:\d|bound|limit|est|ci\b|rate|poe|prob|annual|return|in\b)| ?[(\[])"
    r"|(?<![^\s_])(?:0\.\d+|[\d.]+ ?%)$"
)
_END = re.compile(
    r"(?:(?<!\bin)(?<!_in)[ _(]|(?<=poe)|(?<=prob)|(?<=rate)|(?<=pga))(\d\d?)(?: ?(?:%|perc))?\)?$"
)
"""A bare number, which may count years or name a percentile."""


class Statistic(IntEnum):
    """In order of preference: risk is an expectation, and so needs the mean curve."""

    MEAN = 0
    UNSTATED = 1
    MEDIAN = 2
    OTHER = 3


def statistic_in(label: str) -> Statistic:
    if _MEDIAN.search(label) or re.fullmatch(r"0[.,]50*|50 ?%?", label):
        return Statistic.MEDIAN
    if _FRACTILE.search(label) or re.fullmatch(NUMBER, label):
        return Statistic.OTHER
    return Statistic.MEAN if _MEAN.search(label) else Statistic.UNSTATED


def statistics_in(headers: Sequence[str], spans: Collection[int] = ()) -> list[Statistic]:
    """Of columns side by side, of which those at ``spans`` are known to count years.

    A bare number is a percentile beside a mean or a median, or where two pair up to 100.
    """
    ends = [0 if at in spans else end_of(header) for at, header in enumerate(headers)]
    paired = any(0 < end < 50 and 100 - end in ends for end in ends)
    stated = [statistic_in(header) for header in headers]
    central = {
        kind_in(header)
        for header, end, statistic in zip(headers, ends, stated, strict=True)
        if statistic in (Statistic.MEAN, Statistic.MEDIAN) and not end
    }
    return [
        statistic_in(str(end))
        if end and (paired or (statistic == Statistic.UNSTATED and kind_in(header) in central))
        else statistic
        for header, end, statistic in zip(headers, ends, stated, strict=True)
    ]


def end_of(header: str) -> int:
    """The 16 of "poe_16"; 0 if the header ends in no bare number."""
    return int(found[1]) if (found := _END.search(header)) else 0


def statistic_in_title(title: str) -> str | None:
    """The words by which a title says that its curve is not the mean."""
    if kind := re.search(r"kind ?= ?['\"]*([\w.-]+)", title):
        return None if kind[1] == "mean" else kind[1]
    found = re.search(
        r"(?:quantile|rlz)-[\d.]+|(?:[\d.]+(?:st|nd|rd|th|%)?[ -]?)?(?:percentile|fractile|quantile"
        r"|パーセンタイル)|\bmedian\b|中央値|(?:upper|lower) bound",
        title,
    )
    return found[0] if found and not re.search(r"(?<!geometric )\bmean\b", title) else None


def without_statistic(header: str, statistic: Statistic) -> str:
    """So that the 16 of "poe_16th" is not taken for years, nor "percentile" for per cent."""
    if statistic < Statistic.MEDIAN:
        return header
    bare = _FRACTILE.sub("", _MEDIAN.sub("", header))
    return _END.sub("", header) if bare == header else bare


def kind_in(header: str) -> str | None:
    """Whether a column holds a return period, a probability or a rate."""
    return next((kind for kind, words in _KINDS.items() if words.search(header)), None)


def kinds_in_title(title: str) -> set[str]:
    """What it says outright that the numbers are."""
    title = _DESIGN_LEVEL.sub("", title).rpartition("converted to")[2]
    return {kind for kind, words in _TITLED.items() if words.search(title)}


def is_map(title: str) -> bool:
    """Whether it speaks of accelerations at given periods or probabilities, and of no curve."""
    curve = "curve" in title or "rate" in kinds_in_title(title)
    return not curve and bool(_MAP.search(_DESIGN_LEVEL.sub("", title)))


def years_in(header: str) -> float | None:
    found = re.search(_YEARS, header) or re.search(
        rf"(?:poe|pe|in)[\s_]*{NUMBER}(?![\d.,%])", header
    )
    if found:
        return number(found[1])
    return 1.0 if re.search("annual|aep|apoe|yearly|(?:per|a)year|^年", key(header)) else None


def years_in_title(title: str) -> float | None:
    """Only where the title ties one period to its probabilities."""
    title = _DESIGN_LEVEL.sub("", title)
    forms = (
        rf"(?:prob|poe|chance|exceed)[^\n]{{0,60}}?(?<![a-z])(?:in|within|over)[ _]"
        rf"(?:the next )?{_YEARS}",
        rf"(?:investigation|exposure)[ _](?:time|period)\W+(?:of )?{NUMBER}",
        rf"{_YEARS}\W?(?:間の?|以内の?)?(?:exceedance |超過)?(?:prob|poe|chance|exceed|確率)",
    )
    found = {number(each) for form in forms for each in re.findall(form, title)}
    if not found and re.search(r"annual (?:exceedance )?(?:prob|poe)|\baep\b|年超過確率", title):
        return 1.0
    return found.pop() if len(found) == 1 else None


def in_per_cent(label: str) -> bool:
    return bool(re.search(r"(?<!\d)(?<!\d[ -])(?:%(?! ?g\b)|per ?cent(?!ile)|pct(?!g))", label))


def unit_in_title(title: str, like: str = "gal") -> str | None:
    """The unit of the levels, if the title names just one. A title's m/s is that of Vs30."""
    found = units_in(title, like) - {"m/s"}
    return found.pop() if len(found) == 1 else None


def number(text: str) -> float:
    return float(text.replace(",", "."))
