//! Turns what tokens do to ANTLR's stack of modes into one `Push`, `Switch` or `Pop` each.
//!
//! A mode of the result stands for a *stretch* of that stack, and has the tokens of its top. Most
//! stretches are one mode. A longer one lets a token leave or enter several modes at once.
//!
//! No token can be empty. Where ANTLR would match the empty text and change the mode, the token
//! before makes that change too: it has a twin that looks ahead for the lack of any other token.

use std::collections::{BTreeMap, BTreeSet};

use llgen_analysis::graph;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;
use llgen_model::span::Span;

use crate::comments::Comments;
use crate::expr::Expr;
use crate::output::{Delivery, Lexicon, Matcher, ModeChange, ModeId, Moves, Regex, Token, TokenId};
use crate::report::Report;

/// The most stretches beyond one for each mode.
const STRETCHES: usize = 100;

/// Modes that lie on each other, the lowest first.
type Stretch = Vec<ModeId>;

/// Replaces ANTLR's modes by stretches, and gives each token its `change`.
pub fn lay_out(lexicon: &mut Lexicon, report: &mut Report) {
    let mut layout = Layout::find(lexicon, true);
    if layout.overflow.is_some() {
        layout = Layout::find(lexicon, false);
    }
    let Layout {
        stretches,
        mut tokens,
        mut inexact,
        overflow,
        ..
    } = layout;
    if let Some((span, depth)) = overflow {
        let title = format!("the modes may pile up only {depth} deep");
        let warning = Diagnostic::new(Code::InexactImport, title)
            .at(span, "beyond that, this token does not change the mode")
            .note("some token leaves or enters several modes, so each pile needs a mode of its own")
            .help("enter the inner modes with `mode(..)`, so that one `popMode` leaves them");
        report.add(warning);
    }
    let is_empty_move = |&id: &TokenId| lexicon.tokens[id].is_empty_move;
    for id in lexicon.tokens.ids().filter(is_empty_move) {
        let token = &lexicon.tokens[id];
        let is_seen = token.delivery == Delivery::Seen;
        if is_seen || token.mode.index() == 0 || inexact.remove(&token.mode) {
            report.add(empty_match(token));
        }
        if is_seen {
            let mut implied = token.twin("empty", Expr::NEVER);
            (implied.mode, implied.matcher) = (ModeId::new(0), Some(Matcher::Implied));
            tokens.push(implied);
        }
    }
    settle_pops(&mut tokens, &stretches);
    let name = |(id, stretch): (ModeId, &Stretch)| {
        let names = Vec::from_iter(stretch.iter().map(|&it| &*lexicon.modes[it]));
        match names[..] {
            [_, _, .., top] => format!("{top}-{}", id.index()),
            _ => names.join("-"),
        }
    };
    lexicon.modes = stretches.entries().map(name).collect();
    lexicon.tokens = tokens.into_iter().collect();
}

/// A `Pop` where nothing has been pushed is an error in llgen. ANTLR fails only when it comes to one.
fn settle_pops(tokens: &mut [Token], stretches: &IdVec<ModeId, Stretch>) {
    let (mut switches, mut pushed) = (stretches.map(|_| Vec::new()), Vec::new());
    for token in tokens.iter() {
        match token.change {
            Some(ModeChange::Switch(next)) => switches[token.mode].push(next),
            Some(ModeChange::Push(next)) => pushed.push(next),
            _ => {}
        }
    }
    let can_return = graph::reachable(&switches, &pushed);
    for token in tokens
        .iter_mut()
        .filter(|it| it.change == Some(ModeChange::Pop) && !can_return[it.mode])
    {
        token.change = (token.mode.index() != 0).then(|| ModeChange::Switch(ModeId::new(0)));
    }
}

fn empty_match(token: &Token) -> Diagnostic {
    let title = format!(
        "`{}` changes the mode when it matches the empty text",
        token.name.text
    );
    Diagnostic::new(Code::InexactImport, title)
        .at(
            token.name.span,
            "no token can be empty, so this happens in only some of those places",
        )
        .help("change the mode on a token that has text")
}

struct Layout<'a> {
    lexicon: &'a Lexicon,
    has_twins: bool,
    /// The modes whose tokens reach below them. Such a mode begins no stretch when it is pushed.
    reaching: BTreeSet<ModeId>,
    stretches: IdVec<ModeId, Stretch>,
    ids: BTreeMap<Stretch, ModeId>,
    tokens: Vec<Token>,
    /// The modes with an empty match that some token leads to without a twin.
    inexact: BTreeSet<ModeId>,
    /// The first token for whose stretch there was no room, and the modes that lay below it.
    overflow: Option<(Span, usize)>,
}

/// A mode that has to be among those that are `reaching`.
struct Reaches(ModeId);

impl<'a> Layout<'a> {
    fn find(lexicon: &'a Lexicon, has_twins: bool) -> Self {
        let mut reaching = BTreeSet::new();
        loop {
            let mut layout = Self {
                lexicon,
                has_twins,
                reaching: reaching.clone(),
                stretches: IdVec::default(),
                ids: BTreeMap::new(),
                tokens: Vec::new(),
                inexact: BTreeSet::new(),
                overflow: None,
            };
            match layout.fill() {
                Ok(()) => return layout,
                Err(Reaches(mode)) => reaching.insert(mode),
            };
        }
    }

    fn fill(&mut self) -> Result<(), Reaches> {
        for &root in &self.lexicon.roots {
            self.ids.insert(vec![root], self.stretches.push(vec![root]));
        }
        let mut done = 0;
        while let Some(stretch) = self.stretches.get(done).cloned() {
            for token in self.lexicon.tokens.iter() {
                if stretch.last() == Some(&token.mode) {
                    self.add(ModeId::new(done), token)?;
                }
            }
            done += 1;
        }
        Ok(())
    }

    /// Adds `token` to the stretch `mode`, after its twin if it needs one.
    fn add(&mut self, mode: ModeId, token: &Token) -> Result<(), Reaches> {
        let stretch = self.stretches[mode].clone();
        let kept = &stretch[..stretch.len().saturating_sub(token.moves.pops)];
        let next = token
            .moves
            .pushes
            .last()
            .or(kept.last())
            .filter(|_| token.matcher.is_some());
        let mut token = Token {
            mode,
            ..token.clone()
        };
        if let Some(empty) = next.and_then(|&next| self.empty_move(next)) {
            let after = empty
                .moves
                .current(empty.mode)
                .or(stretch.iter().rev().nth(1).copied());
            let regex = token.regex(self.lexicon).filter(|_| self.has_twins);
            let regex =
                regex.filter(|regex| !regex.is_lazy(&self.lexicon.patterns) && !token.is_implicit);
            if regex.is_none() || after.is_some_and(|after| self.empty_move(after).is_some()) {
                self.inexact.insert(empty.mode);
            }
            if let Some(regex) = regex {
                let others = self
                    .lexicon
                    .kept()
                    .filter(|(_, other)| other.mode == empty.mode);
                let others =
                    Expr::choice(others.filter_map(|(_, other)| other.opening(self.lexicon)));
                let is_whole = others.is_never();
                let mut twin = token.twin("last", Expr::sequence([regex, Regex::unless(others)]));
                twin.change = self.change(
                    &stretch,
                    &token.moves.clone().then(&empty.moves),
                    token.name.span,
                )?;
                if is_whole {
                    self.tokens.push(Token {
                        change: twin.change,
                        ..token
                    });
                    return Ok(());
                }
                self.tokens.push(twin);
            }
        }
        if token.matcher.is_some() {
            token.change = self.change(&stretch, &token.moves, token.name.span)?;
        }
        if stretch.len() > 1 {
            token.comments = Comments::default();
        }
        self.tokens.push(token);
        Ok(())
    }

    /// The token of `mode` that ANTLR matches, with no text, where no other matches.
    fn empty_move(&self, mode: ModeId) -> Option<&'a Token> {
        self.lexicon
            .tokens
            .iter()
            .find(|token| token.is_empty_move && token.mode == mode)
    }

    fn change(
        &mut self,
        stretch: &Stretch,
        moves: &Moves,
        span: Span,
    ) -> Result<Option<ModeChange>, Reaches> {
        let (lowest, top) = (stretch[0], stretch[stretch.len() - 1]);
        let kept = &stretch[..stretch.len().saturating_sub(moves.pops)];
        let after = [kept, &moves.pushes].concat();
        let is_reaching = |mode: &ModeId| self.reaching.contains(mode);
        // A mode that reaches is lowest only at the bottom of the stack, where ANTLR fails.
        if (moves.pops > stretch.len() || after.first().is_some_and(is_reaching))
            && !is_reaching(&lowest)
        {
            return Err(Reaches(lowest));
        }
        // The token that returns to a mode with an empty match has to know that it does.
        let minds_return = self.has_twins && self.empty_move(top).is_some();
        let change = if after == *stretch {
            return Ok(None);
        } else if after.is_empty() {
            Some(ModeChange::Pop)
        } else if moves.pops == 0 && !is_reaching(&moves.pushes[0]) && !minds_return {
            self.id(moves.pushes.clone()).map(ModeChange::Push)
        } else {
            self.id(after).map(ModeChange::Switch)
        };
        if change.is_none() {
            self.overflow.get_or_insert((span, stretch.len()));
        }
        Ok(change)
    }

    /// The mode for `stretch`, if there is room for it.
    fn id(&mut self, stretch: Stretch) -> Option<ModeId> {
        let most = limits::MODES.min(self.lexicon.modes.len() + STRETCHES);
        if self.stretches.len() < most && !self.ids.contains_key(&stretch) {
            self.ids
                .insert(stretch.clone(), self.stretches.push(stretch.clone()));
        }
        self.ids.get(&stretch).copied()
    }
}
