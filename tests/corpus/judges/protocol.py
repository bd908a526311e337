"""The input and output of a judge, as src/judge.rs describes them."""

import sys
from collections.abc import Callable, Iterable
from typing import NamedTuple


class Refused(Exception):
    """The text is not of the language."""


class Undecided(Exception):
    """The tool stopped before the end of the text, for a reason that is not one of syntax."""


class Node(NamedTuple):
    production: str
    start: int
    end: int


def serve(judge: Callable[[str], Iterable[Node]]) -> None:
    """Answers each text with the verdict of `judge`, which gives the nodes that its tree must have."""
    while length := sys.stdin.buffer.readline():
        try:
            nodes = judge(sys.stdin.buffer.read(int(length)).decode())
            verdict = "accepted " + " ".join(f"{name}:{start}-{end}" for name, start, end in nodes)
        except Refused as reason:
            verdict = f"refused {reason}"
        except Undecided as reason:
            verdict = f"undecided {reason}"
        sys.stdout.buffer.write(" ".join(verdict.split()).encode(errors="replace") + b"\n")
        sys.stdout.flush()
