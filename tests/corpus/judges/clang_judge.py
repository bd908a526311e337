"""Gives the verdicts and trees of clang, on C that has been preprocessed."""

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


def judge(text: str) -> set[Node]:
    options = ["-std=gnu17", "-undef", "-fno-spell-checking", "-Wno-everything"]
    # C17 has no `int` by default, but clang only warns of it.
    options += ["-Wsystem-headers", "-Werror=implicit-int"]
    unit = Index.create().parse("input.c", options, [("input.c", text)])
    for error in unit.diagnostics:
        if error.severity >= Diagnostic.Error:
            verdict = Undecided if error.category_name == "Semantic Issue" else Refused
            raise verdict(f"{error.spelling}, line {error.location.line}")
    data, nodes, pending = text.encode(), set(), [unit.cursor]
    while pending:
        cursor = pending.pop()
        children = list(cursor.get_children())
        pending.extend(children)
        if found := node(cursor, children, data):
            nodes.add(found)
    return nodes


serve(judge)
