//! The grammar as its author wrote it, with the uses of templates and `Inline` rules put back.
//!
//! The reader writes each use out. Here it becomes a symbol again: a *stand-in* rule, numbered after
//! the real ones, whose name is the text of the use. So a rewrite moves and prints a use as it does
//! any rule, and writes it out only if it must look inside. A definition is never edited.

use std::collections::BTreeMap;

use llgen_analysis::Analysed;
use llgen_analysis::names;
use llgen_model::grammar::{
    Expr, ExprId, ExprKind, Grammar, Production, Role, Rule, RuleId, Symbol,
};
use llgen_model::id::Id;
use llgen_model::ron::{Piece, Quoting, pieces};
use llgen_model::source::Source;
use llgen_model::span::{Name, Span};

pub struct Written {
    /// Only the `alternatives` of its rules are kept up to date.
    pub grammar: Grammar,
    /// How many of its rules are real.
    real: usize,
    /// What each use stands for, by the id that it shares with its symbol.
    uses: BTreeMap<ExprId, Expr>,
}

impl Written {
    pub fn new(source: &Source, read: &Grammar) -> Self {
        let mut folding = Folding {
            source,
            read,
            stand_ins: BTreeMap::new(),
            written: Self {
                grammar: read.clone(),
                real: read.rules.len(),
                uses: BTreeMap::new(),
            },
        };
        if !read.origins.expansions.is_empty() {
            for (id, rule) in read.rules.entries() {
                for (index, alternative) in rule.alternatives.iter().enumerate() {
                    let body = folding.fold(&alternative.body);
                    folding.written.grammar.rules[id].alternatives[index].body = body;
                }
            }
        }
        folding.written
    }

    /// What `rule` stands for, if it is a stand-in.
    pub fn stand_in(&self, rule: RuleId) -> Option<&Expr> {
        let own = self.grammar.rules.get(rule.index())?;
        (rule.index() >= self.real).then(|| &own.alternatives[0].body)
    }

    /// What `expr` stands for, if it is a use.
    pub fn use_at(&self, expr: &Expr) -> Option<&Expr> {
        match expr.kind {
            ExprKind::Symbol(Symbol::Rule(rule)) => {
                self.stand_in(rule).and(self.uses.get(&expr.id))
            }
            _ => None,
        }
    }

    /// Whether `id` is `expr` or lies inside it, where a use counts as written out.
    pub fn contains(&self, expr: &Expr, id: ExprId) -> bool {
        let expr = self.use_at(expr).unwrap_or(expr);
        expr.id == id
            || expr
                .children()
                .into_iter()
                .any(|child| self.contains(child, id))
    }

    /// The grammar with a `#Name` on every variant, so that none is renamed when it is rewritten.
    /// The names that this adds are [`is_implicit`].
    pub fn with_all_variants_named(&self, Analysed { grammar, bnf, .. }: &Analysed) -> Grammar {
        let mut named = self.grammar.clone();
        let names = names::assign(grammar, bnf, &mut Vec::new());
        let mut variants = names.iter().flat_map(|names| names.variants.iter());
        for (id, rule) in grammar.rules.entries() {
            for alternative in &mut named.rules[id].alternatives {
                let count = alternative.written_out().len();
                let default = variants.by_ref().take(count).last();
                if rule.productions.len() > 1 && !alternative.body.has_variants() {
                    alternative.variant.get_or_insert_with(|| Name {
                        text: default
                            .map_or("Other", |name| name.trim_end_matches('_'))
                            .to_owned(),
                        span: Span::new(alternative.body.span.end, alternative.body.span.end),
                    });
                }
            }
        }
        named
    }
}

/// Whether the author left this variant its default name.
pub fn is_implicit(variant: &Name) -> bool {
    variant.span.start == variant.span.end
}

struct Folding<'a> {
    source: &'a Source,
    read: &'a Grammar,
    /// By the text of the use and of what it stands for, as a label around it can change that.
    stand_ins: BTreeMap<(&'a str, String), RuleId>,
    written: Written,
}

impl Folding<'_> {
    fn fold(&mut self, expr: &Expr) -> Expr {
        // Variants must stay in sight, so a use that holds any stays written out.
        if self.read.expansion(expr.id).is_none() || expr.has_variants() {
            return match self.read.expansion(expr.id) {
                Some(_) => expr.clone(),
                None => expr.map_children(&mut |child| self.fold(child)),
            };
        }
        let (text, span) = (self.source.slice(expr.span), expr.span);
        let rules = &mut self.written.grammar.rules;
        let key = (text, self.read.display(expr));
        let rule = *self.stand_ins.entry(key).or_insert_with(|| {
            // The text of a use is as it stands in its string, with the string's escapes.
            let name = Name {
                text: unescaped(self.source, span),
                span,
            };
            let only = Production {
                body: expr.clone(),
                variant: None,
                role: Role::Plain,
            };
            rules.push(Rule::new(name, span, vec![only]))
        });
        self.written.uses.insert(expr.id, expr.clone());
        expr.with_kind(ExprKind::Symbol(Symbol::Rule(rule)))
    }
}

/// The text at `span` as a body spells it, without the escapes of the string around it.
fn unescaped(source: &Source, span: Span) -> String {
    let text = source.slice(span);
    let file = source.file_at(span.start);
    let is_around = |&(_, string): &(Piece, Span)| string.contains(file.local(span));
    if !text.contains('\\')
        || !matches!(
            pieces(file.text).find(is_around),
            Some((Piece::String(Quoting::Escaped), _))
        )
    {
        return text.to_owned();
    }
    let parts = text
        .split(r"\\")
        .map(|part| part.replace("\\\"", "\"").replace("\\'", "'"));
    Vec::from_iter(parts).join("\\")
}
