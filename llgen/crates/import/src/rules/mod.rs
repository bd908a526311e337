//! Makes the rules from the parser rules.

mod bnf;
mod lazy;
mod operators;
mod order;
mod roots;
mod symbols;
mod tidy;

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::IdVec;

use self::bnf::Bnf;
use self::symbols::Symbols;
use crate::model::{Grammar, ParserRule};
use crate::output::{
    Alternative, Doubt, Lexicon, LoosePiece, Origin, Rule, RuleId, Symbol, Syntax,
};
use crate::report::Report;

pub fn lower(
    grammar: &Grammar,
    lexicon: &Lexicon,
    start: Option<&str>,
    report: &mut Report,
) -> Option<Syntax> {
    let mut symbols = Symbols::new(grammar, lexicon, report);
    let rules = grammar.parser_rules.iter().map(|r| rule(r, &mut symbols));
    let mut rules = Vec::from_iter(rules);
    let (helpers, complements) = symbols.into_additions();
    rules.extend(helpers);
    let mut rules: IdVec<RuleId, _> = report.unless_failed(rules)?.into_iter().collect();

    let (start, mut entries) = roots::find(grammar, &rules, start, report)?;
    tidy::drop_impossible(&mut rules, report);
    if rules[start].alternatives.is_empty() {
        let name = &rules[start].name;
        let title = format!("the start rule `{}` matches no input", name.text);
        let error = Diagnostic::new(Code::Inexpressible, title)
            .at(
                name.span,
                "it never ends, or needs a token that the lexer never gives",
            )
            .help("see what was left out, or choose another rule with `--start`");
        report.add(error);
        return None;
    }
    entries.retain(|&entry| !rules[entry].alternatives.is_empty());
    let mut syntax = Syntax {
        rules,
        start,
        entries,
        complements,
        doubts: Vec::new(),
    };
    roots::drop_final_ends(&mut syntax);
    tidy::simplify(&mut syntax.rules);
    lazy::write_out(&mut syntax);
    order::settle(&mut syntax);
    add_loose_pieces(&mut syntax, lexicon);
    let mut added = syntax
        .rules
        .iter_mut()
        .filter(|rule| rule.origin != Origin::ParserRule);
    if let Some(first) = added.find(|rule| !rule.alternatives.is_empty()) {
        first.comments.above.push(String::new());
        first
            .comments
            .remark("These rules stand for what ANTLR writes in other ways.");
    }
    Some(syntax)
}

/// Finds an input for the warning about each piece of a token.
fn add_loose_pieces(syntax: &mut Syntax, lexicon: &Lexicon) {
    if lexicon.loose_pieces.is_empty() {
        return;
    }
    let bnf = Bnf::new(syntax);
    for LoosePiece {
        warning,
        piece,
        ending,
    } in lexicon.loose_pieces.iter().cloned()
    {
        let input = ending.and_then(|it| bnf.input_around(Symbol::Token(it), vec![piece, it]));
        syntax.doubts.push(Doubt { warning, input });
    }
}

fn rule(rule: &ParserRule, symbols: &mut Symbols<'_>) -> Rule {
    let shapes = operators::classify(rule);
    let alternatives = rule
        .alternatives
        .iter()
        .zip(shapes)
        .map(|(written, shape)| Alternative {
            span: written.span,
            body: symbols.resolve(&shape.body, &rule.name.text, written.span),
            fixity: shape.fixity,
            variant: written.variant.clone(),
            comments: written.comments.clone(),
        });
    Rule {
        name: rule.name.clone(),
        comments: rule.comments.clone(),
        origin: Origin::ParserRule,
        alternatives: alternatives.collect(),
    }
}
