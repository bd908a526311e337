"""Gives the verdicts of a language's own tools, without their trees. Usage: judge.py LANGUAGE

Each function here returns None for a text that it accepts, and otherwise the reason.
"""

import functools
import pathlib
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Callable

import sqlite_judge
from protocol import Node, Refused, serve


def command(arguments: list[str], text: str) -> str | None:
    run = subprocess.run(arguments, input=text.encode(), capture_output=True)
    return run.stderr.decode(errors="replace") if run.returncode else None


def protobuf(text: str) -> str | None:
    # protoc looks for imports once a file has parsed, and checks names only after that.
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "input").write_text(text + '\nimport "missing";', "utf-8")
        errors = command(["protoc", "-I", folder, "-o", f"{folder}/output", "input"], "")
    return None if errors is None or "missing: File not found" in errors else errors


def toml(text: str) -> str | None:
    try:
        tomllib.loads(text.removeprefix("\ufeff"))
    except tomllib.TOMLDecodeError as error:
        return str(error)
    return None


REFUSALS: dict[str, Callable[[str], str | None]] = {
    "dot": functools.partial(command, ["nop", "-p"]),
    "lua": functools.partial(command, ["luac5.4", "-p", "-"]),
    "protobuf": protobuf,
    "sqlite": sqlite_judge.refusal,
    "toml": toml,
}


def judge(text: str) -> list[Node]:
    if (reason := REFUSALS[sys.argv[1]](text)) is not None:
        raise Refused(reason)
    return []


serve(judge)
