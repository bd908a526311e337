//! Turns an ANTLR 4 grammar into the text of an llgen grammar.
//!
//! | Stage | Makes | Guarantee |
//! |---|---|---|
//! | `syntax` | A `model::Grammar` for each file | Embedded code is gone, and escapes are decoded |
//! | `link` | One `model::Grammar` | No two rules have one name |
//! | `tokens` | A `Lexicon` | No pattern is recursive or matches the empty text, and each token changes the mode at most once |
//! | `shadowed` | | Every token can win |
//! | `rules` | The rules | Each can match, and direct left recursion has become operators |
//! | `names` | | No two names clash in Rust |
//! | `settle` | The settings, and the text by way of `print` | The text builds with no warning |

mod charset;
mod comments;
mod expr;
mod link;
mod model;
mod names;
mod output;
mod print;
mod report;
mod rules;
mod settle;
mod shadowed;
mod syntax;
mod tokens;

use llgen_model::source::Source;

pub use link::Loader;
use output::{Output, Settings};
pub use report::Report;

pub struct Imported {
    /// The llgen grammar. It is `None` if and only if the report has an error.
    pub text: Option<String>,
    pub report: Report,
}

/// Imports the grammar in the files `first` and `others`.
///
/// `load` supplies the grammars that those files name. `start` is the rule at which a parse begins.
pub fn import(
    first: Source,
    others: Vec<Source>,
    load: Loader<'_>,
    start: Option<&str>,
) -> Imported {
    let mut report = Report::new(first);
    let grammar = link::link(others, load, &mut report);
    let text = grammar.and_then(|grammar| convert(grammar, start, &mut report));
    report.finish();
    Imported { text, report }
}

fn convert(grammar: model::Grammar, start: Option<&str>, report: &mut Report) -> Option<String> {
    let mut lexicon = tokens::lexicon(&grammar, report)?;
    shadowed::drop_shadowed(&mut lexicon, report)?;
    tokens::finish(&mut lexicon, report);
    let syntax = rules::lower(&grammar, &lexicon, start, report)?;
    let mut output = Output {
        header: grammar.header,
        footer: grammar.footer,
        settings: Settings::default(),
        lexicon,
        syntax,
    };
    names::name_unused_literals(&mut output);
    names::avoid_clashes(&mut output, report);
    settle::settle(output, report)
}
