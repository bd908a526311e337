//! Gives a parser the entry and the declared names that the arguments ask for.

use llgen_model::suggest::closest;
use llgen_runtime::Parser;
use llgen_tables::Checked;
use llgen_tables::interpret::Interpreted;

use crate::args::Parse;
use crate::failure::{Failure, Outcome};

pub fn apply(
    mut parser: Parser<Interpreted>,
    checked: &Checked,
    args: &Parse,
) -> Outcome<Parser<Interpreted>> {
    let (grammar, bnf) = (&checked.analysed.grammar, &checked.analysed.bnf);
    if let Some(entry) = &args.entry {
        let names = grammar.roots().map(|id| &*grammar.rules[id].name.text);
        let what = "neither the grammar's start nor among its `entries`";
        parser = parser.__entry(position(entry, &Vec::from_iter(names), what)? as u32);
    }
    let kinds = Vec::from_iter(bnf.declared.keys().copied());
    let names = Vec::from_iter(kinds.iter().map(|&id| &*grammar.tokens[id].name));
    for declaration in &args.declare {
        let index = position(&declaration.token, &names, "no `Declared` token")?;
        parser = parser.declare(kinds[index], &declaration.names);
    }
    Ok(parser)
}

/// The index of `name` among those that are `known`. If it has none, it is `what`.
fn position(name: &str, known: &[&str], what: &str) -> Outcome<usize> {
    known.iter().position(|it| *it == name).ok_or_else(|| {
        let hint = match closest(name, known.iter().copied()) {
            Some(closest) => format!("did you mean `{closest}`?"),
            None if known.is_empty() => "the grammar has none".to_owned(),
            None => format!("it has `{}`", known.join("`, `")),
        };
        Failure::Unusable(format!("`{name}` is {what}; {hint}"))
    })
}
