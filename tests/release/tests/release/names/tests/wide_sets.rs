//! What 0.1.0 generated from `tests/wide_sets.ron`.

frozen! {
    grammar "tests/wide_sets"
    entries { parse: Program }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Space "Space",
        Semicolon "';'", SoftKw "'soft'", Bang "'!'", LBrace "'{'", RBrace "'}'", LBracket "'['",
        Comma "','", Colon "':'", Dot "'.'", RBracket "']'", LParen "'('", RParen "')'", AKw "'a'",
        BKw "'b'", CKw "'c'", DKw "'d'", EKw "'e'", FKw "'f'", GKw "'g'", HKw "'h'", IKw "'i'",
        JKw "'j'", KKw "'k'", LKw "'l'", MKw "'m'", NKw "'n'", OKw "'o'", PKw "'p'", QKw "'q'",
        RKw "'r'",
    }
    trivia { Bom, Space }
    rules {
        Program "program", Statement "statement", Block "block", List "list", Call "call",
        Letter "letter",
    }
    productions {
        1 Program of Program, 2 StatementLetter of Statement, 3 StatementBlock of Statement,
        4 StatementList of Statement, 5 StatementCall of Statement, 6 StatementSoft of Statement,
        7 Block of Block, 8 List of List, 9 Call of Call, 10 LetterA of Letter,
        11 LetterB of Letter, 12 LetterC of Letter, 13 LetterD of Letter, 14 LetterE of Letter,
        15 LetterF of Letter, 16 LetterG of Letter, 17 LetterH of Letter, 18 LetterI of Letter,
        19 LetterJ of Letter, 20 LetterK of Letter, 21 LetterL of Letter, 22 LetterM of Letter,
        23 LetterN of Letter, 24 LetterO of Letter, 25 LetterP of Letter, 26 LetterQ of Letter,
        27 LetterR of Letter,
    }
    enum Statement {
        Letter(ast::StatementLetter<'t>), Block(ast::Block<'t>), List(ast::List<'t>),
        Call(ast::Call<'t>), Soft(ast::StatementSoft<'t>),
    }
    enum Letter {
        A(Token<'t>), B(Token<'t>), C(Token<'t>), D(Token<'t>), E(Token<'t>), F(Token<'t>),
        G(Token<'t>), H(Token<'t>), I(Token<'t>), J(Token<'t>), K(Token<'t>), L(Token<'t>),
        M(Token<'t>), N(Token<'t>), O(Token<'t>), P(Token<'t>), Q(Token<'t>), R(Token<'t>),
    }
    struct Program { statement: Views<'t, ast::Statement<'t>> }
    struct StatementLetter { letter: ast::Letter<'t> }
    struct StatementSoft {}
    struct Block { statement: Views<'t, ast::Statement<'t>> }
    struct List {
        statement: Views<'t, ast::Statement<'t>>, comma: Views<'t, Token<'t>>,
        colon: Option<Token<'t>>, letter: Option<ast::Letter<'t>>, name: Option<Token<'t>>,
        dot: Option<Token<'t>>,
    }
    struct Call { name: Token<'t>, letter: Views<'t, ast::Letter<'t>> }
}
