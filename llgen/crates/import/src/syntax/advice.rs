//! Guesses from the code of a predicate what takes its place in an llgen grammar.

/// Words that predicates of one purpose tend to have, in lower case, and what serves that purpose.
type Purposes = &'static [(&'static [&'static str], &'static str)];

const FLAG: (&[&str], &str) = (
    &["$", "version", "mode", "strict", "allow", "enable", "level"],
    "a flag, as in `[+strict] 'a'`, turns an alternative on and off",
);

const IN_PARSER: Purposes = &[
    (
        &[
            "lineterminator",
            "newline",
            "getline",
            "sameline",
            "closebrace",
        ],
        "the guards `@same_line` and `@new_line` test for a line end, and an `Implied` token stands for a semicolon",
    ),
    (
        &[
            "typedef", "istype", "typename", "declared", "defined", "symbol", "lookup", "contains",
        ],
        "a `Declared` token tells a name that the input has declared from any other",
    ),
    (
        &["gettext", "equals", ".text"],
        "`soft_keywords` let a rule ask for a name with a certain text",
    ),
    (
        &["la(", "lt(", "next", "ahead"],
        "a guard, `&x` or `&!x`, tests the tokens that come next",
    ),
    FLAG,
];

const IN_LEXER: Purposes = &[
    (
        &["positioninline", "column", "startof"],
        "`^` and `\\A` test where a token begins",
    ),
    (
        &["la(", "next", "ahead"],
        "`(?=..)` or `(?!..)` at the end of the regex tests the text that comes next",
    ),
    (
        &[
            "typedef", "istype", "typename", "declared", "lookup", "contains",
        ],
        "a `Declared` token tells a name that the input has declared from any other",
    ),
    (
        &[""],
        "a `Contextual` token exists only where the rules could take it, and a flag can decide that",
    ),
];

pub fn for_predicate(code: &str, is_in_lexer: bool) -> &'static str {
    let code = code.to_lowercase();
    let mut purposes = if is_in_lexer { IN_LEXER } else { IN_PARSER }.iter();
    match purposes.find(|(words, _)| words.iter().any(|word| code.contains(word))) {
        Some((_, advice)) => advice,
        None if !code.contains('(') => FLAG.1,
        None => {
            "a guard such as `&!x` tests the next tokens, a flag tests the rules around, and a `Declared` token tests a name"
        }
    }
}
