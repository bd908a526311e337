//! The errors for a start rule that a stream cannot go through.

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{NonterminalId, Origin};
use llgen_analysis::decisions::{Decisions, Pick};
use llgen_analysis::stream::{greed_across_items, reached, separator};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Count, ExprKind, Grammar, Stream, Symbol, unlabelled};
use llgen_model::span::Span;

const ASKED_HERE: &str = "a stream is asked for here";

/// The error in a grammar with `stream: true`, if any.
pub fn check(analysed: &Analysed, decisions: &Decisions, backtracks: bool) -> Option<Diagnostic> {
    let field = analysed.grammar.options.stream?;
    let tries_both_readings = backtracks || analysed.grammar.options.lookahead > 1;
    let error = match analysed.grammar.stream() {
        Some(stream) => between_items(analysed, decisions, stream)
            .or_else(|| tries_both_readings.then(|| greedy_end(analysed, stream))?)?,
        None => wrong_shape(&analysed.grammar),
    };
    Some(error.at(field, ASKED_HERE))
}

fn wrong_shape(grammar: &Grammar) -> Diagnostic {
    let start = &grammar.rules[grammar.start];
    let name = &start.name.text;
    let mut names = ["item".to_owned()]
        .into_iter()
        .chain((2..).map(|n| format!("item{n}")));
    let is_free = |name: &String| grammar.rules.iter().all(|rule| rule.name.text != *name);
    let item = names.find(is_free).unwrap_or_default();
    let (span, label, help): (Span, _, _) = match (
        &unlabelled(&start.alternatives[0].body).kind,
        start.alternatives.len(),
    ) {
        (ExprKind::Repeat(repeat), 1)
            if repeat.count != Count::Optional
                && !matches!(
                    unlabelled(&repeat.item).kind,
                    ExprKind::Symbol(Symbol::Rule(_))
                ) =>
        {
            let help = format!(
                r#"give it a rule of its own, as in `"{name}": "{item}*", "{item}": ".."`"#
            );
            (
                repeat.item.span,
                "this is repeated, but is no rule with a node",
                help,
            )
        }
        _ => {
            let help = format!(
                r#"write `"{name}": "{item}*"` or `"{name}": "{item}* %% ';'"`, and make all else part of `{item}`"#
            );
            (
                start.span,
                "this has to be a repeat, and nothing else",
                help,
            )
        }
    };
    let title = format!("a stream needs its start rule `{name}` to be one repeat of one rule");
    Diagnostic::new(Code::InvalidStream, title)
        .at(span, label)
        .note(
            "each turn of the repeat is an item, which the stream gives out with a tree of its own",
        )
        .help(help)
}

/// The error if a greedy repeat in one item decides how the next reads a soft keyword.
fn greedy_end(analysed: &Analysed, stream: Stream<'_>) -> Option<Diagnostic> {
    let Analysed { grammar, bnf, .. } = analysed;
    let (repeat, keyword) = greed_across_items(analysed, stream)?;
    let [keyword, host] = [keyword, bnf.soft_keywords[&keyword]].map(|it| &grammar.tokens[it].name);
    let item = &grammar.rules[stream.item].name.text;
    let title = "an item of a stream cannot decide how the next one reads a soft keyword";
    let label = format!("this is greedy for only one of `{keyword}` and `{host}`");
    let error = Diagnostic::new(Code::InvalidStream, title)
        .at(bnf.nonterminals[repeat].span, label)
        .note(format!("it can end `{item}`, and both can come after that"))
        .help(format!(
            "end `{item}` with a token, or use a guard in the place of the `!`"
        ));
    Some(error)
}

/// The error if one token does not settle what happens between two items.
fn between_items(
    analysed: &Analysed,
    decisions: &Decisions,
    stream: Stream<'_>,
) -> Option<Diagnostic> {
    let Analysed { grammar, bnf, .. } = analysed;
    let item = &grammar.rules[stream.item].name.text;
    let inside = reached(analysed, separator(analysed).unwrap_or_default());
    if let Some(separator) = &stream.repeat.separator {
        let is_step = |&id: &NonterminalId| matches!(bnf.nonterminals[id].origin, Origin::Step(_));
        let is_recursive = |&id: &NonterminalId| {
            let mut alternatives = bnf.nonterminals[id].alternatives.iter();
            bnf.nonterminals[id].is_rule()
                && alternatives.any(|it| reached(analysed, &it.items).contains(&id))
        };
        let faults = [
            (
                inside.contains(&stream.item.into()),
                format!("this can hold `{item}`"),
            ),
            (
                inside.iter().any(is_step),
                "this has a guard, a flag or a declaration".into(),
            ),
            (
                inside.iter().any(is_recursive),
                "this has a rule that can hold itself".into(),
            ),
        ];
        let fault = faults
            .into_iter()
            .find_map(|(applies, words)| applies.then_some(words));
        if let Some(fault) = fault {
            let title = "the separator of a stream can be made only of tokens";
            let error = Diagnostic::new(Code::InvalidStream, title).at(separator.expr.span, fault);
            return Some(error.help(format!(
                "make it the end of `{item}`, and repeat that with no separator"
            )));
        }
    }
    let own = bnf
        .nonterminals
        .ids()
        .filter(|&id| bnf.nonterminals[id].rule == grammar.start);
    let (id, tokens) = own.chain(inside).find_map(|id| {
        let mut picks = decisions.by_nonterminal[id].picks.iter();
        Some((
            id,
            picks.find(|(pick, _)| matches!(pick, Pick::Fork { .. }))?.1,
        ))
    })?;
    let token = &grammar.tokens[tokens.iter().next()?].name;
    let title = "a stream has to tell by one token what comes after an item";
    let error = Diagnostic::new(Code::InvalidStream, title)
        .at(
            bnf.nonterminals[id].span,
            format!("this can go more than one way on `{token}`"),
        )
        .note("neither `lookahead` nor `fallback` applies between items")
        .help(format!(
            "make `{item}` take at least one token, and begin with none of the separator's"
        ));
    Some(error)
}
