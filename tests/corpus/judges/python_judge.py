"""Gives the verdicts and trees of Python's module `ast`."""

import ast
import itertools
import re
import warnings
from collections.abc import Iterator

from protocol import Node, Refused, serve

OPERATORS = (
    *(ast.BinOp, ast.BoolOp, ast.UnaryOp, ast.Compare, ast.IfExp, ast.Lambda, ast.NamedExpr),
    *(ast.Await, ast.Starred, ast.Call, ast.Attribute, ast.Subscript),
)


def parse(text: str) -> ast.Module:
    try:
        return ast.parse(text)
    except SyntaxError as error:
        # "invalid syntax" alone does not tell one kind of refusal from another.
        rest = (error.text or "")[max((error.offset or 1) - 1, 0) :]
        token = re.findall(r"^(?:\w+|\*\*|:=|\S|)", rest)[0]
        raise Refused(f"{error.msg} at `{token}`, line {error.lineno}") from error
    except ValueError as error:
        raise Refused(error) from error


def judge(text: str) -> Iterator[Node]:
    data, code = text.encode(), text.removeprefix("\ufeff")
    lengths = map(len, code.encode().splitlines(keepends=True))
    line_starts = [0, *itertools.accumulate(lengths, initial=len(data) - len(code.encode()))]

    def start_of(node: ast.stmt | ast.expr) -> int:
        return line_starts[node.lineno] + node.col_offset

    pending: list[ast.AST] = [parse(code)]
    while pending:
        node = pending.pop()
        # To the grammar, an f-string is one token.
        if not isinstance(node, ast.JoinedStr | ast.pattern):
            pending.extend(ast.iter_child_nodes(node))
        if not isinstance(node, (ast.stmt, *OPERATORS, ast.Yield, ast.YieldFrom)):
            continue
        start, end = start_of(node), line_starts[node.end_lineno] + node.end_col_offset
        if decorators := getattr(node, "decorator_list", None):
            start = data.rindex(b"@", 0, start_of(decorators[0]))
        if isinstance(node, OPERATORS):
            yield Node("Expression", start, end)
        # To `ast`, an `elif` is an `if` that holds all the later branches.
        elif not (isinstance(node, ast.If) and data.startswith(b"elif", start)):
            yield Node("", start, end)


warnings.simplefilter("ignore")
serve(judge)
