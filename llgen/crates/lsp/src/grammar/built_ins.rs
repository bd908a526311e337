//! The `@` forms of a body, as an editor offers and explains them.

pub struct BuiltIn {
    /// With its arguments.
    pub form: &'static str,
    pub meaning: &'static str,
}

pub const BUILT_INS: [BuiltIn; 6] = [
    BuiltIn {
        form: "@new_line",
        meaning: "Holds if a line ends before the next token.",
    },
    BuiltIn {
        form: "@same_line",
        meaning: "Holds if no line ends before the next token.",
    },
    BuiltIn {
        form: "@first<rule>",
        meaning: "In a guard: any token that the rule can begin with.",
    },
    BuiltIn {
        form: "@declare<Kind, token>",
        meaning: "Matches the token. From then on, its text is a Kind.",
    },
    BuiltIn {
        form: "@hide<Kind, token>",
        meaning: "Matches the token. From then on, its text is not a Kind.",
    },
    BuiltIn {
        form: "@scope<x>",
        meaning: "Matches x, and then undoes what was declared and hidden inside.",
    },
];

impl BuiltIn {
    /// With its `@`.
    pub fn name(&self) -> &'static str {
        self.form
            .split_once('<')
            .map_or(self.form, |(name, _)| name)
    }
}
