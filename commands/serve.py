"""Starts the dashboard's server."""

import socket
from pathlib import Path

from engine.errors import InputError
from ui.internals import server


def serve(app: Path, host: str | None, port: int | None) -> int:
    """Run until interrupted. The other settings come from ``.streamlit`` beside the app."""
    if port is not None and not 1 <= port <= 65535:
        raise InputError(f"--port must be from 1 to 65535, not {port}.")
    try:
        address = (host or "127.0.0.1", port or 0)
        family = socket.AF_INET6 if ":" in address[0] else socket.AF_INET
        socket.create_server(address, family=family).close()
    except OSError as error:
        where = f"{address[0]}:{port}" if port else address[0]
        raise InputError(f"Cannot listen on {where}: {error.strerror}.") from None
    flags = [f"--server.address={address[0]}", *([f"--server.port={port}"] if port else [])]
    server.run(app, flags)
    return 0
