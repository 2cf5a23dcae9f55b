"""A program written against a release keeps working."""

import json
from importlib import import_module
from pathlib import Path

import pytest

import cli
from tests.support import interface

SAMPLES = sorted(Path(__file__).with_name("samples").glob("interface-*.jsonl"))
RELEASED = [json.loads(line) for path in SAMPLES for line in path.read_text("utf-8").splitlines()]


def released(part):
    found = [pytest.param(key, value, id=key) for kind, key, value in RELEASED if kind == part]
    assert found
    return found


def takes_the_same_calls(old, new):
    """Each old parameter keeps its name, its place and its default, and no new one is needed."""
    placed = [name.rstrip("=") for name in old if not name.startswith("*")]
    now = {name.strip("*="): name.endswith("=") for name in new}
    before = {name.strip("*="): name.endswith("=") for name in old}
    return (
        [name.rstrip("=") for name in new[: len(placed)]] == placed
        and all(name in now and now[name] >= optional for name, optional in before.items())
        and all(optional for name, optional in now.items() if name not in before)
    )


@pytest.mark.parametrize("new", [["b=", "a"], ["a"], ["a", "b"], ["a", "b=", "c"], ["a", "*b="]])
def test_a_changed_signature_is_noticed(new):
    assert takes_the_same_calls(["a", "b="], ["a=", "b=", "*c="])
    assert not takes_the_same_calls(["a", "b="], new)


@pytest.mark.parametrize(("module", "names"), released("engine"))
def test_engine_names(module, names):
    for name, old in names.items():
        key, _, member = name.partition(".")
        subject = getattr(import_module(module), key)
        if member and old is None:
            fields = {n for base in subject.__mro__ for n in getattr(base, "__annotations__", ())}
            assert member in fields or hasattr(subject, member), name
        elif old is not None:
            new = interface.parameters(getattr(subject, member) if member else subject)
            assert takes_the_same_calls(old, new), name


@pytest.mark.parametrize(("command", "flags"), released("flags"))
def test_flags(command, flags):
    assert set(flags) <= set(interface.flags()[command])


@pytest.mark.parametrize(("command", "flags"), released("flags"))
def test_shortened_flags(command, flags):
    """argparse takes any beginning that only one flag has."""

    def meant(word, known):
        found = {flag for flag in known if flag.startswith(word) and " " not in flag}
        return {word} if word in found else found

    now = interface.flags()[command]
    for word in {flag[:end] for flag in flags for end in range(3, len(flag)) if flag[:2] == "--"}:
        if len(before := meant(word, flags)) == 1:
            assert meant(cli._in_full([command, word])[1], now) == before, word


@pytest.mark.parametrize(("command", "keys"), released("json"))
def test_json_keys(command, keys):
    assert set(keys) - set(interface.json_keys(command)) == set()


@pytest.mark.parametrize(("kind", "addresses"), released("addresses"))
def test_addresses(kind, addresses):
    assert set(addresses) <= set(interface.TITLES)
