//! Left factoring: what rival alternatives begin with is matched once, and the choice comes after.

use super::branch::{self, Branch};
use super::draft::Draft;
use super::exprs::{self, Items};
use super::lists::{self, Folded};
use super::start::Start;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Count, Expr, ExprKind, Repeat, Role, RuleId};
use llgen_model::id::Id;

/// Bounds on one factoring. Unfolding need never end, and a long result is no help.
const UNFOLDINGS: usize = 12;
const ROUNDS: usize = 400;
const DEPTH: usize = 12;
const SYMBOLS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Takes out only the prefixes that are in plain sight.
    Plain,
    /// As `Plain`, and marks greedy each ending that becomes optional.
    Greedy,
    /// Unfolds rules, groups and repeats until the rivals no longer begin alike.
    Unfolding,
    /// As `Unfolding`, and also factors what is left of each rival.
    Deep,
}

pub struct Factoring<'d, 'a> {
    draft: &'d mut Draft<'a>,
    rule: RuleId,
    style: Style,
    /// The choices being worked out. One that comes up inside itself is given a rule.
    open: Vec<(Vec<Items>, Option<RuleId>)>,
    unfoldings: usize,
    rounds: usize,
    /// What the greedy marks take.
    pub waived: TokenSet,
    /// Whether a list has been given `%%`.
    pub folded_list: bool,
}

impl<'d, 'a> Factoring<'d, 'a> {
    pub fn new(draft: &'d mut Draft<'a>, rule: RuleId, style: Style) -> Self {
        Self {
            draft,
            rule,
            style,
            open: Vec::new(),
            unfoldings: UNFOLDINGS,
            rounds: ROUNDS,
            waived: TokenSet::default(),
            folded_list: false,
        }
    }

    /// Factors the productions of the rule with these indices, which must have one role.
    pub fn productions(&mut self, rivals: &[usize]) -> Option<()> {
        let mut productions = self.draft.productions(self.rule).to_vec();
        let role = productions[rivals[0]].role;
        let branch = |&index: &usize| {
            (productions[index].role == role).then(|| Branch::of(&productions[index]))
        };
        let branches: Vec<_> = rivals.iter().map(branch).collect::<Option<_>>()?;
        let factored = if role == Role::Plain && rivals.len() == productions.len() {
            self.open.push((branch::bodies(&branches), Some(self.rule)));
            self.separate(branches)?
        } else {
            self.solve(branches)?
        };
        for &index in rivals.iter().rev() {
            productions.remove(index);
        }
        let factored = self.draft.merge_namesakes(factored);
        productions.extend(factored.into_iter().map(|branch| branch.production(role)));
        productions.sort_by_key(|production| production.body.span);
        self.draft.set(self.rule, productions);
        Some(())
    }

    /// Factors a group or an option.
    pub fn group(&mut self, expr: &Expr) -> Option<Expr> {
        let branches = self.draft.unfold(expr)?;
        let solved = self.solve(branches)?;
        Some(exprs::sequence(self.join(solved).into_items()))
    }

    /// Rewrites a sequence until no item can go on with a token that may also follow it. With a
    /// `focus`, only those tokens count.
    pub fn straighten(&mut self, mut items: Items, focus: Option<&TokenSet>) -> Option<Items> {
        while let Some((first, last, tokens)) = self.clash(&items, focus) {
            self.rounds = self.rounds.checked_sub(1)?;
            if let Some(folded) = self.fold_list(&items, first) {
                self.folded_list |= folded.has_trailing;
                items = folded.items;
                continue;
            }
            let window = Branch::bare(items[first..=last].to_vec());
            let solved = self.remembering(vec![window.clone()], |this, _| {
                this.unfoldings = this.unfoldings.checked_sub(1)?;
                let involved = |draft: &Draft, part: &[Expr]| {
                    draft.open(part).meets(&tokens) || draft.start(part).first.meets(&tokens)
                };
                let branches = this.draft.unfold_head(&window, involved)?;
                this.separate(branches)
            })?;
            items.splice(first..=last, self.join(solved).into_items());
        }
        Some(items)
    }

    /// `items` with the repeat at `index` and what follows it as one list. The last item of the
    /// list may go by the name of a rule, as in `(Name '.')* type_name`.
    fn fold_list(&mut self, items: &[Expr], index: usize) -> Option<Folded> {
        let grammar = self.draft.grammar;
        let fold = |items: &[Expr]| {
            lists::fold(grammar, items, index).filter(|folded| folded.took_follower)
        };
        fold(items).or_else(|| {
            let rule = exprs::as_rule(items.get(index + 1)?)?;
            let [only] = self.draft.productions(rule) else {
                return None;
            };
            let body = Some(Branch::of(only).unnamed()).filter(|body| body.len() == 1)?;
            let folded = fold(&[&items[..=index], &body, &items[index + 2..]].concat())?;
            self.draft.inlined.insert(rule);
            Some(folded)
        })
    }

    /// The first item that can take a token of those after it, the last such of those, and the tokens.
    fn clash(&self, items: &[Expr], focus: Option<&TokenSet>) -> Option<(usize, usize, TokenSet)> {
        (0..items.len()).find_map(|first| {
            let tokens = self.draft.open(&items[first..=first]);
            let tokens = focus.map_or(tokens.clone(), |focus| tokens.intersection(focus));
            let mut last = None;
            for (index, item) in items.iter().enumerate().skip(first + 1) {
                let start = self.draft.start_of(item);
                if start.first.meets(&tokens) {
                    last = Some(index);
                }
                if !start.nullable || tokens.is_empty() {
                    break;
                }
            }
            Some((first, last?, tokens))
        })
    }

    fn solve(&mut self, branches: Vec<Branch>) -> Option<Vec<Branch>> {
        self.remembering(branches, Self::separate)
    }

    fn remembering(
        &mut self,
        branches: Vec<Branch>,
        work: impl FnOnce(&mut Self, Vec<Branch>) -> Option<Vec<Branch>>,
    ) -> Option<Vec<Branch>> {
        let start = self.start(&branches);
        let place = Branch {
            variant: branches[0].first_variant(),
            ..branches[0].clone()
        };
        let call = |rule| Some(vec![place.with(vec![exprs::reference(rule)])]);
        let bodies = branch::bodies(&branches);
        let is_this = |other: &[Items]| {
            other.len() == bodies.len()
                && other
                    .iter()
                    .zip(&bodies)
                    .all(|(a, b)| exprs::all_same(a, b))
        };
        if let Some((_, rule)) = self.open.iter_mut().find(|(other, _)| is_this(other)) {
            return call(*rule.get_or_insert_with(|| self.draft.add_rule(self.rule, start)));
        }
        if self.open.len() == DEPTH {
            return None;
        }
        self.open.push((bodies, None));
        let solved = work(self, branches)?;
        match self.open.pop()?.1 {
            Some(rule) => {
                self.define(rule, solved);
                call(rule)
            }
            None => Some(solved),
        }
    }

    /// Branches with the same language, of which no two begin alike as far as the style can see.
    fn separate(&mut self, mut pending: Vec<Branch>) -> Option<Vec<Branch>> {
        let mut done = Vec::new();
        while !pending.is_empty() {
            self.rounds = self.rounds.checked_sub(1)?;
            let mut rivals = self.take_rivals(&mut pending);
            if let [only] = &rivals[..] {
                done.push(match self.style {
                    Style::Deep => only.with(self.straighten(only.items.clone(), None)?),
                    _ => only.clone(),
                });
            } else if let Some(empty) = rivals.iter().rposition(|rival| rival.items.is_empty()) {
                // It is a rival only because another can be empty too, and so it adds nothing.
                rivals.remove(empty);
                if !rivals
                    .iter()
                    .any(|it| self.draft.can_always_be_empty(&it.items))
                {
                    return None;
                }
                pending.splice(..0, rivals);
            } else if rivals
                .iter()
                .all(|rival| exprs::same(&rival.items[0], &rivals[0].items[0]))
            {
                done.push(self.take_out_prefix(rivals)?);
            } else {
                pending.splice(..0, self.unfold_highest(&rivals)?);
                // Each unfolding can multiply the branches.
                let items = pending.iter().flat_map(|branch| &branch.items);
                if items.map(|item| item.symbols().len()).sum::<usize>() > SYMBOLS {
                    return None;
                }
            }
        }
        Some(done)
    }

    /// Removes the first branch and all that must be factored along with it.
    fn take_rivals(&self, pending: &mut Vec<Branch>) -> Vec<Branch> {
        let mut rivals = vec![pending.remove(0)];
        loop {
            let (count, start, head) = (
                rivals.len(),
                self.start(&rivals),
                rivals[0].items.first().cloned(),
            );
            let is_rival = |other: &mut Branch| match (self.style, &head, other.items.first()) {
                (Style::Plain | Style::Greedy, Some(head), Some(other)) => exprs::same(head, other),
                _ => self.draft.start(&other.items).overlaps(&start),
            };
            rivals.extend(pending.extract_if(.., is_rival));
            if rivals.len() == count || matches!(self.style, Style::Plain | Style::Greedy) {
                return rivals;
            }
        }
    }

    /// Unfolds the first item that is furthest from the tokens, so that the rivals meet on the way down.
    fn unfold_highest(&mut self, rivals: &[Branch]) -> Option<Vec<Branch>> {
        self.unfoldings = self.unfoldings.checked_sub(1)?;
        let height = |head: &&Expr| match (&exprs::unlabelled(head).kind, exprs::as_rule(head)) {
            (_, Some(rule)) => self.draft.facts.height.get(rule.index()).copied(),
            (ExprKind::Symbol(_), _) => None,
            _ => Some(usize::MAX),
        };
        let highest = rivals
            .iter()
            .map(|rival| &rival.items[0])
            .max_by_key(height)?;
        let is_highest = |rival: &Branch| exprs::same(&rival.items[0], highest);
        let others = self.start(rivals.iter().filter(|rival| !is_highest(rival)));
        let mut unfolded = Vec::new();
        for rival in rivals {
            unfolded.extend(match is_highest(rival) {
                true => self
                    .draft
                    .unfold_head(rival, |draft, part| draft.start(part).overlaps(&others))?,
                false => vec![rival.clone()],
            });
        }
        Some(unfolded)
    }

    fn take_out_prefix(&mut self, rivals: Vec<Branch>) -> Option<Branch> {
        let mut prefix = rivals[0].items.clone();
        for rival in &rivals[1..] {
            let shared = prefix
                .iter()
                .zip(&rival.items)
                .take_while(|(a, b)| exprs::same(a, b));
            prefix = shared.map(|(a, b)| exprs::merged(a, b)).collect();
        }
        let rests = rivals
            .iter()
            .map(|rival| rival.with(rival.items[prefix.len()..].to_vec()));
        let rests = self.solve(rests.collect())?;
        let joined = self.join(rests);
        prefix.extend(joined.items);
        Some(Branch {
            variant: joined.variant,
            ..rivals[0].with(prefix)
        })
    }

    fn join(&mut self, branches: Vec<Branch>) -> Branch {
        if self.style != Style::Greedy {
            return self.draft.join_branches(branches);
        }
        // A group with variants cannot be optional, so the branches become one variant.
        let has_empty = branches.iter().any(|branch| branch.items.is_empty());
        let mut items = self.draft.join(branch::bodies(&branches));
        if let (true, [only]) = (has_empty, &mut items[..])
            && let Some(option) =
                exprs::as_repeat(only).filter(|repeat| repeat.count == Count::Optional)
        {
            self.waived.add_all(&self.draft.start_of(only).first);
            let marked = exprs::repeated(Repeat {
                greedy: true,
                ..option.clone()
            });
            *only = exprs::labelled_like(only, marked);
        }
        Branch {
            variant: branches[0].first_variant(),
            ..Branch::bare(items)
        }
    }

    fn define(&mut self, rule: RuleId, branches: Vec<Branch>) {
        let productions = (self.draft.merge_namesakes(branches))
            .into_iter()
            .map(|branch| branch.production(Role::Plain));
        self.draft.set(rule, productions.collect());
    }

    fn start<'b>(&self, branches: impl IntoIterator<Item = &'b Branch>) -> Start {
        let mut start = Start::default();
        for branch in branches {
            start.add(&self.draft.start(&branch.items));
        }
        start
    }
}
