//! Parses and translates a regex, with the lookaheads that `regex-syntax` refuses.
//!
//! Each `(?=` and `(?!` is disguised as a plain group of the same length. In the syntax tree, that
//! group then gets the name that [`Lookahead`] knows it by.

use regex_syntax::ast::{self, Ast, CaptureName, Group, GroupKind};
use regex_syntax::hir::{self, Hir};

use llgen_model::grammar::Lookahead;
use llgen_model::limits;

/// A regex that sets flags more often than this is not taken apart into its alternatives.
const CARRIED_FLAGS: usize = 16;

pub fn parse(pattern: &str) -> Result<Ast, Box<ast::Error>> {
    let openers = pattern.match_indices("(?").map(|(at, _)| at);
    let mut candidates = Vec::from_iter(openers.filter(|&at| lookahead_at(pattern, at).is_some()));
    if candidates.is_empty() {
        return parse_plain(pattern);
    }
    // A candidate may be mere text, in a class or after a backslash. This disguise is safe there.
    let mut trial = parse_plain(&disguise(pattern, &candidates, "(~~"))?;
    let mut groups = Vec::new();
    each_group(&mut trial, &mut |group| {
        groups.push(group.span.start.offset)
    });
    candidates.retain(|at| groups.binary_search(at).is_ok());

    let mut ast = parse_plain(&disguise(pattern, &candidates, "(?:"))?;
    each_group(&mut ast, &mut |group| {
        if let Some(lookahead) = lookahead_at(pattern, group.span.start.offset) {
            let name = CaptureName {
                span: group.span,
                name: lookahead.name().to_owned(),
                index: 0,
            };
            let starts_with_p = false;
            group.kind = GroupKind::CaptureName {
                starts_with_p,
                name,
            };
        }
    });
    Ok(ast)
}

pub fn translate(pattern: &str, ast: &Ast) -> Result<Hir, Box<hir::Error>> {
    let mut translator = hir::translate::TranslatorBuilder::new()
        .multi_line(true)
        .build();
    translator.translate(pattern, ast).map_err(Box::new)
}

/// The outermost alternatives, if there are several.
pub fn branches(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Alternation(choices) => &choices.asts,
        _ => &[],
    }
}

/// Translates each of the [`branches`] of a valid regex, under the flags that those before it set.
pub fn translate_branches(pattern: &str, ast: &Ast) -> Vec<Hir> {
    let mut flags = Vec::new();
    let each = branches(ast).iter().map_while(|branch| {
        let (span, mut asts) = (*branch.span(), flags.clone());
        asts.push(branch.clone());
        let parts = match branch {
            Ast::Concat(parts) => &parts.asts,
            _ => std::slice::from_ref(branch),
        };
        flags.extend(
            parts
                .iter()
                .filter(|part| matches!(part, Ast::Flags(_)))
                .cloned(),
        );
        let hir = translate(pattern, &Ast::concat(ast::Concat { span, asts })).ok();
        hir.filter(|_| flags.len() <= CARRIED_FLAGS)
    });
    let hirs = Vec::from_iter(each);
    if hirs.len() == branches(ast).len() {
        hirs
    } else {
        Vec::new()
    }
}

/// The lookahead that a group which opens at `at` would be.
pub fn lookahead_at(pattern: &str, at: usize) -> Option<Lookahead> {
    Lookahead::named(pattern[at..].strip_prefix("(?")?.get(..1)?)
}

fn parse_plain(pattern: &str) -> Result<Ast, Box<ast::Error>> {
    let mut builder = ast::parse::ParserBuilder::new();
    builder.octal(true).nest_limit(limits::REGEX_DEPTH as u32);
    builder.build().parse(pattern).map_err(Box::new)
}

fn disguise(pattern: &str, offsets: &[usize], opener: &str) -> String {
    let mut disguised = pattern.to_owned();
    for &at in offsets {
        disguised.replace_range(at..at + opener.len(), opener);
    }
    disguised
}

/// Visits the groups in the order in which they open.
fn each_group(ast: &mut Ast, visit: &mut dyn FnMut(&mut Group)) {
    let parts = match ast {
        Ast::Group(group) => {
            visit(group);
            std::slice::from_mut(&mut *group.ast)
        }
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Alternation(choices) => &mut choices.asts,
        Ast::Concat(parts) => &mut parts.asts,
        _ => return,
    };
    parts.iter_mut().for_each(|part| each_group(part, visit));
}
