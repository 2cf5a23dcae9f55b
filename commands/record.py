"""Measure each component of accelerogram files, and the JMA intensity of three together."""

import argparse

from commands.loading import add_record_flags, load_components
from commands.output import Output
from engine.errors import InputError
from pierscope.loading import expanded
from pierscope.records import measured


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="+", help="one or more, or a pattern such as *.AT2")
    add_record_flags(parser)


def execute(options: argparse.Namespace) -> Output:
    from engine.formats.records import check_suite_size, notes_of
    from engine.motion.record import Record

    records: list[Record] = []
    problems = []
    for path in expanded(options.file):
        try:
            records += load_components(path, options)
        except InputError as error:
            problems.append(str(error))
        check_suite_size(records)
    if not records:
        raise InputError(" ".join(problems[:3]))
    notes = [*(f"Left out: {problem}" for problem in problems), *notes_of(records)]
    return Output(measured(records, notes))
