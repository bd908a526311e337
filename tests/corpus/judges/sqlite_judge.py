"""Asks SQLite whether a text is free of syntax errors, without running it.

SQLite checks names while it parses, and stops at the first error of any kind. So this adds the
tables and databases that it misses, and after any other error finds out whether it had read to the
end of the statement.
"""

import ctypes
import ctypes.util
import re
import sqlite3

from protocol import Undecided

LIBRARY = ctypes.CDLL(ctypes.util.find_library("sqlite3"))
LIBRARY.sqlite3_errmsg.restype = ctypes.c_char_p
SYNTAX = re.compile(
    "syntax error|unrecognized token|incomplete input|should come after|is required before"
)
MISSING = re.compile(r"no such table: (?:main\.)?(?:(\w+)\.)?(.+)|unknown database (.+)", re.DOTALL)
TRIGGER = re.compile(r"(?is)(.*\btrigger\b.*?\bbegin\b)(.*;)\s*end\s*;?\s*")
# The authorizer's answer that turns a statement into one that does nothing, and the action for it.
IGNORE, PRAGMA = 2, 19
# A pragma can take effect as soon as it is parsed, and for the whole process.
NO_PRAGMAS = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int)(
    lambda _, action: IGNORE if action == PRAGMA else 0
)


class Database:
    def __enter__(self):
        self.handle = ctypes.c_void_p()
        LIBRARY.sqlite3_open(b":memory:", ctypes.byref(self.handle))
        LIBRARY.sqlite3_set_authorizer(self.handle, NO_PRAGMAS, None)
        return self

    def __exit__(self, *_):
        LIBRARY.sqlite3_close(self.handle)

    def prepare(self, sql):
        """The error in the first statement of `sql`, or None."""
        statement = ctypes.c_void_p()
        failed = LIBRARY.sqlite3_prepare_v2(
            self.handle, sql.encode(), -1, ctypes.byref(statement), None
        )
        error = LIBRARY.sqlite3_errmsg(self.handle).decode(errors="replace") if failed else None
        LIBRARY.sqlite3_finalize(statement)
        return error

    def supply(self, error, kind):
        """Creates what `error` misses, and says whether it could."""
        missing = MISSING.fullmatch(error)
        if not missing:
            return False
        schema, table, database = missing.groups()
        if database:
            sql = f"ATTACH ':memory:' AS {database}"
        else:
            body = "AS SELECT 1" if kind == "VIEW" else "(a)"
            quoted = table.replace('"', '""')
            sql = f'CREATE {kind} {schema or "main"}."{quoted}" {body}'
        return LIBRARY.sqlite3_exec(self.handle, sql.encode(), None, None, None) == 0


def syntax_error(statement):
    kind = "VIEW" if re.search(r"(?i)\binstead\s+of\b", statement) else "TABLE"
    with Database() as database:
        while error := database.prepare(statement):
            if SYNTAX.search(error):
                return error
            # No token begins with a backslash, so a parser that gets this far says so.
            if database.prepare(statement.removesuffix(";") + "\n\\").endswith('token: "\\"'):
                return None
            if not database.supply(error, kind):
                raise Undecided(error)


def statements(text):
    start = 0
    for semicolon in re.finditer(";", text):
        if sqlite3.complete_statement(text[start : semicolon.end()]):
            yield text[start : semicolon.end()]
            start = semicolon.end()
    yield text[start:]


def parses(statement):
    try:
        return syntax_error(statement) is None
    except Undecided:
        return False


def cause(statement):
    """What SQLite's "syntax error" leaves unsaid, if a rewritten statement shows it."""
    for word in re.finditer("[A-Za-z_]+", statement):
        if LIBRARY.sqlite3_keyword_check(word.group().encode(), len(word.group())):
            if parses(f'{statement[: word.start()]}"{word.group()}"{statement[word.end() :]}'):
                return "it parses with a keyword in quotes"
    if trigger := TRIGGER.fullmatch(statement):
        head, steps = trigger.groups()
        if parses(f"{head} SELECT 1; END") and all(map(parses, statements(steps))):
            return "its steps parse outside a trigger"
    return "no known cause"


def refusal(text):
    for statement in statements(text):
        if error := syntax_error(statement):
            return f"{error}; {cause(statement)}"
