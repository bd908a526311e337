"""Gives the verdicts of a language's own tools. Usage: judge.py LANGUAGE

src/judge.rs describes what it reads and writes. Each judge returns None for a text that it accepts,
and otherwise the reason.
"""

import ast
import pathlib
import re
import subprocess
import sys
import tempfile
import tomllib
import warnings

import sqlite_judge


def command(*arguments):
    def judge(text):
        run = subprocess.run(arguments, input=text.encode(), capture_output=True)
        return run.stderr.decode(errors="replace") if run.returncode else None

    return judge


def protobuf(text):
    # protoc looks for imports once a file has parsed, and checks names only after that.
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "input").write_text(text + '\nimport "missing";', "utf-8")
        errors = command("protoc", "-I", folder, "-o", f"{folder}/output", "input")("")
    return None if "missing: File not found" in errors else errors


def python(text):
    try:
        ast.parse(text.removeprefix("\ufeff"))
    except SyntaxError as error:
        # "invalid syntax" alone does not tell one kind of refusal from another.
        rest = (error.text or "")[max((error.offset or 1) - 1, 0) :]
        token = re.match(r"\w+|\*\*|:=|\S|", rest).group()
        return f"{error.msg} at `{token}`, line {error.lineno}"
    except ValueError as error:
        return str(error)


def toml(text):
    try:
        tomllib.loads(text.removeprefix("\ufeff"))
    except tomllib.TOMLDecodeError as error:
        return str(error)


JUDGES = {
    "dot": command("nop", "-p"),
    "lua": command("luac5.4", "-p", "-"),
    "protobuf": protobuf,
    "python": python,
    "sqlite": sqlite_judge.refusal,
    "toml": toml,
}


def main(judge):
    warnings.simplefilter("ignore")
    while length := sys.stdin.buffer.readline():
        try:
            reason = judge(sys.stdin.buffer.read(int(length)).decode())
            verdict = "accepted" if reason is None else f"refused {reason}"
        except sqlite_judge.Undecided as reason:
            verdict = f"undecided {reason}"
        sys.stdout.buffer.write(" ".join(verdict.split()).encode(errors="replace") + b"\n")
        sys.stdout.flush()


main(JUDGES[sys.argv[1]])
