"""Runs the simulation on a Dask cluster whose workers have the same Pierscope installed.

Dask waits for ever for a worker that never comes, and for a task that nobody can unpack. So the
cluster is checked before the first task, and again every second.
"""

import hashlib
import pkgutil
import re
import time
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from engine import __version__
from engine.errors import InputError
from engine.studies.portfolio.simulation import Outcome, Setting, simulate_bridge
from engine.studies.portfolio.stand_in import Description

CONNECT_S = 10
WORKERS_S = 60
"""How long the cluster may be without a worker, or take to answer."""
CHECK_S, POLL_S = 1.0, 0.02
IN_FLIGHT = 2_000
"""Tasks that the scheduler holds at once, however long the inventory."""
RESUME = "What was finished is kept in the checkpoint: run again to resume."


def _build() -> str:
    """The version, and a digest of the engine's code, since checkouts of one version differ."""
    root = Path(__file__).parents[2]
    sources = sorted(root.rglob("*.py"), key=Path.as_posix)
    code = "".join(path.read_text(encoding="utf-8") for path in sources)
    as_in_a_checkout = re.sub(r"from pierscope\.", "from ", code)
    return f"{__version__} ({hashlib.sha256(as_in_a_checkout.encode()).hexdigest()[:8]})"


BUILD = _build()
_BUILD_NAME = f"{__name__}:BUILD"


def _task(setting: Setting, bridge: Description, build: str) -> Outcome:
    """A worker that has only just joined has not been checked."""
    if build != BUILD:
        raise InputError(f"A worker has Pierscope {BUILD}, and this is {build}. {RESUME}")
    return simulate_bridge(setting, bridge)


def _held(setting: Setting) -> Setting:
    return setting


class _Watch:
    """Raises ``InputError`` once the cluster cannot finish the work."""

    def __init__(self, client: Any) -> None:
        self.client = client
        self.checked: set[str] = set()
        self.manned = time.monotonic()

    def _ask(self, question: Callable[..., Any], *arguments: Any, **named: Any) -> Any:
        return self.client.sync(question, *arguments, callback_timeout=WORKERS_S, **named)

    def scheduler(self) -> None:
        """It unpacks the tasks too."""
        _same_dask("The scheduler", self._ask(self.client.scheduler.versions, packages=[]))
        try:
            build = self._ask(self.client.run_on_scheduler, pkgutil.resolve_name, _BUILD_NAME)
        except (ImportError, AttributeError) as error:
            build = error
        _same_build("The scheduler", build)

    def workers(self) -> bool:
        """Whether there are any."""
        present = set(self._ask(self.client.nthreads))
        if present:
            self.manned = time.monotonic()
        elif time.monotonic() - self.manned > WORKERS_S:
            lack = "No worker is left" if self.checked else "No worker has joined"
            raise InputError(f"{lack} on the cluster, after {WORKERS_S:g} s of waiting. {RESUME}")
        if new := sorted(present - self.checked):
            self._check(new)
        return bool(present)

    def _check(self, workers: list[str]) -> None:
        """One that leaves meanwhile gives no answer, and that is no fault."""
        request = {"op": "versions", "packages": []}
        versions = self._ask(
            self.client.scheduler.broadcast, msg=request, workers=workers, on_error="ignore"
        )
        for worker, found in versions.items():
            _same_dask(f"The worker at {worker}", found)
        builds = self._ask(
            self.client.run, pkgutil.resolve_name, _BUILD_NAME, workers=workers, on_error="return"
        )
        for worker, build in builds.items():
            if not isinstance(build, OSError):
                _same_build(f"The worker at {worker}", build)
                self.checked.add(worker)


def _same_dask(who: str, versions: dict[str, Any]) -> None:
    from distributed.versions import get_versions

    def named(packages: dict[str, str]) -> str:
        python = ".".join(packages["python"].split(".")[:2])
        return f"Python {python} with distributed {packages['distributed']}"

    theirs, ours = named(versions["packages"]), named(get_versions()["packages"])
    if theirs != ours:
        raise InputError(f"{who} has {theirs}, and this is {ours}. They must match. {RESUME}")


def _same_build(who: str, build: object) -> None:
    if build == BUILD:
        return
    if isinstance(build, str):
        fault = f"has Pierscope {build}"
    elif isinstance(build, ModuleNotFoundError) and build.name == "engine":
        fault = "cannot import this checkout (an installed wheel does not stand in for one)"
    else:
        fault = "has an older Pierscope, or none that it can import"
    raise InputError(
        f"{who} {fault}, and this is Pierscope {BUILD}. Install the same one here, on the "
        f"scheduler and on every worker. {RESUME}"
    )


def on_cluster(
    address: str, setting: Setting, bridges: Sequence[Description]
) -> Iterator[tuple[int, Outcome]]:
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'pierscope[cluster]'.") from None
    if not address.strip():
        raise InputError("--scheduler needs the address of a running Dask scheduler.")
    try:
        client = distributed.Client(address, timeout=CONNECT_S, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}.") from None
    with client:
        try:
            yield from _outcomes(client, setting, bridges)
        except InputError:
            raise
        except Exception as error:  # Whatever fails on a worker is raised here as it was there.
            raise InputError(
                f"The cluster at {address} failed ({type(error).__name__}: {error}). {RESUME}"
            ) from error


def _outcomes(
    client: Any, setting: Setting, bridges: Sequence[Description]
) -> Iterator[tuple[int, Outcome]]:
    from distributed import as_completed

    watch = _Watch(client)
    watch.scheduler()
    while not watch.workers():
        time.sleep(CHECK_S)
    # Sent as a task and not scattered, so that it outlives the loss of a worker.
    shared = client.submit(_held, setting, pure=False)
    queue, positions = enumerate(bridges), {}
    # Fetched in the background: asking for a result that was lost with its worker would block.
    running = as_completed(loop=client.loop, with_results=True)

    def submit(count: int) -> None:
        for position, bridge in islice(queue, count):
            future = client.submit(_task, shared, bridge, BUILD, pure=False)
            positions[future.key] = position
            running.add(future)

    submit(IN_FLIGHT)
    watched = time.monotonic()
    while positions:
        if running.has_ready():
            future, outcome = next(running)
            if not isinstance(outcome, list | str):
                raise RuntimeError("a task was cancelled, as when the scheduler stops")
            yield positions.pop(future.key), outcome
            submit(1)
        elif time.monotonic() - watched > CHECK_S:
            watch.workers()
            watched = time.monotonic()
        else:
            time.sleep(POLL_S)
