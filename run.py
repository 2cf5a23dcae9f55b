"""Set up a private environment in ``.venv``, then open the dashboard or run the tests.

python run.py                 the dashboard; any ``pierscope`` arguments may follow
python run.py test            the tests, in parallel; any pytest arguments may follow
python run.py setup EXTRA...  only install and compile, with the named extras of pyproject.toml
"""

import hashlib
import os
import subprocess
import sys
import venv
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LOCK = "requirements.lock"
# A file's tests share its fixtures, so they stay together. Each worker has a browser and a server.
PARALLEL = ["-n=logical", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]


def stamp(name: str, sources: Iterable[Path]) -> Path:
    """A file that exists once the named step has been done for these sources."""
    content = b"".join(path.read_bytes() for path in sorted(sources))
    return ENVIRONMENT / f"done-{name}-{hashlib.sha256(content + bytes(ROOT)).hexdigest()[:12]}"


def install(extras: list[str]) -> None:
    """Install the project and the extras at the locked versions, unless they are already there."""
    sources = [ROOT / name for name in ("requirements.txt", "pyproject.toml", LOCK)]
    stamps = [stamp(name, sources) for name in ["base", *extras]]
    if all(each.exists() for each in stamps):
        return
    print("Installing into .venv. This happens once and takes a minute or two.", flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    target = f".[{','.join(extras)}]" if extras else "."
    pip = ["-m", "pip", "install", "--quiet", "--constraint", LOCK, "--editable", target]
    if subprocess.call([PYTHON, *pip], cwd=ROOT):
        sys.exit(
            "The installation failed; pip's message above gives the cause. If a version in "
            f"{LOCK} has no build for this Python, docs/serving.md shows how to do without it."
        )
    # Stamps of other requirements no longer tell what is installed.
    current = stamps[0].name.rpartition("-")[2]
    for old in ENVIRONMENT.glob("done-*"):
        if not old.name.endswith(current):
            old.unlink()
    for each in stamps:
        each.touch()


def compile_kernels() -> None:
    """If this fails, or its cache is deleted, the dashboard compiles in the background."""
    done = stamp("compiled", ROOT.glob("engine/*/_*.py"))
    if not done.exists() and not subprocess.call([PYTHON, ROOT / "cli.py", "prepare"]):
        done.touch()


def opens_dashboard(arguments: list[str]) -> bool:
    return not arguments or arguments[0].startswith(("--port", "--host"))


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Pierscope needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if arguments[:1] == ["setup"]:
        install(arguments[1:])
        compile_kernels()
        return 0
    if arguments[:1] == ["test"]:
        install(["test"])
        compile_kernels()
        return subprocess.call([PYTHON, "-m", "pytest", *PARALLEL, *arguments[1:]], cwd=ROOT)
    install([])
    if opens_dashboard(arguments):
        compile_kernels()
    return subprocess.call([PYTHON, ROOT / "cli.py", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
