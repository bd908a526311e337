//! The tables about tokens, productions and rules, and the features that a grammar needs.

use std::borrow::Cow;

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Bnf, Guard, Origin, Step, Term};
use llgen_analysis::seconds::{leading_soft_keywords, successors};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Fixity, Grammar, Layout, Role, Rule, RuleId, Symbol, Token, TokenId};
use llgen_model::id::Id;
use llgen_runtime::__private as rt;

use crate::Checked;
use crate::sets::SetPool;

/// How hard a production binds what stands to its left and to its right.
#[derive(Clone, Copy)]
pub struct Powers {
    pub left: u8,
    pub right: u8,
}

impl Powers {
    pub fn of(role: Role) -> Self {
        let (left, right) = match role {
            Role::Plain => (0, 0),
            Role::Operand => (0, u8::MAX),
            Role::Operator(level, fixity) => {
                let power = 2 * level.0 + 2;
                match fixity {
                    Fixity::Left | Fixity::NonAssoc | Fixity::Prefix => (power, power + 1),
                    Fixity::Right => (power + 1, power),
                    Fixity::Postfix => (power, u8::MAX),
                }
            }
        };
        Self { left, right }
    }
}

fn rule(id: RuleId) -> rt::RuleId {
    rt::RuleId(id.index() as u16)
}

pub fn production(&(id, role): &(RuleId, Role)) -> rt::ProductionInfo {
    let Powers { left, right } = Powers::of(role);
    rt::ProductionInfo {
        rule: rule(id),
        left_power: left,
        right_power: right,
    }
}

pub fn tokens(checked: &Checked) -> Vec<rt::TokenInfo> {
    let declared = &checked.analysed.bnf.declared;
    let info = |(id, token): (TokenId, &Token)| rt::TokenInfo {
        name: Cow::Owned(token.name.clone()),
        literal: token.literal.clone().map(Cow::Owned),
        class: match (token.stands_for, checked.automaton.reserved_from(id)) {
            _ if token.trivia => rt::Class::Trivia,
            (Some(host), _) => rt::Class::Soft(host.kind()),
            (None, Some(name)) => rt::Class::Reserved(name.kind()),
            _ if declared.values().any(|&name| name == id) => rt::Class::Declarable,
            _ => (declared.get(&id)).map_or(rt::Class::Plain, |it| rt::Class::Declared(it.kind())),
        },
    };
    checked
        .analysed
        .grammar
        .tokens
        .entries()
        .map(info)
        .collect()
}

pub fn descriptions(grammar: &Grammar) -> Vec<rt::Description> {
    let description = |(&symbol, text): (&Symbol, &String)| rt::Description {
        symbol: match symbol {
            Symbol::Token(token) => rt::Symbol::Token(token.kind()),
            Symbol::Rule(id) => rt::Symbol::Rule(rule(id)),
        },
        text: Cow::Owned(text.clone()),
    };
    // Layout's tokens have no text, so their names alone would tell a reader little.
    let mut all = grammar.descriptions.clone();
    if let Some(layout) = &grammar.layout {
        let indentation = layout.indentation.iter().flat_map(|it| {
            [
                (it.indent, "an indentation"),
                (it.dedent, "the end of the block"),
            ]
        });
        for (token, words) in indentation.chain([(layout.newline, "the end of the line")]) {
            all.entry(Symbol::Token(token))
                .or_insert_with(|| words.to_owned());
        }
    }
    all.iter().map(description).collect()
}

/// `tokens`, and the kinds that the same texts can have under other declarations.
pub fn with_relatives(bnf: &Bnf, mut tokens: TokenSet) -> TokenSet {
    let declared = bnf.declared.iter();
    let names = TokenSet::from_iter(
        declared
            .clone()
            .filter(|it| tokens.contains(*it.0))
            .map(|it| *it.1),
    );
    tokens.add_all(&names);
    let kinds = TokenSet::from_iter(declared.filter(|it| tokens.contains(*it.1)).map(|it| *it.0));
    tokens.add_all(&kinds);
    tokens
}

/// What a parser may see ahead where one of `tokens` comes next: any token, if one is implied.
pub fn as_seen_ahead(Analysed { grammar, bnf, .. }: &Analysed, tokens: TokenSet) -> TokenSet {
    match bnf.implied.keys().any(|&implied| tokens.contains(implied)) {
        true => grammar.tokens.ids().collect(),
        false => with_soft_keywords(bnf, tokens),
    }
}

/// `tokens`, and the soft keywords that can stand for one of them.
fn with_soft_keywords(bnf: &Bnf, mut tokens: TokenSet) -> TokenSet {
    let hosts = with_relatives(bnf, tokens.clone());
    for (&keyword, &host) in &bnf.soft_keywords {
        if hosts.contains(host) {
            tokens.insert(keyword);
        }
    }
    tokens
}

pub fn neighbours(checked: &Checked, pool: &mut SetPool) -> Vec<rt::Neighbours> {
    let analysed @ Analysed { grammar, bnf, sets } = &checked.analysed;
    let lexer = checked.automaton.tables();
    let contested = TokenSet::from_iter(
        grammar
            .tokens
            .ids()
            .filter(|it| lexer.is_contested(it.kind())),
    );
    // Where one reading has a contested token, another may have split the text differently.
    let as_seen_behind = |mut tokens: TokenSet| {
        if tokens.meets(&contested) {
            tokens.add_all(&contested);
        }
        with_relatives(bnf, tokens)
    };
    let (successors, leaders) = (successors(bnf, sets), leading_soft_keywords(bnf));
    let of = |&keyword: &TokenId| {
        let before = successors.iter().filter(|(_, next)| next.contains(keyword));
        let after = successors.get(&keyword).cloned().unwrap_or_default();
        rt::Neighbours {
            keyword: keyword.kind(),
            second_before: pool.add(as_seen_behind(second_before(analysed, keyword))),
            before: pool.add(as_seen_behind(before.map(|(&token, _)| token).collect())),
            after: pool.add(as_seen_ahead(analysed, with_relatives(bnf, after))),
            can_lead: leaders.contains(keyword),
        }
    };
    bnf.soft_keywords.keys().map(of).collect()
}

/// The tokens that can stand two before `keyword`. They are all, unless each of its uses spells out two.
fn second_before(Analysed { grammar, bnf, .. }: &Analysed, keyword: TokenId) -> TokenSet {
    let mut tokens = TokenSet::default();
    for (_, alternative) in bnf.alternatives() {
        let terms = Vec::from_iter(alternative.items.iter().map(|item| item.term));
        for at in (0..terms.len()).filter(|&at| terms[at] == Term::Token(keyword)) {
            match terms[..at] {
                [.., Term::Token(token), Term::Token(_)] => tokens.insert(token),
                _ => return grammar.tokens.ids().collect(),
            }
        }
    }
    tokens
}

pub fn layout(
    Analysed { grammar, bnf, .. }: &Analysed,
    layout: &Layout,
    pool: &mut SetPool,
) -> rt::LayoutTokens {
    let mut sides = |pairs: &[(TokenId, TokenId)]| {
        let openers = pool.add(pairs.iter().map(|pair| pair.0).collect());
        (openers, pool.add(pairs.iter().map(|pair| pair.1).collect()))
    };
    let (openers, closers) = sides(&layout.ignore_inside);
    let resumers = (!layout.resume_inside.is_empty()).then(|| sides(&layout.resume_inside));
    let line_enders = match &layout.after {
        // Text that is no token was most likely meant as a name or a literal.
        Some(tokens) => tokens.iter().copied().chain([TokenId::UNKNOWN]).collect(),
        None => grammar.tokens.ids().collect(),
    };
    rt::LayoutTokens {
        newline: layout.newline.kind(),
        indentation: (layout.indentation).map(|tokens| rt::Indentation {
            indent: tokens.indent.kind(),
            dedent: tokens.dedent.kind(),
        }),
        openers,
        closers,
        resumers,
        line_enders: pool.add(with_soft_keywords(bnf, with_relatives(bnf, line_enders))),
        joiners: pool.add(layout.joiners.iter().copied().collect()),
    }
}

/// `forks` says whether the table has any.
pub fn features(checked: &Checked, forks: bool) -> rt::Features {
    let Analysed { grammar, bnf, .. } = &checked.analysed;
    let mut definitions = grammar.modes.iter().flat_map(|mode| &mode.definitions);
    let modes = definitions
        .clone()
        .any(|definition| definition.switch.is_some());
    let contextual = definitions.any(|definition| definition.is_contextual());
    let soft_keywords = !bnf.soft_keywords.is_empty();
    let both_readings = soft_keywords && (checked.backtracks || grammar.options.lookahead > 1);
    // Descent code does not know which operators a `NonAssoc` one bars, so it may misread one.
    let bars_operators = bnf
        .nonterminals
        .iter()
        .any(|nonterminal| nonterminal.copy_of.is_some());
    let (guards, implied) = (!bnf.guards.is_empty(), !bnf.implied.is_empty());
    let names = !bnf.declared.is_empty();
    let may_misread = (contextual || guards || implied || names) && forks
        || (contextual || soft_keywords || implied) && bars_operators;
    let mut origins = bnf.nonterminals.iter().map(|it| it.origin);
    rt::Features {
        modes,
        contextual,
        layout: grammar.layout.is_some(),
        soft_keywords,
        both_readings,
        guards,
        line_guards: (bnf.guards.iter()).any(|it| matches!(it, Guard::NewLine | Guard::SameLine)),
        flags: origins.any(|origin| matches!(origin, Origin::Step(Step::SetFlags { .. }))),
        implied,
        names,
        forks,
        speculates: checked.backtracks || both_readings || may_misread,
        backtracks: checked.backtracks,
        streams: grammar.stream().is_some(),
        empty_nodes: has_empty_nodes(&checked.analysed),
    }
}

/// Whether some node may have no tokens. An operand counts without the operators after it.
fn has_empty_nodes(Analysed { grammar, bnf, sets }: &Analysed) -> bool {
    grammar
        .rules
        .entries()
        .any(|(rule, Rule { productions, .. })| {
            let chained = usize::from(productions[0].role != Role::Plain);
            let mut alternatives = bnf.nonterminals[rule.into()].alternatives.iter();
            sets.first[rule.into()].contains(TokenId::END)
                || alternatives.any(|it| sets.is_nullable(&it.items[..it.items.len() - chained]))
        })
}
