//! What a name is: an identifier, with hyphens inside it and primes after it.

use unicode_ident::{is_xid_continue, is_xid_start};

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::limits;
use llgen_model::span::Name;

/// The length of the name at the start of `text`, or 0.
pub fn name_length(text: &str) -> usize {
    if !text.starts_with(|c| c == '_' || is_xid_start(c)) {
        return 0;
    }
    let mut rest = text.trim_start_matches(is_xid_continue);
    while let Some(word) = rest
        .strip_prefix('-')
        .filter(|w| w.starts_with(is_xid_continue))
    {
        rest = word.trim_start_matches(is_xid_continue);
    }
    text.len() - rest.trim_start_matches('\'').len()
}

/// Checks that a body could refer to the `what` that is declared as `name`.
pub fn check_name(what: &str, name: &Name) -> Result<(), Diagnostic> {
    let text = &name.text;
    let invalid = |label| {
        Diagnostic::new(Code::InvalidName, format!("`{text}` cannot name a {what}"))
            .at(name.span, label)
    };
    if text.len() > limits::NAME_BYTES {
        let label = format!("the limit is {} bytes", limits::NAME_BYTES);
        Err(Diagnostic::new(Code::LimitExceeded, "this name is too long").at(name.span, label))
    } else if text == "ε" {
        Err(invalid("in a body this means the empty alternative"))
    } else if text.is_empty() || name_length(text) < text.len() {
        Err(invalid("not a name").note(
            "a name begins with a letter or `_`, goes on with those, digits and `-`, and may end in `'`",
        ))
    } else {
        Ok(())
    }
}
