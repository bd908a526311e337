//! Reads the fields that set how a grammar is built: `engine`, `lookahead`, `fallback`, `allow`.

use std::collections::BTreeSet;

use super::model::Fallback;
use super::reader::{Reader, replace};
use super::text::Text;
use super::value::{Kind, Value};
use llgen_model::diagnostic::{Code, Diagnostic, Severity};
use llgen_model::grammar::Engine;
use llgen_model::limits;
use llgen_model::suggest::closest;

const ENGINES: [(&str, Engine); 3] = [
    ("Descent", Engine::Descent),
    ("Table", Engine::Table),
    ("Backtrack", Engine::Backtrack),
];

impl Reader<'_> {
    pub fn engine(&mut self, value: &Value) -> Option<Engine> {
        let Kind::Word(name) = &value.kind else {
            return self.bad_setting("`Descent`, `Table` or `Backtrack`", value);
        };
        let index = self.one_of("engine", name, &ENGINES.map(|(name, _)| name))?;
        Some(ENGINES[index].1)
    }

    pub fn flag(&mut self, value: &Value) -> Option<bool> {
        let flag = self.written(value).parse().ok();
        flag.or_else(|| self.bad_setting("`true` or `false`", value))
    }

    pub fn lookahead(&mut self, value: &Value) -> Option<usize> {
        let what = format!("a lookahead from 1 to {}", limits::LOOKAHEAD);
        let number = ron::from_str(self.written(value)).ok();
        number
            .filter(|number| (1..=limits::LOOKAHEAD).contains(number))
            .or_else(|| self.bad_setting(&what, value))
    }

    pub fn fallback(&mut self, value: &Value) -> Option<Fallback> {
        match &value.kind {
            Kind::List(_) => self.list(value, Self::text).map(Fallback::Rules),
            Kind::Text(text) if text.value.parse::<bool>().is_err() => {
                self.list(value, Self::text).map(Fallback::Rules)
            }
            _ => match self.written(value).parse() {
                Ok(all) => Some(Fallback::Flag(all)),
                Err(_) => self.bad_setting("a list of rules, `true` or `false`", value),
            },
        }
    }

    pub fn allow(&mut self, value: &Value) -> BTreeSet<Code> {
        let codes = self.list(value, |reader, value| {
            let text = reader.text(value)?;
            warning_code(&text).map_or_else(|warning| reader.fail(warning), Some)
        });
        codes.into_iter().flatten().collect()
    }

    /// The error for a setting that is not `what` it should be, such as one in quotes.
    fn bad_setting<T>(&mut self, what: &str, value: &Value) -> Option<T> {
        let error = self.expected(what, value);
        self.fail(match &value.kind {
            Kind::Text(text) => {
                error.help_with_edits("write it without quotes", replace(value.span, &text.value))
            }
            _ => error,
        })
    }
}

fn warning_code(text: &Text) -> Result<Code, Diagnostic> {
    let is_warning = |code: &Code| code.severity() == Severity::Warning;
    let name = text.name();
    let unknown = Diagnostic::new(
        Code::UnknownCode,
        format!("no warning has the code `{}`", name.text),
    );
    match Code::from_name(&name.text) {
        Some(code) if is_warning(&code) => Ok(code),
        Some(Code::Conflict) => Err(unknown
            .at(name.span, "this is the code of an error")
            .help("to accept the conflicts in a rule, list the rule in `fallback`")),
        Some(_) => Err(unknown
            .at(name.span, "this is the code of an error")
            .note("`allow` silences only warnings")),
        None => {
            let warnings = Code::ALL.iter().copied().filter(is_warning);
            let known: Vec<_> = warnings.map(Code::name).collect();
            let unknown = unknown.at(name.span, "");
            Err(match closest(&name.text, known.iter().copied()) {
                Some(meant) => unknown.help_with_edits(
                    format!("did you mean `{meant}`?"),
                    replace(name.span, meant),
                ),
                None => {
                    unknown.help("a warning shows its code in brackets: `warning[unused-token]`")
                }
            })
        }
    }
}
