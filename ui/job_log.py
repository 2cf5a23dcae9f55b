"""The operator's log. It says what ran and where it failed, and holds nothing of a user's."""

import logging
import os
import traceback

from engine import jobs
from ui.internals import visitor


class Abandoned(Exception):
    """A download that was cancelled. Streamlit expects an ordinary exception, or a file."""


def _chain(error: BaseException | None) -> list[BaseException]:
    """An error and its causes, the earliest first."""
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.insert(0, error)
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    return chain


def without_messages(record: logging.LogRecord) -> bool:
    """Keep a traceback's lines of code and types. A message may quote a name, a cell or a file."""
    chain = _chain(record.exc_info[1] if record.exc_info else None)
    if chain and os.environ.get("PIERSCOPE_LOG_MESSAGES") != "1":
        record.exc_info = None
        record.exc_text = "\n".join(
            "Traceback (most recent call last):\n"
            + "".join(traceback.format_tb(error.__traceback__))
            + type(error).__name__
            for error in chain
        )
    return not any(isinstance(error, Abandoned) for error in chain)


def install() -> None:
    for log in visitor.ERROR_LOGS:
        log.addFilter(without_messages)
    if not jobs.LOG.handlers:
        handler = logging.StreamHandler()
        handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
        jobs.LOG.addHandler(handler)
        jobs.LOG.setLevel(logging.INFO)
