//! Writes a graph as the body of a function over `bytes` from the offset `start`.

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use super::bytes::Bytes;
use super::graph::{Arm, End, Node, NodeId, Test};
use super::runs::Runs;
use super::structure::{Arranged, Placement};
use crate::rust::{Block, number};
use llgen_lexer::StateId;
use llgen_model::grammar::TokenId;
use llgen_model::id::{Id, IdVec};

/// What the function is told and gives back.
pub enum Contract<'a> {
    /// The caller knows that the first byte fits, and what the token is. The result is its end.
    OneToken,
    /// The result is the kind and the end.
    AnyToken {
        /// That result for a token whose match by the DFA ends at the given offset.
        token: &'a mut dyn FnMut(TokenId, &TokenStream) -> TokenStream,
        delegates: &'a [Delegate<'a>],
    },
    /// The result is whether the lookahead matches, and how far it has read.
    Lookahead,
}

/// First bytes that a token's own function sees to.
pub struct Delegate<'a> {
    pub bytes: Bytes,
    pub token: TokenId,
    pub function: &'a Ident,
}

/// The name of the function for the lookahead that begins in `start`.
pub fn lookahead_name(start: StateId) -> Ident {
    format_ident!("lookahead_{}", start.index())
}

pub fn body(graph: &Arranged, contract: Contract<'_>, runs: &mut Runs) -> Block {
    let mut writer = Writer {
        nodes: &graph.nodes,
        places: &graph.places,
        contract,
        runs,
        moves: 0,
        has_stepped: false,
        rewinds: false,
    };
    let code = writer.node(NodeId::ENTRY, Position::Tail);
    let mut declaration = match (writer.has_stepped, writer.moves) {
        (false, 0) => Block::default(),
        (false, _) => Block::bind(quote!(mut at), quote!(start)),
        (true, 0) => Block::bind(quote!(at), quote!(start + 1)),
        (true, _) => Block::bind(quote!(mut at), quote!(start + 1)),
    };
    if writer.rewinds {
        declaration = declaration.then(Block::bind(quote!(mut shorter), quote!(None)));
    }
    declaration.then(code)
}

/// Whether an expression is the function's value as it stands, or needs `return`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Tail,
    Inner,
}

impl Position {
    fn exit(self, value: TokenStream) -> Block {
        match self {
            Self::Tail => value.into(),
            Self::Inner => quote!(return #value).into(),
        }
    }
}

struct Writer<'a, 'c> {
    nodes: &'a IdVec<NodeId, Node>,
    places: &'a IdVec<NodeId, Placement>,
    contract: Contract<'c>,
    runs: &'a mut Runs,
    /// How many steps so far need the variable `at`, other than the one of `has_stepped`.
    moves: usize,
    /// Whether the code begins by stepping over a byte, so that `at` is declared after that byte.
    has_stepped: bool,
    /// Whether the code needs the variable `shorter`.
    rewinds: bool,
}

/// The variable that holds the offset in `node`.
fn offset(node: NodeId) -> TokenStream {
    match node {
        NodeId::ENTRY => quote!(start),
        _ => quote!(at),
    }
}

/// The label of the block that the code of `join` follows.
fn join_label(join: NodeId) -> TokenStream {
    label(&format_ident!("to_{}", join.index()))
}

/// The label of the loop that repeats `node`.
fn loop_label(node: NodeId) -> TokenStream {
    label(&format_ident!("state_{}", node.index()))
}

fn label(name: &Ident) -> TokenStream {
    let apostrophe = Punct::new('\'', Spacing::Joint);
    quote!(#apostrophe #name)
}

impl<'c> Writer<'_, 'c> {
    /// The code for `id` and all that it dominates. Control never runs off its end.
    fn node(&mut self, id: NodeId, position: Position) -> Block {
        let Placement { is_loop, joins, .. } = &self.places[id];
        let last = if *is_loop { Position::Inner } else { position };
        let position = |index| match index == joins.len() {
            true => last,
            false => Position::Inner,
        };
        let mut code = self.dispatch(id, position(0));
        for (index, &join) in joins.iter().enumerate() {
            let after = self.node(join, position(index + 1));
            let label = join_label(join);
            code = Block::from(quote!(#label: { #code })).then(after);
        }
        let run = self.nodes[id].run;
        if !run.is_empty() {
            self.moves += 1;
            let end = self.runs.skip(run);
            code = Block::from(quote!(at = #end)).then(code);
        }
        let label = loop_label(id);
        match is_loop {
            true => quote!(#label: loop { #code }).into(),
            false => code,
        }
    }

    fn dispatch(&mut self, id: NodeId, position: Position) -> Block {
        let node = &self.nodes[id];
        if let Some(test) = node.test {
            return self.branch(id, test, position);
        }
        let is_entry = id == NodeId::ENTRY;
        if self.is_foregone(id) {
            return self.take(id, node.arms[0], 1, position);
        } else if let Some(arm) = node.required_arm().filter(|_| !is_entry) {
            return self.require(id, arm, position);
        }
        let give_up = position.exit(quote!(None));
        let otherwise = position.exit(self.otherwise(id));
        if !is_entry && node.arms.is_empty() && node.stops.is_empty() && node.rare.is_empty() {
            return otherwise;
        }

        let mut arms = Vec::new();
        let begins_token = is_entry && !matches!(self.contract, Contract::Lookahead);
        if begins_token && node.arms.iter().any(|arm| arm.bytes.non_ascii) {
            // It may begin a byte order mark.
            let pattern = Bytes::NON_ASCII.pattern();
            arms.push(give_up.clone().into_arm(quote!(#pattern if start == 0)));
        }
        for &Delegate {
            bytes,
            token,
            function,
        } in self.delegates().iter().filter(|_| is_entry)
        {
            let found = position.exit(self.result(End::Token(token), quote!(end)));
            let code = Block::bind(quote!(end), quote!(#function(bytes, start)?)).then(found);
            arms.push(code.into_arm(bytes.pattern()));
        }
        for &arm in &node.arms {
            let code = self.take(id, arm, 1, position);
            arms.push(code.into_arm(arm.bytes.pattern()));
        }
        for (&end, bytes) in &node.stops {
            let found = position.exit(self.result(end, offset(id)));
            arms.push(found.into_arm(bytes.pattern()));
        }
        if node.otherwise.is_some() && !node.rare.is_empty() {
            arms.push(give_up.into_arm(node.rare.pattern()));
        }
        arms.push(otherwise.into_arm(quote!(_)));
        let offset = offset(id);
        quote!(match bytes.get(#offset) { #(#arms)* }).into()
    }

    /// The code for a node that has a `test`.
    fn branch(&mut self, id: NodeId, test: Test, position: Position) -> Block {
        let condition = match test {
            Test::LineStart => quote!(rt::is_line_start(bytes, at)?),
            Test::LineEnd => quote!(rt::is_line_end(bytes, at)),
            Test::InputEnd => quote!(at == bytes.len()),
            Test::WordBoundary => quote!(rt::is_word_boundary(bytes, at)?),
            Test::Lookahead(start) => {
                let function = lookahead_name(start);
                quote!(rt::matches_ahead(bytes, at, #function)?)
            }
        };
        let [holds, fails] = [true, false].map(|verdict| {
            let mut arms = self.nodes[id].arms.iter();
            match arms.find(|arm| Bytes::verdict(verdict).is_within(arm.bytes)) {
                Some(&arm) => self.take(id, arm, 1, position),
                None => position.exit(quote!(None)),
            }
        });
        quote!(if #condition { #holds } else { #fails }).into()
    }

    /// Whether `id` is the entry, and the caller has already seen the byte of its only arm.
    fn is_foregone(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        let is_told = id == NodeId::ENTRY && matches!(self.contract, Contract::OneToken);
        is_told && node.arms.len() == 1 && node.rare.is_empty() && node.stops.is_empty()
    }

    /// The code for a node with one way on. A stretch of fixed bytes is compared at once.
    fn require(&mut self, mut id: NodeId, mut arm: Arm, position: Position) -> Block {
        let failure = self.otherwise(id);
        let mut text = Vec::from_iter(arm.bytes.only());
        while let Some((next, byte)) = self.fixed_step(id, arm.target).filter(|_| !text.is_empty())
        {
            (id, arm) = (arm.target, next);
            text.push(byte);
        }
        let check = if text.len() > 1 {
            let text = Literal::byte_string(&text);
            Block::from(quote!(if !bytes.get(at..)?.starts_with(#text) { return #failure; }))
        } else {
            Block::bind(
                arm.bytes.pattern(),
                quote!(bytes.get(at) else { return #failure; }),
            )
        };
        check.then(self.take(id, arm, text.len().max(1), position))
    }

    /// The arm and the byte of a node that does nothing but ask for that byte, and that fails as
    /// the `previous` one does.
    fn fixed_step(&self, previous: NodeId, id: NodeId) -> Option<(Arm, u8)> {
        let (node, place) = (&self.nodes[id], &self.places[id]);
        let fails_alike = node.otherwise == self.nodes[previous].otherwise;
        let is_plain = fails_alike && node.run.is_empty() && !place.is_join && !place.is_loop;
        let arm = node.required_arm().filter(|_| is_plain)?;
        Some((arm, arm.bytes.only()?))
    }

    /// Moves past the `length` characters that end with `arm`, and goes on from its target.
    fn take(&mut self, source: NodeId, arm: Arm, length: usize, position: Position) -> Block {
        let target = &self.nodes[arm.target];
        // A run of every non-ASCII byte takes the rest of a character by itself.
        let is_wide = arm.bytes.non_ascii && !target.run.non_ascii;
        let (offset, length) = (offset(source), number(length));
        let mut note = Block::default();
        if let Some(token) = arm.shorter {
            self.rewinds = true;
            let result = self.result(End::Token(token), offset.clone());
            note = note.and(quote!(shorter = #result));
        }
        if let Some(result) = target.otherwise.filter(|_| target.is_leaf()) {
            let end = match (arm.reads, is_wide) {
                (false, _) => offset,
                (true, true) => quote!(rt::after_char(bytes, #offset)),
                (true, false) => quote!(#offset + #length),
            };
            return note.then(position.exit(self.result(result, end)));
        }

        let step = if self.is_foregone(source) && !is_wide {
            self.has_stepped = true;
            Block::default()
        } else {
            self.moves += 1;
            match (arm.reads, is_wide) {
                (false, _) => note,
                (true, true) => note.and(quote!(at = rt::after_char(bytes, at))),
                (true, false) => note.and(quote!(at += #length)),
            }
        };
        let place = &self.places[arm.target];
        if place.rank <= self.places[source].rank {
            let label = loop_label(arm.target);
            step.and(quote!(continue #label))
        } else if place.is_join {
            let label = join_label(arm.target);
            step.and(quote!(break #label))
        } else {
            step.then(self.node(arm.target, position))
        }
    }

    /// The function's result in the node `id`, before a byte that it does not name.
    fn otherwise(&mut self, id: NodeId) -> TokenStream {
        match self.nodes[id].otherwise {
            Some(end) => self.result(end, offset(id)),
            None => quote!(None),
        }
    }

    /// The function's result for `end`, having read up to `at`.
    fn result(&mut self, end: End, at: TokenStream) -> TokenStream {
        self.rewinds |= matches!(end, End::Shorter | End::ShorterOrMismatch);
        match (&mut self.contract, end) {
            (Contract::OneToken, End::Token(_)) => quote!(Some(#at)),
            (Contract::OneToken, _) => quote!(rt::rewind_to(shorter, #at)),
            (Contract::AnyToken { token, .. }, End::Token(id)) => {
                let token = token(id, &at);
                quote!(Some(#token))
            }
            (Contract::AnyToken { .. }, End::Shorter) => quote!(rt::rewind(shorter, #at)),
            (Contract::AnyToken { .. }, End::Mismatch) => quote!(rt::mismatch(#at)),
            (Contract::AnyToken { .. }, End::ShorterOrMismatch) => {
                quote!(rt::rewind_or_mismatch(shorter, #at))
            }
            (Contract::Lookahead, End::Token(_)) => quote!(Some((true, #at))),
            (Contract::Lookahead, _) => quote!(Some((false, #at))),
        }
    }

    fn delegates(&self) -> &'c [Delegate<'c>] {
        match self.contract {
            Contract::OneToken | Contract::Lookahead => &[],
            Contract::AnyToken { delegates, .. } => delegates,
        }
    }
}
