#!/usr/bin/env python3
"""Compares `llgen import` with ANTLR 4.13.2 on seeded random grammars: verdicts, tokens and trees.

It fails if the two differ on some input although the import gave no warning.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from enum import Enum
from itertools import count
from pathlib import Path
from typing import Any

from grammars import FAMILIES, Case, Maker

# A rule's name and its children, or the text of a token.
Tree = list["Tree"] | str
# ANTLR itself fails on the input, as when a token leaves the last mode.
UNDECIDED = "undecided"


class Verdict(Enum):
    SAME = "same"
    WARNED_SAME = "warned, same"
    WARNED = "warned, differs"
    REFUSED = "refused"
    SILENT = "differs in silence"


def plain(node: dict[str, Any]) -> Tree:
    """A tree from `llgen parse --json`, in the form that `Antlr.java` prints."""
    return node["text"] if "token" in node else [node["rule"], *map(plain, node["children"])]


def ask(antlr: subprocess.Popen[str], folder: Path) -> list[Tree | None] | str:
    """ANTLR's tree for each input in `folder`, or else its error in the grammar."""
    assert antlr.stdin and antlr.stdout
    print(folder, file=antlr.stdin, flush=True)
    answer: list[Tree | None] | str = json.loads(antlr.stdout.readline())
    return answer


def judge(case: Case, folder: Path, llgen: str, antlr: subprocess.Popen[str]) -> tuple[Verdict, str] | None:
    """The verdict on a grammar that ANTLR takes, and what there is to say about it."""
    (folder / "G.g4").write_text(case.parser, "utf-8")
    if case.lexer is not None:
        (folder / "L.g4").write_text(case.lexer, "utf-8")
    grammar = folder / "g.ron"
    command = [llgen, "import", folder / "G.g4", "--start", "s", "-o", grammar]
    imported = subprocess.run(command, capture_output=True, encoding="utf-8")
    inputs = re.findall(r"an input that shows it: `(.*)`", imported.stderr) + case.inputs
    files = [folder / f"{number}.txt" for number in range(len(inputs))]
    for file, text in zip(files, inputs):
        file.write_text(text, "utf-8")
    expected = ask(antlr, folder)
    if isinstance(expected, str):
        return None
    if imported.returncode == 1 and "error[" in imported.stderr:
        return Verdict.REFUSED, imported.stderr
    imported.check_returncode()
    parsed = subprocess.run([llgen, "parse", grammar, *files, "--json"], capture_output=True, encoding="utf-8")
    is_warned = "warning[inexact-import]" in imported.stderr
    for text, line, theirs in zip(inputs, parsed.stdout.splitlines(), expected, strict=True):
        tree = json.loads(line)["tree"]
        ours = tree and plain(tree)
        if theirs not in (UNDECIDED, ours):
            details = f"input: {text!r}\nANTLR: {theirs}\nllgen: {ours}"
            return Verdict.WARNED if is_warned else Verdict.SILENT, details
    return Verdict.WARNED_SAME if is_warned else Verdict.SAME, imported.stderr


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jar", help="antlr-4.13.2-complete.jar")
    parser.add_argument("--llgen", default="llgen", help="the command")
    parser.add_argument("--grammars", type=int, default=2000, help="how many that ANTLR takes")
    parser.add_argument("--seed", type=int, default=0, help="that of the first grammar")
    parser.add_argument("--family", choices=[family.__name__ for family in FAMILIES])
    parser.add_argument("--show", nargs="+", default=["silent"], choices=[it.name.lower() for it in Verdict])
    options = parser.parse_args()

    java = ["java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", options.jar]
    command = [*java, Path(__file__).with_name("Antlr.java")]
    counts: Counter[tuple[str, Verdict]] = Counter()
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as antlr:
        for seed in count(options.seed):
            family = FAMILIES[seed % len(FAMILIES)]
            if counts.total() == options.grammars:
                break
            if options.family not in (None, family.__name__):
                continue
            case = family(Maker(seed))
            with tempfile.TemporaryDirectory() as folder:
                outcome = judge(case, Path(folder), options.llgen, antlr)
            if outcome is None:
                continue
            verdict, details = outcome
            counts[family.__name__, verdict] += 1
            if verdict.name.lower() in options.show:
                print(f"Seed {seed}: {verdict.value}\n{case.parser}\n{case.lexer or ''}\n{details}\n", flush=True)

    print(f"{'':14}", *(f"{verdict.value:>19}" for verdict in Verdict))
    for family in FAMILIES:
        print(f"{family.__name__:14}", *(f"{counts[family.__name__, verdict]:19}" for verdict in Verdict))
    return int(any(verdict is Verdict.SILENT for _, verdict in counts))


if __name__ == "__main__":
    sys.exit(main())
