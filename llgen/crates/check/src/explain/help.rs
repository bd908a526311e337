//! Advice on a conflict, best first: a rewrite, more lookahead, a greedy mark, or a guard.

use std::cell::OnceCell;

use super::guards;
use crate::rewrite::{Budget, Precedence, Remaining, Rewrite, Rewriter, fix_within};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::Origin;
use llgen_analysis::conflicts::Conflict;
use llgen_analysis::follow::{Site, Uses};
use llgen_analysis::lookahead::Lookahead;
use llgen_model::diagnostic::{Diagnostic, Edit};
use llgen_model::grammar::Fallback;
use llgen_model::limits;
use llgen_model::source::Source;
use llgen_reader::read::read;
use llgen_reader::spec::set_field;

pub struct Adviser<'a> {
    source: &'a Source,
    analysed: &'a Analysed,
    uses: &'a Uses<'a>,
    rewriter: Rewriter<'a>,
    budget: &'a Budget,
    lookahead: Lookahead<'a>,
    /// The least `lookahead` that settles every conflict, if one does.
    least_k: Option<usize>,
    after_fix: OnceCell<Option<Remaining>>,
    /// Finding the place for a field reads the whole file, so each is found once.
    lookahead_edits: [OnceCell<Option<Edit>>; limits::LOOKAHEAD],
}

impl<'a> Adviser<'a> {
    pub fn new(
        source: &'a Source,
        analysed: &'a Analysed,
        uses: &'a Uses<'a>,
        rewriter: Rewriter<'a>,
        budget: &'a Budget,
        all: &[Conflict],
    ) -> Self {
        let mut lookahead = Lookahead::new(&analysed.bnf, &analysed.sets);
        lookahead.work_left = limits::ADVICE_LOOKAHEAD_WORK / 2;
        let least_k = lookahead.least_k(all).ok().flatten();
        lookahead.work_left = limits::ADVICE_LOOKAHEAD_WORK / 2;
        Self {
            source,
            after_fix: OnceCell::new(),
            analysed,
            uses,
            rewriter,
            budget,
            lookahead,
            least_k,
            lookahead_edits: Default::default(),
        }
    }

    pub fn advise(&mut self, mut diagnostic: Diagnostic, cause: &[Conflict]) -> Diagnostic {
        let k = self.least_k.or_else(|| self.lookahead.least_k(cause).ok()?);
        let rewrite = (self.rewriter.conflict(cause))
            .or_else(|| k.is_none().then(|| self.rewriter.greedy(cause))?)
            .or_else(|| self.rewriter.in_steps(cause));
        // More lookahead keeps every type and every input, so it comes before a rewrite that does not.
        let is_costly = |rewrite: &Rewrite| rewrite.type_changes.is_some() || !rewrite.is_exact();
        let (first, last) = match rewrite {
            Some(rewrite) if k.is_some() && is_costly(&rewrite) => (None, Some(rewrite)),
            rewrite => (rewrite, None),
        };
        let has_rewrite = first.is_some() || last.is_some();
        diagnostic = first.into_iter().fold(diagnostic, offer);
        if let Some(k) = k {
            diagnostic = self.look_further(diagnostic, k);
        }
        diagnostic = last.into_iter().fold(diagnostic, offer);
        if !has_rewrite && self.is_removed_by_fix(cause) {
            let text = format!(
                "{}run `llgen fix`, which removes this conflict along with others",
                or(&diagnostic)
            );
            diagnostic = diagnostic.help(text);
        } else if !has_rewrite && self.budget.is_spent() {
            diagnostic = diagnostic
                .note("the search for rewrites ran out here; `llgen fix` searches for longer");
        }
        let is_stuck = diagnostic.helps.is_empty();
        if is_stuck && let Some(text) = self.tighter_rule(&cause[0]) {
            diagnostic = diagnostic.help(text);
        } else if is_stuck && let Some(text) = guards::advice(self.source, self.analysed, cause) {
            diagnostic = diagnostic.help(text);
        }
        diagnostic
    }

    fn look_further(&self, diagnostic: Diagnostic, k: usize) -> Diagnostic {
        let reason = match self.least_k {
            Some(_) if self.analysed.grammar.options.fallback == Fallback::None => {
                format!("the grammar is strong LL({k})")
            }
            _ => format!("{k} tokens settle this choice"),
        };
        let edit = self.lookahead_edits[k - 1]
            .get_or_init(|| set_field(&self.source.text, "lookahead", &k.to_string()));
        let text = format!("{}set `lookahead: {k}`, as {reason}", or(&diagnostic));
        diagnostic.help_with_edits(text, Vec::from_iter(edit.clone()))
    }

    /// Whether the rules of `cause` have no conflict on its tokens after `llgen fix`, which can
    /// clear the way by mending others first.
    fn is_removed_by_fix(&self, cause: &[Conflict]) -> bool {
        if self.budget.is_spent() || self.rewriter.conflicts.len() == cause.len() {
            return false;
        }
        let left = self.after_fix.get_or_init(|| {
            let budget = Budget::for_advice(self.source);
            let fixed = fix_within(self.source, Precedence::LoosestFirst, &budget);
            let grammar = read(&self.source.with_text(fixed.text), &mut Vec::new())?;
            Some(Remaining::new(&Analysed::new(grammar)))
        });
        left.as_ref()
            .is_some_and(|left| left.lacks(self.analysed, cause))
    }

    /// Advice for an `Operators` rule that uses itself just before one of its own operators, as in
    /// `'between' expr 'and'`. Only the author knows which levels the inner operand needs.
    fn tighter_rule(&self, conflict: &Conflict) -> Option<String> {
        let Analysed { grammar, bnf, .. } = self.analysed;
        let choice = &bnf.nonterminals[conflict.nonterminal];
        if choice.origin != Origin::Operator {
            return None;
        }
        let is_inner_operand = |site: &Site| {
            let Some(used) = site.used.item(bnf).nonterminal() else {
                return false;
            };
            let (used, owner) = (&bnf.nonterminals[used], &bnf.nonterminals[site.used.owner]);
            let is_written = !site.continues_chain(bnf);
            used.is_rule() && used.rule == choice.rule && owner.rule == choice.rule && is_written
        };
        let sites = self.uses.sites(conflict.nonterminal, &conflict.tokens);
        let name = &grammar.rules[choice.rule].name.text;
        let token = &grammar.tokens[conflict.tokens.iter().next()?].name;
        sites.iter().any(is_inner_operand).then(|| {
            format!(
                "give the inner `{name}` a second, tighter `Operators` rule that lacks {token}:\n\
                 move the operand and the levels that it needs there, and make that rule the operand of `{name}`"
            )
        })
    }
}

/// Adds `rewrite` as a help, with what its reader must know before taking it.
pub fn offer(diagnostic: Diagnostic, rewrite: Rewrite) -> Diagnostic {
    let mut text = format!("{}{}", or(&diagnostic), rewrite.summary);
    for remark in rewrite
        .guess
        .iter()
        .chain(&rewrite.remarks)
        .chain(&rewrite.type_changes)
        .chain(&rewrite.loss)
    {
        text += &format!("\n({remark})");
    }
    if rewrite.uncovers_conflicts {
        text += "\n(this uncovers a conflict, which the next build explains)";
    }
    // An edit can be applied unread, so one that loses input is left for the author to make.
    match rewrite.loss {
        Some(_) => diagnostic.help(text),
        None => diagnostic.help_with_edits(text, rewrite.edits),
    }
}

/// What the next help of `diagnostic` begins with.
pub fn or(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.helps.is_empty() {
        ""
    } else {
        "or "
    }
}
