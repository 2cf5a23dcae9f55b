"""The ``pierscope`` command: with no subcommand it opens the dashboard."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from commands import (
    curves,
    cycle,
    deck,
    examples,
    hazard,
    lookup,
    prepare,
    record,
    refit,
    report,
    respond,
    run,
    screen,
    solve,
)
from commands.output import print_output
from engine import __version__
from engine.errors import InputError

COMMANDS = (
    examples,
    run,
    lookup,
    refit,
    curves,
    record,
    respond,
    cycle,
    solve,
    report,
    deck,
    hazard,
    screen,
    prepare,
)

# These shortened flags worked in a release, before a newer flag began with the same letters.
SHORTENED = {
    "lookup": {"--j": "--json"},
    "hazard": {"--c": "--city", "--p": "--position"},
    "screen": {"--h": "--help"},
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See '{self.prog} --help'.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="pierscope",
        description="Seismic risk of reinforced-concrete bridges. Alone, it opens the dashboard.",
    )
    parser.add_argument("--version", action="version", version=f"pierscope {__version__}")
    parser.add_argument("--port", type=int, metavar="N", help="the dashboard's port (8501)")
    parser.add_argument("--host", metavar="H", help="the address to listen on (127.0.0.1)")
    parser.set_defaults(execute=None)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for command in COMMANDS:
        name = command.__name__.rpartition(".")[2]
        subparser = subparsers.add_parser(name, help=command.__doc__, description=command.__doc__)
        command.configure(subparser)
        subparser.add_argument("--json", action="store_true", help="print one JSON object")
        subparser.set_defaults(execute=command.execute)
    return parser


def _in_full(arguments: Sequence[str]) -> list[str]:
    known = SHORTENED.get(arguments[0], {}) if arguments else {}
    parts = (argument.partition("=") for argument in arguments)
    return [known.get(flag, flag) + sign + value for flag, sign, value in parts]


def _open_dashboard(host: str | None, port: int | None) -> int:
    from commands.serve import serve

    return serve(Path(__file__).with_name("app.py"), host, port)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        options = _parser().parse_args(_in_full(sys.argv[1:] if arguments is None else arguments))
        if options.execute is None:
            return _open_dashboard(options.host, options.port)
        print_output(options.execute(options), options.json)
    except InputError as error:
        print(f"pierscope: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has left, as `head` does; keep Python's final flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


if __name__ == "__main__":
    sys.exit(main())
