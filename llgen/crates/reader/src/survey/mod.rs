//! What an editor needs to know of a grammar, even while its text is broken: where each name is
//! defined and used, and a grammar of the rules that are sound.

mod collect;
mod model;
mod values;

use self::collect::{Collector, Key};
use crate::include::{self, Files};
use crate::resolve;
use crate::spec::{self, OnBrokenRon};
use llgen_model::diagnostic::Code;
use llgen_model::grammar::{Expr, ExprKind, Grammar, Production, Role, Rule, Symbol, TokenId};
use llgen_model::limits;
use llgen_model::source::Source;

pub use model::{Definition, Item, ItemId, ItemKind, Mention, MentionRole, Survey};

pub fn survey(source: &Source) -> Survey {
    let mut collector = Collector::default();
    let mut includes = Vec::new();
    for file in source
        .files()
        .filter(|file| file.text.len() <= limits::FILE_BYTES)
    {
        let Some(root) = spec::read_or_salvage(file.text, file.start) else {
            continue;
        };
        for path in collector.file(&root) {
            if let Some(&Ok(target)) = source.link(file.id, &path.value) {
                includes.push((path.name().span, target));
            }
        }
    }
    let Collector {
        items,
        keys,
        mentions,
        mut bodies,
        extensions,
        ..
    } = collector;
    let resolve = |(mention, key): (Mention, Option<Key>)| Mention {
        item: key.and_then(|key| keys.get(&key).copied()),
        ..mention
    };
    let mut mentions: Vec<_> = mentions.into_iter().map(resolve).collect();
    mentions.sort_by_key(|mention| mention.span);
    bodies.sort();
    Survey {
        items,
        mentions,
        bodies,
        extensions,
        includes,
    }
}

/// The grammar in `source` without the alternatives that have errors, or `None` if it has no rules
/// or passes a limit. A rule with no alternative left matches [`TokenId::UNKNOWN`].
///
/// Its rules can be analysed and named. Its patterns may be faulty, so it can make no lexer.
pub fn sound_grammar(source: &Source) -> Option<Grammar> {
    let mut found = Vec::new();
    let files = Files::parse(source, OnBrokenRon::Salvage, &mut found)?;
    let spec = include::combine(files, source, &mut found);
    let mut grammar = resolve::resolve(&spec, source, &mut found);
    if grammar.rules.is_empty() || found.iter().any(|d| d.code == Code::LimitExceeded) {
        return None;
    }
    for rule in grammar
        .rules
        .iter_mut()
        .filter(|rule| rule.productions.is_empty())
    {
        let unknown = Production {
            body: Expr::new(ExprKind::Symbol(Symbol::Token(TokenId::UNKNOWN)), rule.span),
            variant: None,
            role: Role::Plain,
        };
        *rule = Rule::new(rule.name.clone(), rule.span, vec![unknown]);
    }
    Some(grammar)
}
