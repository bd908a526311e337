//! The stable codes of diagnostics. Users write them in `allow`, so a name never changes.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

macro_rules! codes {
    ($($severity:ident { $($code:ident = $name:literal,)* })*) => {
        /// A kind of diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code {
            $($($code,)*)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$($(Self::$code,)*)*];

            /// The code as a user reads and writes it.
            pub fn name(self) -> &'static str {
                match self {
                    $($(Self::$code => $name,)*)*
                }
            }

            pub fn severity(self) -> Severity {
                match self {
                    $($(Self::$code)|* => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Error {
        // The file and its fields.
        InvalidRon = "invalid-ron",
        InvalidField = "invalid-field",
        InvalidInclude = "invalid-include",
        PartWithoutGrammar = "part-without-grammar",
        LimitExceeded = "limit-exceeded",
        // Names.
        InvalidName = "invalid-name",
        UndefinedName = "undefined-name",
        DuplicateName = "duplicate-name",
        MisusedName = "misused-name",
        RustNameClash = "rust-name-clash",
        // Tokens.
        InvalidToken = "invalid-token",
        InvalidRegex = "invalid-regex",
        InvalidMode = "invalid-mode",
        InvalidLayout = "invalid-layout",
        ShadowedToken = "shadowed-token",
        // Rules.
        InvalidBody = "invalid-body",
        InvalidVariant = "invalid-variant",
        InvalidTemplate = "invalid-template",
        InvalidGuard = "invalid-guard",
        InvalidFlag = "invalid-flag",
        InvalidDeclaration = "invalid-declaration",
        InvalidStream = "invalid-stream",
        Conflict = "conflict",
        LeftRecursion = "left-recursion",
        EndlessRule = "endless-rule",
        EmptyLoop = "empty-loop",
        GreedyLoop = "greedy-loop",
        // The text that a command parses.
        InvalidInput = "invalid-input",
        // The grammar that `llgen import` reads.
        InvalidAntlr = "invalid-antlr",
        Inexpressible = "inexpressible",
    }
    // `docs/grammar.md` lists these.
    Warning {
        UnusedRule = "unused-rule",
        UnusedToken = "unused-token",
        UnusedMode = "unused-mode",
        UnusedDefinition = "unused-definition",
        UnusedSoftKeyword = "unused-soft-keyword",
        UnusedFlag = "unused-flag",
        ImpossibleGuard = "impossible-guard",
        DetachedGreedyMark = "detached-greedy-mark",
        SwallowedToken = "swallowed-token",
        UnavailableToken = "unavailable-token",
        HiddenAnchor = "hidden-anchor",
        ShadowedBranch = "shadowed-branch",
        OverlappingFence = "overlapping-fence",
        RefusedCrlf = "refused-crlf",
        Backreference = "backreference",
        UnusedFallback = "unused-fallback",
        BlanketFallback = "blanket-fallback",
        SoftKeywordConflict = "soft-keyword-conflict",
        GuessedPrecedence = "guessed-precedence",
        UnknownCode = "unknown-code",
        // Only `llgen import` gives these.
        EmbeddedCode = "embedded-code",
        InexactImport = "inexact-import",
    }
}

impl Code {
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
