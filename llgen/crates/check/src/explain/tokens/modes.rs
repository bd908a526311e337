//! Finds the tokens that a rule needs where the lexer is in a mode that lacks them.
//!
//! It spreads sets of modes through the rules until nothing changes. The sets may be too large,
//! since a rule has one set for all its uses and a `Pop` may return to any mode that pushes.

use std::collections::BTreeSet;

use super::finding::{Finding, Subject};
use llgen_analysis::bnf::{NonterminalId, Term};
use llgen_analysis::follow::Use;
use llgen_analysis::graph::reachable;
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{Definition, ModeId, ModeSwitch, TokenId};
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;
use llgen_model::span::Span;

const WORD: usize = u128::BITS as usize;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Modes([u128; limits::MODES.div_ceil(WORD)]);

impl Modes {
    fn of(mode: ModeId) -> Self {
        let mut modes = Self::default();
        modes.0[mode.index() / WORD] = 1 << (mode.index() % WORD);
        modes
    }

    fn contains(mut self, mode: ModeId) -> bool {
        !self.add(Self::of(mode))
    }

    /// Whether the set has grown.
    fn add(&mut self, other: Self) -> bool {
        let before = *self;
        self.0
            .iter_mut()
            .zip(other.0)
            .for_each(|(own, other)| *own |= other);
        *self != before
    }
}

pub fn lacking_tokens(subject: &Subject<'_>) -> Vec<Finding> {
    if subject.grammar.modes.len() == 1 {
        return Vec::new();
    }
    let mut flow = Flow::new(subject);
    let mut reported = BTreeSet::new();
    let mut lacks = flow.lacks();
    lacks.retain(|lack| reported.insert((lack.token, lack.modes)));
    let shown = lacks.iter().take(limits::FAULTS_SHOWN);
    shown
        .map(|lack| finding(subject, lack, flow.is_read[lack.token]))
        .collect()
}

/// A use of a token that none of the modes which can be in force there has.
struct Lack {
    used: Use,
    token: TokenId,
    modes: Modes,
}

struct Flow<'a, 'g> {
    subject: &'a Subject<'g>,
    /// For each mode, those that skipped tokens can lead on to, and itself.
    after_trivia: IdVec<ModeId, Modes>,
    /// The modes that a `Pop` may return to, and those that skipped tokens can then lead on to.
    after_pop: Modes,
    /// Each token, and the soft keywords that may stand for it.
    readings: IdVec<TokenId, Vec<TokenId>>,
    /// The modes that can be in force before and after each nonterminal.
    before: IdVec<NonterminalId, Modes>,
    after: IdVec<NonterminalId, Modes>,
    /// Whether a rule uses each token where a mode that has it can be in force.
    is_read: IdVec<TokenId, bool>,
}

impl<'a, 'g> Flow<'a, 'g> {
    fn new(subject: &'a Subject<'g>) -> Self {
        let (grammar, bnf) = (subject.grammar, &subject.analysed.bnf);
        let mut readings: IdVec<_, _> = grammar.tokens.ids().map(|token| vec![token]).collect();
        for (&keyword, &host) in &bnf.soft_keywords {
            readings[host].push(keyword);
        }
        let is_push =
            |definition: &Definition| matches!(definition.switch, Some(ModeSwitch::Push(_)));
        let pushes =
            |&id: &ModeId| id == ModeId::MAIN || grammar.modes[id].definitions.iter().any(is_push);
        let pushers = Vec::from_iter(grammar.modes.ids().filter(pushes));
        let steps = grammar.modes.map(|mode| {
            let trivia = mode
                .definitions
                .iter()
                .filter(|d| subject.is_trivia(d.token));
            let targets = trivia.filter_map(|d| d.switch).map(ModeSwitch::target);
            let mut next = BTreeSet::new();
            for target in BTreeSet::from_iter(targets) {
                next.extend(target.map_or(pushers.clone(), |mode| vec![mode]));
            }
            Vec::from_iter(next)
        });
        let onwards = |from: &[ModeId]| {
            let (reached, mut modes) = (reachable(&steps, from), Modes::default());
            for id in reached.ids().filter(|&id| reached[id]) {
                modes.add(Modes::of(id));
            }
            modes
        };
        Self {
            subject,
            after_trivia: grammar.modes.ids().map(|mode| onwards(&[mode])).collect(),
            after_pop: onwards(&pushers),
            readings,
            is_read: grammar.tokens.map(|_| false),
            before: bnf.nonterminals.map(|_| Modes::default()),
            after: bnf.nonterminals.map(|_| Modes::default()),
        }
    }

    /// The modes after `token`, or `None` if none of `modes` has it.
    fn pass(&self, modes: Modes, token: TokenId) -> Option<Modes> {
        let definitions = &self.subject.definitions;
        if definitions[token].is_empty() {
            return Some(modes);
        }
        let mut after = None;
        let readings = self.readings[token]
            .iter()
            .flat_map(|&read| &definitions[read]);
        for &(mode, definition) in readings.filter(|(mode, _)| modes.contains(*mode)) {
            let after: &mut Modes = after.get_or_insert_default();
            after.add(
                match definition.switch.map_or(Some(mode), ModeSwitch::target) {
                    Some(next) => self.after_trivia[next],
                    None => self.after_pop,
                },
            );
        }
        after
    }

    fn lacks(&mut self) -> Vec<Lack> {
        let bnf = &self.subject.analysed.bnf;
        let mut users = bnf.nonterminals.map(|_| BTreeSet::new());
        for (owner, mentioned) in bnf.mentions().entries() {
            for &id in mentioned {
                users[id].insert(owner);
            }
        }
        let mut pending = BTreeSet::from_iter(bnf.roots.iter().copied());
        for &root in &bnf.roots {
            self.before[root] = self.after_trivia[ModeId::MAIN];
        }
        // The last visit to a nonterminal has the final sets.
        let mut lacks = bnf.nonterminals.map(|_| Vec::new());
        while let Some(owner) = pending.pop_last() {
            let after = self.after[owner];
            lacks[owner] = self.visit(owner, &mut pending);
            if self.after[owner] != after {
                pending.extend(users[owner].iter().copied());
            }
        }
        lacks.iter_mut().flat_map(std::mem::take).collect()
    }

    fn visit(&mut self, owner: NonterminalId, pending: &mut BTreeSet<NonterminalId>) -> Vec<Lack> {
        let alternatives = &self.subject.analysed.bnf.nonterminals[owner].alternatives;
        let mut lacks = Vec::new();
        for (alternative, body) in alternatives.iter().enumerate() {
            let mut modes = self.before[owner];
            for (item, used) in body.items.iter().enumerate() {
                match used.term {
                    _ if modes == Modes::default() => break,
                    Term::Nonterminal(id) => {
                        pending.extend(self.before[id].add(modes).then_some(id));
                        modes = self.after[id];
                    }
                    Term::Token(token) => match self.pass(modes, token) {
                        Some(after) => (modes, self.is_read[token]) = (after, true),
                        None => {
                            let used = Use {
                                owner,
                                alternative,
                                item,
                            };
                            lacks.push(Lack { used, token, modes });
                        }
                    },
                }
            }
            self.after[owner].add(modes);
        }
        lacks
    }
}

fn finding(subject: &Subject<'_>, lack: &Lack, is_read_elsewhere: bool) -> Finding {
    let (grammar, name) = (subject.grammar, subject.name(lack.token));
    let modes = Vec::from_iter(grammar.modes.ids().filter(|&id| lack.modes.contains(id)));
    let listed = Vec::from_iter(
        modes
            .iter()
            .map(|&id| format!("`{}`", grammar.modes[id].name)),
    );
    let listed = listed.join(" or ");
    let item = lack.used.item(&subject.analysed.bnf);
    let (home, known) = subject.definitions[lack.token][0];

    let title = format!("the token `{name}` is needed in the mode {listed}, which lacks it");
    let mut warning = Diagnostic::new(Code::UnavailableToken, title)
        .at(item.span, format!("the lexer is in the mode {listed} here"));
    if let Some(input) = subject
        .input_before(lack.used)
        .filter(|input| !input.is_empty())
    {
        warning = warning.note(format!("for example, after: {input}"));
    }
    let note = match known.entry {
        Some(_) => "a mode matches only its own tokens".to_owned(),
        None => format!(
            "a literal that only rules mention belongs to the mode `{}`; `literals_in` chooses that",
            grammar.modes[home].name
        ),
    };
    Finding {
        warning: grammar.with_origin(warning.note(note), item.expr),
        advice: format!("declare it in the mode {listed}"),
        fixes: declarations(
            subject,
            lack.token,
            known.entry.map(|_| known.span),
            modes[0],
            is_read_elsewhere.then_some(home),
        ),
    }
}

/// Ways to add `token` to `mode`. Its `pattern` is written somewhere, unless only rules mention it.
/// If they need it in its present mode too, that is `home`.
fn declarations(
    subject: &Subject<'_>,
    token: TokenId,
    pattern: Option<Span>,
    mode: ModeId,
    home: Option<ModeId>,
) -> Vec<Vec<Edit>> {
    let ways = match (pattern, &subject.grammar.tokens[token].literal) {
        (Some(pattern), literal) => {
            let (name, form) = (subject.name(token), subject.source.slice(pattern));
            let last = subject
                .declare_last(mode, name, form)
                .filter(|_| literal.is_none());
            vec![vec![last], vec![subject.declare_first(mode, name, form)]]
        }
        // Once it is declared, its present mode no longer has it unless it says so.
        (None, text) => {
            let form = format!("Literal({:?})", text.as_deref().unwrap_or_default());
            let declare = |mode| subject.declare_first(mode, &subject.names.tokens[token], &form);
            vec![std::iter::once(mode).chain(home).map(declare).collect()]
        }
    };
    let complete = ways.into_iter().map(Option::from_iter);
    complete.flatten().collect()
}
