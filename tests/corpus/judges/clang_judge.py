"""Gives the verdicts and trees of clang, on C that has been preprocessed."""

import re

from clang.cindex import Cursor, CursorKind, Diagnostic, Index

from protocol import Node, Refused, Undecided, serve

# For each kind of clang's nodes that is compared, how the name of our production begins.
PRODUCTIONS = {
    CursorKind.ARRAY_SUBSCRIPT_EXPR: "ExpressionSubscript",
    CursorKind.COMPOUND_ASSIGNMENT_OPERATOR: "ExpressionCompoundAssign",
    CursorKind.COMPOUND_LITERAL_EXPR: "ExpressionCompoundLiteral",
    CursorKind.COMPOUND_STMT: "Block",
    CursorKind.CONDITIONAL_OPERATOR: "ExpressionConditional",
    CursorKind.CSTYLE_CAST_EXPR: "ExpressionCast",
    CursorKind.CALL_EXPR: "ExpressionCall",
    CursorKind.DECL_STMT: "Declaration",
    CursorKind.PAREN_EXPR: "ExpressionParenthesized",
    CursorKind.BINARY_OPERATOR: "Expression",
    CursorKind.UNARY_OPERATOR: "Expression",
}
# The same for the name that a declaration declares.
DECLARATIONS = {
    CursorKind.FIELD_DECL: "DeclaredNameMember",
    CursorKind.FUNCTION_DECL: "DeclaredNameOrdinary",
    CursorKind.PARM_DECL: "DeclaredNameOrdinary",
    CursorKind.TYPEDEF_DECL: "DeclaredNameType",
    CursorKind.VAR_DECL: "DeclaredNameOrdinary",
}


def node(cursor: Cursor, children: list[Cursor], data: bytes) -> Node | None:
    kind = cursor.kind
    if kind in DECLARATIONS:
        name, start = cursor.spelling.encode(), cursor.location.offset
        is_written = name and data.startswith(name, start)
        return Node(DECLARATIONS[kind], start, start + len(name)) if is_written else None
    if kind == CursorKind.CXX_UNARY_EXPR:
        # An operand ends where the whole does, and a type before the closing bracket.
        start, end = cursor.extent.start.offset, cursor.extent.end.offset
        has_operand = any(child.extent.end.offset == end for child in children)
        operator = "SizeOf" if data.startswith(b"sizeof", start) else "AlignOf"
        return Node(f"Expression{operator}{'Value' if has_operand else 'Type'}", start, end)
    if kind in PRODUCTIONS:
        extent = cursor.extent
        return Node(PRODUCTIONS[kind], extent.start.offset, extent.end.offset)
    return None


def place(before: bytes) -> str:
    """Words for the place after `before`, if the grammar is lenient there."""
    line = before.rpartition(b"\n")[2]
    if re.search(rb"sizeof\s*\([^()]*\)\s*$", line):
        return " after the type of a sizeof"
    # The first two brackets are the attribute's own.
    attribute = line.rpartition(b"__attribute__")
    depth = attribute[2].count(b"(") - attribute[2].count(b")")
    return " among the arguments of an attribute" if attribute[1] and depth > 2 else ""


def judge(text: str) -> set[Node]:
    options = ["-std=gnu17", "-undef", "-fno-spell-checking", "-Wno-everything"]
    # C17 has no `int` by default and no second `typedef`, but clang only warns of those.
    options += ["-Wsystem-headers", "-Werror=implicit-int", "-Werror=missing-declarations"]
    options += ["-Werror=duplicate-decl-specifier"]
    data, unit = text.encode(), Index.create().parse("input.c", options, [("input.c", text)])
    for error in unit.diagnostics:
        if error.severity >= Diagnostic.Error:
            verdict = Undecided if error.category_name == "Semantic Issue" else Refused
            where = place(data[: error.location.offset])
            raise verdict(f"{error.spelling}{where}, line {error.location.line}")
    nodes, pending = set(), [unit.cursor]
    while pending:
        cursor = pending.pop()
        children = list(cursor.get_children())
        pending.extend(children)
        if found := node(cursor, children, data):
            nodes.add(found)
    return nodes


serve(judge)
