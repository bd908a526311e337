//! Writes a graph as the body of a function over `bytes` from the offset `start`.

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use super::bytes::Bytes;
use super::graph::{Arm, Graph, Node, NodeId};
use super::runs::Runs;
use super::structure::{Placement, arrange};
use crate::rust::{Block, number};
use llgen_model::grammar::TokenId;
use llgen_model::id::{Id, IdVec};

/// What the function is told and gives back.
pub enum Contract<'a> {
    /// The caller knows that the first byte fits, and what the token is. The result is its end.
    OneToken,
    /// The result is the kind and the end.
    AnyToken {
        /// An expression for the kind of a token that ends at the given offset.
        kind: &'a mut dyn FnMut(TokenId, &TokenStream) -> TokenStream,
        delegates: &'a [Delegate<'a>],
    },
}

/// First bytes that a token's own function sees to.
pub struct Delegate<'a> {
    pub bytes: Bytes,
    pub token: TokenId,
    pub function: &'a Ident,
}

/// `None` if every token would be left to the tables.
pub fn body(mut graph: Graph, contract: Contract<'_>, runs: &mut Runs) -> Option<Block> {
    let places = arrange(&mut graph);
    let mut writer = Writer {
        nodes: &graph.nodes,
        places: &places,
        contract,
        runs,
        moves: 0,
        has_stepped: false,
    };
    if graph.nodes.len() == 1 && writer.delegates().is_empty() {
        return None;
    }
    let code = writer.node(NodeId::ENTRY, Position::Tail);
    let declaration = match (writer.has_stepped, writer.moves) {
        (false, 0) => Block::default(),
        (false, _) => Block::bind(quote!(mut at), quote!(start)),
        (true, 0) => Block::bind(quote!(at), quote!(start + 1)),
        (true, _) => Block::bind(quote!(mut at), quote!(start + 1)),
    };
    Some(declaration.then(code))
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
    /// How many statements so far assign to the variable `at`.
    moves: usize,
    /// Whether the code begins by stepping over a byte, so that `at` is declared after that byte.
    has_stepped: bool,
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
        let is_entry = id == NodeId::ENTRY;
        let give_up = position.exit(quote!(None));
        let otherwise = match node.accept {
            Some(token) => position.exit(self.found(token, offset(id))),
            None => give_up.clone(),
        };
        match node.arms[..] {
            _ if !node.stops.is_empty() => {}
            [] if !is_entry && node.rare.is_empty() => return otherwise,
            [arm] if self.is_foregone(id) => return self.take(id, arm, 1, position),
            [arm] if !is_entry && node.accept.is_none() => return self.require(id, arm, position),
            _ => {}
        }

        let mut arms = Vec::new();
        if is_entry && node.arms.iter().any(|arm| arm.bytes.non_ascii) {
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
            let found = position.exit(self.found(token, quote!(end)));
            let code = Block::bind(quote!(end), quote!(#function(bytes, start)?)).then(found);
            arms.push(code.into_arm(bytes.pattern()));
        }
        for &arm in &node.arms {
            let code = self.take(id, arm, 1, position);
            arms.push(code.into_arm(arm.bytes.pattern()));
        }
        for (&token, bytes) in &node.stops {
            let found = position.exit(self.found(token, offset(id)));
            arms.push(found.into_arm(bytes.pattern()));
        }
        if node.accept.is_some() && !node.rare.is_empty() {
            arms.push(give_up.into_arm(node.rare.pattern()));
        }
        arms.push(otherwise.into_arm(quote!(_)));
        let offset = offset(id);
        quote!(match bytes.get(#offset) { #(#arms)* }).into()
    }

    /// Whether `id` is the entry, and the caller has already seen the byte of its only arm.
    fn is_foregone(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        let is_told = id == NodeId::ENTRY && matches!(self.contract, Contract::OneToken);
        is_told && node.arms.len() == 1 && node.rare.is_empty() && node.stops.is_empty()
    }

    /// The code for a node with one way on. A stretch of fixed bytes is compared at once.
    fn require(&mut self, mut id: NodeId, mut arm: Arm, position: Position) -> Block {
        let mut text = Vec::from_iter(arm.bytes.only());
        while let Some((next, byte)) = self.fixed_step(arm.target).filter(|_| !text.is_empty()) {
            (id, arm) = (arm.target, next);
            text.push(byte);
        }
        let check = if text.len() > 1 {
            let text = Literal::byte_string(&text);
            Block::from(quote!(if !bytes.get(at..)?.starts_with(#text) { return None; }))
        } else {
            Block::bind(
                arm.bytes.pattern(),
                quote!(bytes.get(at) else { return None; }),
            )
        };
        check.then(self.take(id, arm, text.len().max(1), position))
    }

    /// The arm and the byte of a node that does nothing but ask for that byte.
    fn fixed_step(&self, id: NodeId) -> Option<(Arm, u8)> {
        let (node, place) = (&self.nodes[id], &self.places[id]);
        let plain = !node.has_result() && node.run.is_empty() && !place.is_join && !place.is_loop;
        match node.arms[..] {
            [arm] if plain => Some((arm, arm.bytes.only()?)),
            _ => None,
        }
    }

    /// Moves past the `length` characters that end with `arm`, and goes on from its target.
    fn take(&mut self, source: NodeId, arm: Arm, length: usize, position: Position) -> Block {
        let target = &self.nodes[arm.target];
        // A run of every non-ASCII byte takes the rest of a character by itself.
        let is_wide = arm.bytes.non_ascii && !target.run.non_ascii;
        let (offset, length) = (offset(source), number(length));
        if let Some(token) = target.accept.filter(|_| target.is_leaf()) {
            let end = match is_wide {
                true => quote!(rt::after_char(bytes, #offset)),
                false => quote!(#offset + #length),
            };
            return position.exit(self.found(token, end));
        }

        let step = if self.is_foregone(source) && !is_wide {
            self.has_stepped = true;
            Block::default()
        } else {
            self.moves += 1;
            Block::from(match is_wide {
                true => quote!(at = rt::after_char(bytes, at)),
                false => quote!(at += #length),
            })
        };
        let place = &self.places[arm.target];
        if place.rank < self.places[source].rank {
            let label = loop_label(arm.target);
            step.and(quote!(continue #label))
        } else if place.is_join {
            let label = join_label(arm.target);
            step.and(quote!(break #label))
        } else {
            step.then(self.node(arm.target, position))
        }
    }

    /// The function's result for a `token` that ends at `end`.
    fn found(&mut self, token: TokenId, end: TokenStream) -> TokenStream {
        match &mut self.contract {
            Contract::OneToken => quote!(Some(#end)),
            Contract::AnyToken { kind, .. } => {
                let kind = kind(token, &end);
                quote!(Some((#kind, #end)))
            }
        }
    }

    fn delegates(&self) -> &'c [Delegate<'c>] {
        match self.contract {
            Contract::OneToken => &[],
            Contract::AnyToken { delegates, .. } => delegates,
        }
    }
}
