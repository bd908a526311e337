//! Warns where the lexer cannot give the rules the tokens that their author expects.
//!
//! Each warning is certain: where an analysis cannot tell, it says nothing. An edit is offered only
//! after the edited grammar has been read again and has lost the warning.

mod anchors;
mod branches;
mod fences;
mod finding;
mod line_ends;
mod modes;
mod overrun;

use super::Search;
use crate::rewrite::apply;
use finding::{Finding, Subject};
use llgen_analysis::Analysed;
use llgen_analysis::names::{self, Names};
use llgen_lexer::Automaton;
use llgen_model::diagnostic::{Diagnostic, Edit, abridged};
use llgen_model::limits;
use llgen_model::source::Source;
use llgen_reader::read::read;

/// The most edited grammars that are built to check the fixes of one grammar.
const TRIALS: usize = 8;

/// The grammar must have no errors.
pub fn warnings(
    source: &Source,
    analysed: &Analysed,
    automaton: &Automaton,
    names: &Names,
    search: Search,
) -> Vec<Diagnostic> {
    let found = findings(&Subject::new(source, analysed, automaton, names));
    let count = found.len();
    let mut trials = TRIALS.min(limits::REWRITE_WORK / source.text.len().max(1));
    let advise = |finding: Finding| {
        let Finding {
            warning,
            advice,
            fixes,
        } = finding;
        let affordable = fixes.into_iter().take_while(|_| {
            let can_try = trials > 0 && search.covers(&warning);
            trials -= usize::from(can_try);
            can_try
        });
        let mut mending = affordable.filter(|edits| {
            warnings_after(source, edits).is_some_and(|left| {
                left.len() < count && left.iter().all(|other| other.title != warning.title)
            })
        });
        let edits = mending.next().unwrap_or_default();
        warning.help_with_edits(advice, edits)
    };
    abridged(found.into_iter().map(advise).collect(), 0)
}

fn findings(subject: &Subject<'_>) -> Vec<Finding> {
    let mut found = Vec::new();
    if !subject.has_external_tokens() {
        found.extend(modes::lacking_tokens(subject));
        // Where the lexer is in another mode, the rivals in a token's own do not matter.
        let place = |finding: &Finding| finding.warning.places[0].span;
        let lacking = Vec::from_iter(found.iter().map(place));
        let overrun = overrun::overrun_tokens(subject).into_iter();
        found.extend(overrun.filter(|finding| !lacking.contains(&place(finding))));
        found.extend(line_ends::refused_crlf(subject));
    }
    found.extend(anchors::hidden_anchors(subject));
    found.extend(branches::shadowed_branches(subject));
    found.extend(fences::overlapping_fences(subject));
    found.retain(|finding| !subject.grammar.options.allows(&finding.warning));
    found
}

/// The warnings of this module that are left after `edits`, or `None` if they break the grammar.
fn warnings_after(source: &Source, edits: &[Edit]) -> Option<Vec<Diagnostic>> {
    let source = source.with_text(apply(&source.text, edits)?);
    let analysed = Analysed::new(read(&source, &mut Vec::new())?);
    let automaton = llgen_lexer::build(&analysed.grammar, &mut Vec::new())?;
    let names = names::assign(&analysed.grammar, &analysed.bnf, &mut Vec::new())?;
    let found = findings(&Subject::new(&source, &analysed, &automaton, &names));
    Some(found.into_iter().map(|finding| finding.warning).collect())
}

#[cfg(test)]
mod tests;
