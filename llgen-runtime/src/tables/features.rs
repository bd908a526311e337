//! What a grammar needs of the runtime. A compiled grammar gets no code for the rest.

/// The parts of the runtime that one grammar uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Features {
    /// Some token changes the lexer's mode.
    pub modes: bool,
    /// Some token is `Contextual` or `Adjacent`.
    pub contextual: bool,
    /// The grammar has a `layout`.
    pub layout: bool,
    /// The grammar has soft keywords.
    pub soft_keywords: bool,
    /// A soft keyword whose keyword reading leads nowhere is read as the token it stands for.
    pub both_readings: bool,
    /// The grammar has guards, or conditions on flags.
    pub guards: bool,
    /// Some of them ask whether a line ends.
    pub line_guards: bool,
    /// The grammar sets flags.
    pub flags: bool,
    /// The grammar has `Implied` tokens.
    pub implied: bool,
    /// The grammar has `Declared` tokens.
    pub names: bool,
    /// One token does not settle every decision.
    pub forks: bool,
    /// The descent engine may take a wrong turn and go back, so a sink has to wait for the end.
    pub speculates: bool,
    /// The grammar has a fallback or the backtracking engine, so `max_steps` applies.
    pub backtracks: bool,
    /// Some rule can match no tokens.
    pub empty_nodes: bool,
    /// The grammar has `stream: true`.
    pub streams: bool,
}

impl Features {
    /// For a grammar that the compiler cannot see.
    pub const ALL: Self = Self {
        modes: true,
        contextual: true,
        layout: true,
        soft_keywords: true,
        both_readings: true,
        guards: true,
        line_guards: true,
        flags: true,
        implied: true,
        names: true,
        forks: true,
        speculates: true,
        backtracks: true,
        empty_nodes: true,
        streams: true,
    };

    /// Whether the kind of a token can depend on the state of the parse.
    pub const fn reads_in_context(self) -> bool {
        self.contextual || self.soft_keywords || self.implied
    }

    /// Whether the functions of the descent engine pass on what remains to be parsed.
    pub const fn passes_rest(self) -> bool {
        self.reads_in_context() || self.forks || self.flags
    }

    /// Whether two readings of a text can have different tokens, besides the kinds of soft keywords.
    pub const fn tokens_follow_parse(self) -> bool {
        self.contextual || self.implied || self.names
    }

    /// Whether a row can begin with something that is no token, and so have cells beyond its FIRST set.
    pub const fn has_steps(self) -> bool {
        self.guards || self.flags || self.names
    }

    /// Whether a cursor has to keep its latest token.
    pub const fn keeps_latest(self) -> bool {
        self.guards || self.implied || self.names && self.soft_keywords
    }

    /// Whether `tokenize` has to find all tokens before it gives the first.
    pub const fn lists_tokens(self) -> bool {
        self.tokens_follow_parse() || self.layout
    }

    /// Whether a parse can have to follow several readings at once.
    pub const fn searches(self) -> bool {
        self.forks || self.soft_keywords
    }
}
