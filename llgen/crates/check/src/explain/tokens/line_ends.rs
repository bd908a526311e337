//! Finds the modes that take a LF but not a CRLF.

use super::finding::{Finding, Lexed, Subject};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{Definition, ModeId, Pattern, TokenId};

pub fn refused_crlf(subject: &Subject<'_>) -> Vec<Finding> {
    let modes = subject.grammar.modes.ids();
    modes.filter_map(|mode| refused_in(subject, mode)).collect()
}

fn refused_in(subject: &Subject<'_>, mode: ModeId) -> Option<Finding> {
    // The first character only keeps the line end away from the start of a line.
    let Lexed { token, .. } = subject.lex(mode, "x\n", 1);
    let definition = subject.definition(mode, token)?;
    if subject.lex(mode, "x\r\n", 1).token != TokenId::UNKNOWN {
        return None;
    }
    let title = match mode {
        ModeId::MAIN => String::from("files with CRLF line ends will be refused"),
        _ => format!(
            "CRLF line ends will be refused in the mode `{}`",
            subject.grammar.modes[mode].name
        ),
    };
    let warning = Diagnostic::new(Code::RefusedCrlf, title)
        .at(
            definition.span,
            r"this takes `\n`, but no token takes the `\r` of `\r\n`",
        )
        .note("a generated parser reads the text as it is, and files from Windows have CRLF");
    let name = subject.fresh_name("CarriageReturn");
    let skip = subject.declare_last(mode, &name, r#"Skip(Literal("\r"))"#);
    let edits = widen_class(subject, definition).into_iter().chain(skip);
    Some(Finding {
        warning,
        advice: String::from(r"skip the `\r`"),
        fixes: edits.map(|edit| vec![edit]).collect(),
    })
}

/// For trivia such as `[ \n]+`, the edit that adds `\r` to the class.
fn widen_class(subject: &Subject<'_>, definition: &Definition) -> Option<Edit> {
    let written = subject.source.slice(definition.span);
    let at = written.find(r"\n")?;
    let is_in_class = written[..at].rfind('[') > written[..at].rfind(']');
    let is_regex = matches!(definition.pattern, Pattern::Regex(_));
    (is_in_class && is_regex && subject.is_trivia(definition.token))
        .then(|| Edit::insert(definition.span.start + at, r"\r"))
}
