//! Explains an error in the syntax of a `.g4` file, with the right spelling for a common slip.

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::limits;
use llgen_model::span::Span;

use super::antlr::{Error, ErrorKind};

/// The ends of the names of other grammar files, what reads each, and the page that helps.
const OTHER_KINDS: [(&str, &str, &str); 7] = [
    (".pest", "pest", "migrating"),
    (".lalrpop", "LALRPOP", "migrating"),
    (".y", "Yacc or Bison", "grammar"),
    (".yy", "Bison", "grammar"),
    (".lark", "Lark", "grammar"),
    ("grammar.js", "tree-sitter", "grammar"),
    (".g", "ANTLR 3", "grammar"),
];

/// The diagnostic for an `error` in the `text` of the file `name`. Its place is an offset in that text.
pub fn explain(error: &Error, text: &str, name: &str) -> Diagnostic {
    let span = Span::new(error.span().start, error.span().end);
    if let Some((_, tool, page)) = OTHER_KINDS.iter().find(|(end, ..)| name.ends_with(end)) {
        let title =
            format!("this is a grammar for {tool}, and only those for ANTLR 4 can be imported");
        let help = format!("`docs/{page}.md` in llgen's manual shows how to write it for llgen");
        return Diagnostic::new(Code::InvalidAntlr, title)
            .at(span, "")
            .help(help);
    }
    if matches!(error.kind(), ErrorKind::TooDeep) {
        let label = format!("the limit is about {} levels", limits::BODY_DEPTH);
        return Diagnostic::new(Code::InvalidAntlr, "this is nested too deeply").at(span, label);
    }
    let invalid = Diagnostic::new(Code::InvalidAntlr, error.message()).at(span, "");
    let (before, rest) = text.split_at(span.start);
    if rest.starts_with(['"', '`', '“', '”', '„', '‘', '’']) {
        invalid.help("a literal takes straight single quotes: `'text'`")
    } else if rest.starts_with("::=") {
        invalid.help("a colon follows the name of a rule: `name : .. ;`")
    } else if rest.starts_with(':') && has_name_alone(before) {
        invalid.help("if a rule begins here, end the one before it with `;`")
    } else {
        invalid.note("the file must be a grammar for ANTLR 4")
    }
}

/// Whether the last line of `text` that is not blank holds one name and no more.
fn has_name_alone(text: &str) -> bool {
    let line = text.trim_end().lines().next_back().unwrap_or_default();
    let name = line.trim_start().trim_start_matches("fragment ");
    name.chars().all(|c| c.is_alphanumeric() || c == '_')
}
