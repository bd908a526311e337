//! Recognises rules that describe expressions, and writes them as `Operators`.

use super::branch::Branch;
use super::draft::Draft;
use super::exprs;
use super::facts::Facts;
use super::precedence::Precedence;
use super::recursion::begins_with;
use llgen_model::grammar::{Expr, Fixity, Level, Production, Role, RuleId, Symbol};
use llgen_model::span::Span;

/// The most rungs in a ladder. The C family has about fifteen.
const RUNGS: usize = 24;

/// A rule that adds one level of operators to the next: `sum → sum '+' term | term`.
pub struct Rung {
    pub rule: RuleId,
    fixity: Fixity,
    operators: Vec<Branch>,
    next: Branch,
}

/// The rungs from `top` down that one `Operators` rule can stand for.
pub fn ladder(facts: &Facts, top: RuleId) -> Vec<Rung> {
    let is_unary = |rung: &Rung| matches!(rung.fixity, Fixity::Prefix | Fixity::Postfix);
    let mut rungs = Vec::from_iter(rung(facts, top));
    while let Some(above) = rungs.last()
        && rungs.len() < RUNGS
        && let Some(below) = exprs::as_rule(&above.next.items[0]).and_then(|next| rung(facts, next))
        && below.rule != top
        && facts.is_private_to(below.rule, &[above.rule, below.rule])
        // A unary operator may stand at any operand, which a rung above a binary one does not allow.
        && (is_unary(&below) || !is_unary(above))
        && below.operators.iter().chain(&above.operators).all(|operator| !mentions(operator, below.rule))
    {
        rungs.push(below);
    }
    rungs
}

fn rung(facts: &Facts, rule: RuleId) -> Option<Rung> {
    let own = Some(&facts.written.grammar.rules[rule])
        .filter(|own| !own.is_operators() && facts.source.is_in_root(own.span))?;
    let (bases, others): (Vec<_>, Vec<_>) = own
        .alternatives
        .iter()
        .map(Branch::of)
        .partition(|branch| branch.items.len() == 1);
    let [next] = <[Branch; 1]>::try_from(bases)
        .ok()
        .filter(|[next]| !begins_with(next, rule))?;
    let is_own = |expr: &Expr| exprs::as_rule(expr) == Some(rule);
    let is_next = |expr: &Expr| exprs::same(expr, &next.items[0]);
    let mut operators = Vec::new();
    let mut shared = None;
    for branch in others {
        let (fixity, body) = match &branch.items[..] {
            [a, body @ .., b] if !body.is_empty() && is_own(a) && is_next(b) => {
                (Fixity::Left, body)
            }
            [a, body @ .., b] if !body.is_empty() && is_next(a) && is_own(b) => {
                (Fixity::Right, body)
            }
            [a, body @ .., b] if !body.is_empty() && is_next(a) && is_next(b) => {
                (Fixity::NonAssoc, body)
            }
            [a, body @ .., b] if is_own(a) && !is_own(b) && !is_next(b) => {
                (Fixity::Postfix, &branch.items[1..=body.len() + 1])
            }
            [a, body @ .., b] if is_own(b) && !is_own(a) && !is_next(a) => {
                (Fixity::Prefix, &branch.items[..=body.len()])
            }
            _ => return None,
        };
        if *shared.get_or_insert(fixity) != fixity {
            return None;
        }
        operators.push(branch.with(body.to_vec()));
    }
    Some(Rung {
        rule,
        fixity: shared?,
        operators,
        next,
    })
}

fn mentions(branch: &Branch, rule: RuleId) -> bool {
    let mut symbols = branch.items.iter().flat_map(Expr::symbols);
    symbols.any(|(symbol, _)| symbol == Symbol::Rule(rule))
}

/// Writes the top rung as the whole ladder, unless it is only a list and reads better as one.
pub fn from_ladder(draft: &mut Draft, rungs: &[Rung]) -> Option<()> {
    if let [only] = rungs
        && let [operator] = &only.operators[..]
        && operator.first_variant().is_none()
        && (only.fixity == Fixity::Postfix || is_punctuation(draft, operator))
    {
        return None;
    }
    let mut productions = vec![rungs.last()?.next.clone().production(Role::Operand)];
    for (level, rung) in (0..).zip(rungs) {
        let role = Role::Operator(Level(level), rung.fixity);
        productions.extend(
            rung.operators
                .iter()
                .map(|operator| operator.clone().production(role)),
        );
    }
    draft.set(rungs[0].rule, productions);
    Some(())
}

fn is_punctuation(draft: &Draft, operator: &Branch) -> bool {
    let first = draft.start(&operator.items).first;
    first.iter().all(|token| {
        matches!(
            draft.grammar.tokens[token].literal.as_deref(),
            Some("," | ";")
        )
    })
}

/// Rewrites a rule such as `e → e '+' e | '-' e | e '!' | n`, which leaves precedence open. Each
/// binary operator gets a level, in the order they are written. Neighbouring prefix operators share
/// one, as do postfix ones.
pub fn from_flat(draft: &mut Draft, rule: RuleId, precedence: Precedence) -> Option<()> {
    let productions = draft.productions(rule);
    productions
        .first()
        .filter(|first| first.role == Role::Plain)?;
    let is_own = |expr: &Expr| exprs::as_rule(expr) == Some(rule);
    let mut rewritten = Vec::new();
    let mut levels = Vec::<(Fixity, Vec<Branch>)>::new();
    for branch in productions.iter().map(Branch::of) {
        let (fixity, body) = match &branch.items[..] {
            [only] if is_own(only) => continue,
            [a, body @ .., b] if is_own(a) && is_own(b) => (Fixity::Left, body),
            [a, body @ ..] if is_own(a) => (Fixity::Postfix, body),
            [body @ .., b] if is_own(b) => (Fixity::Prefix, body),
            _ => {
                rewritten.push(branch.production(Role::Operand));
                continue;
            }
        };
        let operator = branch.with(body.to_vec());
        match levels.last_mut() {
            Some((last, level)) if *last == fixity && fixity != Fixity::Left => {
                level.push(operator)
            }
            _ => levels.push((fixity, vec![operator])),
        }
    }
    let has_names = productions
        .iter()
        .any(|production| Branch::of(production).first_variant().is_some());
    let is_list = !has_names && levels.iter().all(|(fixity, _)| *fixity == Fixity::Postfix);
    if rewritten.is_empty() || levels.is_empty() || is_list {
        return None;
    }
    if precedence == Precedence::TightestFirst {
        levels.reverse();
    }
    for (level, (fixity, operators)) in levels.into_iter().enumerate() {
        let role = Role::Operator(Level(level.try_into().ok()?), fixity);
        rewritten.extend(
            operators
                .into_iter()
                .map(|operator| operator.production(role)),
        );
    }
    draft.set(rule, rewritten);
    Some(())
}

/// Moves each operand that ends in `rule` itself to a new loosest `Prefix` level, from the rule or
/// from one that serves only as its operand.
pub fn lift_open_operands(draft: &mut Draft, rule: RuleId) -> Option<()> {
    let operands = draft
        .productions(rule)
        .iter()
        .filter(|p| p.role == Role::Operand);
    let inner = operands.filter_map(|operand| exprs::as_rule(&operand.body));
    let is_only_operand = |&inner: &RuleId| {
        let mut symbols = draft
            .productions(rule)
            .iter()
            .flat_map(|p| p.body.symbols());
        let is_inner = |(symbol, _): (_, _)| symbol == Symbol::Rule(inner);
        draft.facts.is_private_to(inner, &[rule]) && symbols.any(is_inner) && !symbols.any(is_inner)
    };
    let owners: Vec<_> = inner.filter(is_only_operand).chain([rule]).collect();
    let mut lifted = Vec::new();
    for owner in owners {
        let is_open = |production: &Production| {
            let is_operand = production.role
                == if owner == rule {
                    Role::Operand
                } else {
                    Role::Plain
                };
            is_operand
                && matches!(&exprs::items(&production.body)[..], [_, .., last] if exprs::as_rule(last) == Some(rule))
        };
        let (open, mut kept): (Vec<_>, Vec<_>) =
            draft.productions(owner).iter().cloned().partition(is_open);
        lifted.extend(open.iter().map(|production| {
            let mut branch = Branch {
                slot: Span::default(),
                ..Branch::of(production)
            };
            branch.items.pop();
            branch.production(Role::Operator(Level(0), Fixity::Prefix))
        }));
        kept.first()
            .filter(|first| !matches!(first.role, Role::Operator(..)))?;
        if owner == rule {
            kept.append(&mut lifted);
        }
        draft.set(owner, kept);
    }
    Some(())
}
