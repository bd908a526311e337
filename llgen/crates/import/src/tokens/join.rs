//! Makes one token of the pieces that have the command `more` and the token that completes them.
//!
//! Each piece is the longest match in its mode. So the automaton for the whole guesses where a piece
//! ends, and keeps the state in which it left that piece. A guess is wrong if that state comes to a
//! longer match.

use std::collections::{BTreeMap, BTreeSet};

use llgen_model::id::IdVec;

use super::automaton::{ClassId, Entry, State};
use super::rivals::Rivals;
use super::table::Table;
use crate::expr::Expr;
use crate::output::{Delivery, Lexicon, Matcher, ModeId, Moves, Piece, Regex, Token};

/// The most modes that the pieces of one token enter or leave.
const MOVES: usize = 3;
/// The most guesses that one text may leave open.
const GUESSES: usize = 50;

/// Pieces that cannot be joined stay as they are.
pub fn join(lexicon: &mut Lexicon) {
    let mut pending = lexicon.roots.clone();
    let mut seen = BTreeSet::from_iter(pending.iter().copied());
    let mut joined = Vec::new();
    while let Some(mode) = pending.pop() {
        let wholes = Joiner::new(lexicon, mode).and_then(|joiner| joiner.wholes());
        let own = lexicon.tokens.iter().filter(|token| token.mode == mode);
        let own = own.filter(|token| wholes.is_none() || token.delivery != Delivery::More);
        for token in own.chain(wholes.iter().flat_map(|it| &it.tokens)) {
            pending.extend(token.moves.pushes.iter().filter(|&&next| seen.insert(next)));
        }
        joined.extend(wholes.map(|wholes| (mode, wholes)));
    }

    let mut tokens = Vec::from_iter(lexicon.tokens.iter().cloned());
    for (mode, wholes) in joined {
        let is_piece = |token: &Token| token.mode == mode && token.delivery == Delivery::More;
        let first = tokens.iter().position(is_piece).unwrap_or_default();
        if wholes.has_rival {
            for piece in tokens.iter_mut().filter(|token| is_piece(token)) {
                (piece.delivery, piece.moves) = (Delivery::Unfinished, Moves::default());
                piece
                    .comments
                    .remark("No rule takes this start of a token that does not go on.");
            }
        }
        tokens.retain(|token| !is_piece(token));
        tokens.splice(first..first, wholes.tokens);
    }
    lexicon.tokens = tokens.into_iter().collect();
}

/// The tokens that begin with a piece in one mode.
struct Wholes {
    tokens: Vec<Token>,
    /// Whether another token would take the text of a first piece that is never completed.
    has_rival: bool,
}

/// What the commands of some pieces have done.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Effect {
    moves: Moves,
    is_hidden: bool,
}

/// One way to have split a text into pieces.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Guess {
    /// `None` in the first piece.
    effect: Option<Effect>,
    state: State,
    /// The states of earlier pieces that are still alive, and that must not match.
    overruns: BTreeSet<State>,
}

struct Joiner<'a> {
    lexicon: &'a Lexicon,
    mode: ModeId,
    rivals: Rivals,
    starts: IdVec<ModeId, State>,
}

impl<'a> Joiner<'a> {
    fn new(lexicon: &'a Lexicon, mode: ModeId) -> Option<Self> {
        let mut modes = vec![mode];
        let pieces = || {
            lexicon
                .kept()
                .filter(|(_, token)| token.delivery == Delivery::More)
        };
        pieces().find(|(_, piece)| piece.mode == mode)?;
        while let Some(&next) = pieces()
            .filter(|(_, piece)| modes.contains(&piece.mode))
            .flat_map(|(_, piece)| &piece.moves.pushes)
            .find(|next| !modes.contains(next))
        {
            modes.push(next);
        }
        if lexicon
            .tokens
            .iter()
            .any(|token| token.is_empty_move && modes.contains(&token.mode))
        {
            return None;
        }
        let rivals = Rivals::new(lexicon, |token| modes.contains(&token.mode))?;
        let start = |mode| {
            rivals
                .automaton
                .start(|entry| lexicon.tokens[rivals.tokens[entry]].mode == mode)
        };
        let starts = lexicon.modes.ids().map(start).collect();
        Some(Self {
            lexicon,
            mode,
            rivals,
            starts,
        })
    }

    fn token(&self, entry: Entry) -> &'a Token {
        &self.lexicon.tokens[self.rivals.tokens[entry]]
    }

    fn is_piece(&self, entry: Entry) -> bool {
        self.token(entry).delivery == Delivery::More
    }

    fn wholes(&self) -> Option<Wholes> {
        let automaton = &self.rivals.automaton;
        let first = Guess {
            effect: None,
            state: self.starts[self.mode].clone(),
            overruns: BTreeSet::new(),
        };
        // A state of `None` says that the pieces are beyond what a regex can do.
        let table = Table::explore(
            automaton,
            Some(BTreeSet::from([first])),
            |guesses, class| {
                Some(self.step(guesses.as_ref()?, class))
                    .filter(|next| *next != Some(BTreeSet::new()))
            },
        )?;
        let mut endings = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        let mut has_rival = false;
        for guesses in table.states.iter().skip(1) {
            for guess in guesses.as_ref()? {
                let is_first = guess.effect.is_none();
                has_rival |= is_first
                    && automaton
                        .complete(&guess.state)
                        .any(|it| !self.is_piece(it));
                for (outcome, ending) in self.endings(guess)? {
                    endings
                        .entry(outcome)
                        .or_default()
                        .entry(guesses)
                        .or_default()
                        .push(ending);
                }
            }
        }
        let mut tokens = Vec::<Token>::new();
        for ((entry, effect), endings) in endings {
            let ending =
                |state: &_| Expr::choice(endings.get(state).into_iter().flatten().cloned());
            let suffix = format!(
                "joined-{}-{}",
                self.lexicon.modes[self.mode],
                tokens.len() + 1
            );
            let mut token = self.token(entry).twin(&suffix, table.regex(ending)?);
            token.alias = self.token(entry).alias.clone();
            token.comments = self.token(entry).comments.clone();
            (token.mode, token.moves) = (self.mode, effect.moves);
            if effect.is_hidden {
                token.delivery = Delivery::Skipped;
            }
            tokens.push(token);
        }
        (!tokens.is_empty()).then_some(Wholes { tokens, has_rival })
    }

    fn step(&self, guesses: &BTreeSet<Guess>, class: ClassId) -> Option<BTreeSet<Guess>> {
        let (automaton, mut next) = (&self.rivals.automaton, BTreeSet::new());
        for guess in guesses {
            let state = automaton.step(&guess.state, class);
            let overruns = guess.overruns.iter().map(|it| automaton.step(it, class));
            let overruns = BTreeSet::from_iter(overruns.filter(|it| !it.is_empty()));
            let can_go_on = match guess.effect {
                Some(_) => !state.is_empty(),
                None => state.iter().any(|path| self.is_piece(path.entry)),
            };
            if !can_go_on || overruns.iter().any(|it| automaton.winner(it).is_some()) {
                continue;
            }
            if let Some(piece) = automaton.winner(&state).filter(|&it| self.is_piece(it)) {
                let effect = self.after(guess.effect.as_ref(), piece)?;
                let mut overruns = overruns.clone();
                overruns.insert(state.clone());
                next.insert(Guess {
                    state: self.starts[effect.moves.current(self.mode)?].clone(),
                    effect: Some(effect),
                    overruns,
                });
            }
            let effect = guess.effect.clone();
            next.insert(Guess {
                effect,
                state,
                overruns,
            });
        }
        (next.len() <= GUESSES).then_some(next)
    }

    /// The effect of the pieces so far and of the token `entry`.
    fn after(&self, so_far: Option<&Effect>, entry: Entry) -> Option<Effect> {
        let (token, so_far) = (self.token(entry), so_far.cloned().unwrap_or_default());
        let moves = so_far.moves.then(&token.moves).in_mode(self.mode);
        let is_hidden = so_far.is_hidden || token.is_hidden;
        let is_regular = matches!(token.matcher, Some(Matcher::Literal(_) | Matcher::Regex(_)));
        (is_regular && moves.pops.max(moves.pushes.len()) <= MOVES)
            .then_some(Effect { moves, is_hidden })
    }

    /// The tokens that `guess` completes, each with its effect and with what has to follow it.
    fn endings(&self, guess: &Guess) -> Option<Vec<((Entry, Effect), Regex)>> {
        let (automaton, mut endings) = (&self.rivals.automaton, Vec::new());
        let Some(effect) = &guess.effect else {
            return Some(endings);
        };
        let is_fresh = guess.state == self.starts[effect.moves.current(self.mode)?];
        let is_whole = |&entry: &Entry| !self.is_piece(entry);
        if let Some(entry) = automaton.winner_by_end(&guess.state).filter(is_whole)
            && guess
                .overruns
                .iter()
                .all(|it| automaton.winner_by_end(it).is_none())
        {
            endings.push((
                (entry, self.after(Some(effect), entry)?),
                Expr::Leaf(Piece::End),
            ));
        }
        if let Some(entry) = automaton
            .winner(&guess.state)
            .filter(|it| is_whole(it) && !is_fresh)
        {
            // A longer match of the same token is a longer match of the whole.
            let own = Some(&guess.state).filter(|it| it.iter().any(|path| path.entry != entry));
            let mut longer = Vec::new();
            for state in guess.overruns.iter().chain(own) {
                let table = Table::following(automaton, state.clone())?;
                longer.push(table.regex(|it| automaton.ending(it))?);
                longer.extend(
                    automaton
                        .winner_by_end(state)
                        .map(|_| Expr::Leaf(Piece::End)),
                );
            }
            let ending = Regex::unless(Expr::choice(longer));
            endings.push(((entry, self.after(Some(effect), entry)?), ending));
        }
        Some(endings)
    }
}
