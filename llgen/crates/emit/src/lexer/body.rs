//! Writes a graph as the body of a function over `bytes` from the offset `start`.

use super::bytes::Bytes;
use super::graph::{Arm, Graph, Node, NodeId};
use super::runs::Runs;
use super::structure::{Placement, arrange};
use crate::rust::{self, Block, Expr, Label, Operator, Statement, atom, call};
use llgen_model::grammar::TokenId;
use llgen_model::id::{Id, IdVec};

/// What the function is told and gives back.
pub enum Contract<'a> {
    /// The caller knows that the first byte fits, and what the token is. The result is its end.
    OneToken,
    /// The result is the kind and the end.
    AnyToken {
        /// An expression for the kind of a token that ends at the given offset.
        kind: &'a mut dyn FnMut(TokenId, Expr) -> Expr,
        delegates: &'a [Delegate<'a>],
    },
}

/// First bytes that a token's own function sees to.
pub struct Delegate<'a> {
    pub bytes: Bytes,
    pub token: TokenId,
    pub function: &'a str,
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
    };
    if graph.nodes.len() == 1 && writer.delegates().is_empty() {
        return None;
    }
    let mut code = writer.node(NodeId::ENTRY, Position::Tail);
    // Where the code begins by stepping over a byte, `at` starts after that byte.
    let mut first = atom("start");
    if code.statements.first() == Some(&advance(1).into()) {
        code.statements.remove(0);
        writer.moves -= 1;
        first = first.binary(Operator::Add, atom(1));
    } else if writer.moves == 0 {
        return Some(code);
    }
    let declaration = match writer.moves {
        0 => Statement::bind("at", first),
        _ => Statement::bind_mutable("at", first),
    };
    Some(Block::from(declaration).then(code))
}

/// Whether an expression is the function's value as it stands, or needs `return`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Tail,
    Inner,
}

impl Position {
    fn exit(self, value: Expr) -> Block {
        match self {
            Self::Tail => value.into(),
            Self::Inner => value.returned().into(),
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
}

/// The variable that holds the offset in `node`.
fn offset(node: NodeId) -> Expr {
    atom(if node == NodeId::ENTRY { "start" } else { "at" })
}

/// `at += length`
fn advance(length: usize) -> Expr {
    atom("at").binary(Operator::AddAssign, atom(length))
}

/// `bytes.get(index)`
fn get(index: Expr) -> Expr {
    atom("bytes").method("get", vec![index])
}

/// The label of the block that the code of `join` follows.
fn join_label(join: NodeId) -> Option<Label> {
    Some(Label(format!("to_{}", join.index())))
}

/// The label of the loop that repeats `node`.
fn loop_label(node: NodeId) -> Option<Label> {
    Some(Label(format!("state_{}", node.index())))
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
            code = Block::from(Expr::Block(join_label(join), code)).then(after);
        }
        let run = self.nodes[id].run;
        if !run.is_empty() {
            self.moves += 1;
            let skip = atom("at").binary(Operator::Assign, self.runs.skip(run));
            code = Block::from(skip).then(code);
        }
        match is_loop {
            true => Expr::Loop(loop_label(id), code).into(),
            false => code,
        }
    }

    fn dispatch(&mut self, id: NodeId, position: Position) -> Block {
        let node = &self.nodes[id];
        let is_entry = id == NodeId::ENTRY;
        let give_up = position.exit(atom("None"));
        let otherwise = match node.accept {
            Some(token) => position.exit(self.found(token, offset(id))),
            None => give_up.clone(),
        };
        let is_told = is_entry && matches!(self.contract, Contract::OneToken);
        match node.arms[..] {
            _ if !node.stops.is_empty() => {}
            [] if !is_entry && node.rare.is_empty() => return otherwise,
            [arm] if is_told && node.rare.is_empty() => return self.take(id, arm, 1, position),
            [arm] if !is_entry && node.accept.is_none() => return self.require(id, arm, position),
            _ => {}
        }

        let mut arms = Vec::new();
        if is_entry && node.arms.iter().any(|arm| arm.bytes.non_ascii) {
            // It may begin a byte order mark.
            let is_first = atom("start").binary(Operator::Equal, atom(0));
            let arm = rust::Arm::new(Bytes::NON_ASCII.pattern(), give_up.clone());
            arms.push(arm.only_if(is_first));
        }
        for &Delegate {
            bytes,
            token,
            function,
        } in self.delegates().iter().filter(|_| is_entry)
        {
            let end = call(function, vec![atom("bytes"), atom("start")]).tried();
            let found = position.exit(self.found(token, atom("end")));
            let code = Block::from(Statement::bind("end", end)).then(found);
            arms.push(rust::Arm::new(bytes.pattern(), code));
        }
        for &arm in &node.arms {
            let code = self.take(id, arm, 1, position);
            arms.push(rust::Arm::new(arm.bytes.pattern(), code));
        }
        for (&token, bytes) in &node.stops {
            let found = position.exit(self.found(token, offset(id)));
            arms.push(rust::Arm::new(bytes.pattern(), found));
        }
        if node.accept.is_some() && !node.rare.is_empty() {
            arms.push(rust::Arm::new(node.rare.pattern(), give_up));
        }
        arms.push(rust::Arm::otherwise(otherwise));
        get(offset(id)).matched(arms).into()
    }

    /// The code for a node with one way on. A stretch of fixed bytes is compared at once.
    fn require(&mut self, mut id: NodeId, mut arm: Arm, position: Position) -> Block {
        let mut text = Vec::from_iter(arm.bytes.only());
        while let Some((next, byte)) = self.fixed_step(arm.target).filter(|_| !text.is_empty()) {
            (id, arm) = (arm.target, next);
            text.push(byte);
        }
        let give_up = Position::Inner.exit(atom("None"));
        let check = match text.len() {
            0 | 1 => Statement::LetElse {
                pattern: arm.bytes.pattern(),
                value: get(atom("at")),
                otherwise: give_up,
            },
            _ => {
                let text = atom(format_args!("b\"{}\"", text.escape_ascii()));
                let is_there = get(atom("at..")).tried().method("starts_with", vec![text]);
                is_there.negated().guarding(give_up).into()
            }
        };
        Block::from(check).then(self.take(id, arm, text.len().max(1), position))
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
        let after_char = |at| call("rt::after_char", vec![atom("bytes"), at]);
        if let Some(token) = target.accept.filter(|_| target.is_leaf()) {
            let end = match is_wide {
                true => after_char(offset(source)),
                false => offset(source).binary(Operator::Add, atom(length)),
            };
            return position.exit(self.found(token, end));
        }

        self.moves += 1;
        let step = Block::from(match is_wide {
            true => atom("at").binary(Operator::Assign, after_char(atom("at"))),
            false => advance(length),
        });
        let place = &self.places[arm.target];
        if place.rank < self.places[source].rank {
            step.and(Expr::Continue(loop_label(arm.target)))
        } else if place.is_join {
            step.and(Expr::Break(join_label(arm.target)))
        } else {
            step.then(self.node(arm.target, position))
        }
    }

    /// The function's result for a `token` that ends at `end`.
    fn found(&mut self, token: TokenId, end: Expr) -> Expr {
        let found = match &mut self.contract {
            Contract::OneToken => end,
            Contract::AnyToken { kind, .. } => Expr::Tuple(vec![kind(token, end.clone()), end]),
        };
        call("Some", vec![found])
    }

    fn delegates(&self) -> &'c [Delegate<'c>] {
        match self.contract {
            Contract::OneToken => &[],
            Contract::AnyToken { delegates, .. } => delegates,
        }
    }
}
