"""Compile the numerical routines for this computer, so that the first page need not wait."""

import argparse

from commands.output import Output
from commands.progress import reporter


def configure(parser: argparse.ArgumentParser) -> None:
    """It takes no arguments."""


def execute(options: argparse.Namespace) -> Output:
    from engine import compiled, warmup

    progress = reporter("Compiling the numerical routines", at_once=True)
    progress(0)
    warmup.compile_kernels(progress)
    if compiled.kept_on_disk():
        return Output({"kept": True}, text="The routines are compiled, and kept for later starts.")
    unkept = "No cache folder is writable, so every start compiles again. Set NUMBA_CACHE_DIR."
    return Output({"kept": False, "warnings": [unkept]}, text="")
