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
    /// One token does not settle every decision.
    pub forks: bool,
    /// The descent engine may take a wrong turn and go back, so a sink has to wait for the end.
    pub speculates: bool,
    /// The grammar has a fallback or the backtracking engine, so `max_steps` applies.
    pub backtracks: bool,
    /// Some rule can match no tokens.
    pub empty_nodes: bool,
}

impl Features {
    /// For a grammar that the compiler cannot see.
    pub const ALL: Self = Self {
        modes: true,
        contextual: true,
        layout: true,
        soft_keywords: true,
        both_readings: true,
        forks: true,
        speculates: true,
        backtracks: true,
        empty_nodes: true,
    };

    /// Whether the kind of a token can depend on the state of the parse.
    pub const fn reads_in_context(self) -> bool {
        self.contextual || self.soft_keywords
    }

    /// Whether `tokenize` has to find all tokens before it gives the first.
    pub const fn lists_tokens(self) -> bool {
        self.contextual || self.layout
    }

    /// Whether a parse can have to follow several readings at once.
    pub const fn searches(self) -> bool {
        self.forks || self.soft_keywords
    }
}
