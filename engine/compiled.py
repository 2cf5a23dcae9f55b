"""How numba kernels are compiled and cached.

Kernels are serial and release the GIL: numba's own parallel layer aborts the process when two
visitors' threads enter it. They live in files whose names begin with one underscore.
"""

import hashlib
import os
import tempfile
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_dir

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

_SETTING_FOLDER = threading.Lock()


@cache
def _cache_folder(package: Path) -> str | None:
    """A writable folder for one package's machine code, or None if there is none.

    numba notices edits to a kernel's own file only, so the folder is named after all of the
    package's kernel files.
    """
    sources = [Path(__file__), *sorted(package.glob("_[!_]*.py"))]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_dir("pierscope")) / digest
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return str(folder)


def kept_on_disk() -> bool:
    """Whether compiled kernels outlive this process."""
    return _cache_folder(Path(__file__).with_name("dynamics")) is not None


def inlined(function: Kernel) -> Kernel:
    """A lean kernel too long for the compiler to inline unasked, in a loop that must be fast."""
    return kernel(function, forceinline=True, _nrt=False)


def lean(function: Kernel) -> Kernel:
    """A kernel that makes no array, and so need not count the references to those that it passes.

    The counts are atomic, and can take a third of a loop that calls other kernels.
    """
    return kernel(function, _nrt=False)


def brief(function: Kernel) -> Kernel:
    """A kernel of a few microseconds. It keeps the GIL, which can take 5 ms to get back."""
    return kernel(function, nogil=False)


def kernel(function: Kernel, **options: Any) -> Kernel:
    """Compile on first use, and keep the machine code on disk for the next start."""
    folder = _cache_folder(Path(function.__code__.co_filename).parent)
    with _SETTING_FOLDER:
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, folder or ""
        try:
            usual = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}}
            compile_ = numba.njit(cache=bool(folder), **usual | options)
            return cast(Kernel, compile_(function))
        finally:
            numba.config.CACHE_DIR = previous
