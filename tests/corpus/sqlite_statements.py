"""Collects the SQL statements of SQLite's Tcl tests, right or wrong, each once.

Usage: sqlite_statements.py TESTS OUT. For each file of tests it writes one file to OUT, in which a
NUL byte ends each statement.
"""

import pathlib
import re
import sqlite3
import sys

SCRIPT = re.compile(r"(?:do_(?:exec|catch)sql_test +\S+|\b(?:execsql|catchsql|db eval)) +\{")
BRACE = re.compile(r"\\.|[{}]", re.DOTALL)


def scripts(tcl):
    """The text between the braces of each command that runs SQL."""
    for opening in SCRIPT.finditer(tcl):
        depth = 1
        for brace in BRACE.finditer(tcl, opening.end()):
            depth += {"{": 1, "}": -1}.get(brace.group(), 0)
            if depth == 0:
                yield tcl[opening.end() : brace.start()]
                break


def statements(script):
    start = 0
    for semicolon in re.finditer(";", script):
        if sqlite3.complete_statement(script[start : semicolon.end()]):
            yield script[start : semicolon.end()].strip()
            start = semicolon.end()
    yield script[start:].strip()


def main(tests, out):
    out.mkdir()
    seen = {""}
    for path in sorted(tests.glob("*.test")):
        new = []
        for script in scripts(path.read_text("utf-8", "replace").replace("\0", "")):
            for statement in statements(script):
                if statement not in seen:
                    seen.add(statement)
                    new.append(statement + "\0")
        (out / f"{path.stem}.sql").write_text("".join(new), "utf-8")


main(*map(pathlib.Path, sys.argv[1:]))
