//! Advice on a conflict, best first: a rewrite, more lookahead, or a greedy mark.

use std::cell::OnceCell;

use crate::rewrite::{Budget, Rewrite, Rewriter};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::Origin;
use llgen_analysis::conflicts::Conflict;
use llgen_analysis::follow::{Site, Uses};
use llgen_analysis::lookahead::Lookahead;
use llgen_model::diagnostic::{Diagnostic, Edit};
use llgen_model::grammar::Fallback;
use llgen_model::limits;
use llgen_model::source::Source;
use llgen_reader::spec::set_field;

pub struct Adviser<'a> {
    file: &'a str,
    analysed: &'a Analysed,
    uses: &'a Uses<'a>,
    rewriter: Rewriter<'a>,
    budget: &'a Budget,
    lookahead: Lookahead<'a>,
    /// The least `lookahead` that settles every conflict, if one does.
    least_k: Option<usize>,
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
            file: &source.text,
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
        let rewrite = self.rewriter.conflict(cause);
        let k = self.least_k.or_else(|| self.lookahead.least_k(cause).ok()?);
        let rewrite = rewrite.or_else(|| k.is_none().then(|| self.rewriter.greedy(cause))?);
        match rewrite {
            Some(rewrite) => diagnostic = offer(diagnostic, rewrite),
            None if self.budget.is_spent() => {
                diagnostic = diagnostic
                    .note("the search for rewrites ran out here; `llgen fix` searches for longer");
            }
            None => {}
        }
        let or = if diagnostic.helps.is_empty() {
            ""
        } else {
            "or, as "
        };
        if let Some(k) = k {
            let reason = match self.least_k {
                Some(_) if self.analysed.grammar.options.fallback == Fallback::None => {
                    format!("the grammar is strong LL({k})")
                }
                _ => format!("{k} tokens settle this choice"),
            };
            let edit = self.lookahead_edits[k - 1]
                .get_or_init(|| set_field(self.file, "lookahead", &k.to_string()));
            let text = format!(
                "{or}{reason}{} set `lookahead: {k}`",
                if or.is_empty() { ":" } else { "," }
            );
            diagnostic = diagnostic.help_with_edits(text, Vec::from_iter(edit.clone()));
        }
        let is_stuck = diagnostic.helps.is_empty();
        if is_stuck && let Some(text) = self.tighter_rule(&cause[0]) {
            diagnostic = diagnostic.help(text);
        }
        diagnostic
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
    let mut text = rewrite.summary;
    for remark in rewrite
        .guess
        .iter()
        .chain(&rewrite.remarks)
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
