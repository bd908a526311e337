//! Writes a graph as the body of a function over `bytes` from the offset `start`.

use super::bytes::Bytes;
use super::graph::{Arm, Graph, Node, NodeId};
use super::runs::Runs;
use super::structure::{Place, arrange};
use llgen_model::grammar::TokenId;
use llgen_model::id::{Id, IdVec};

/// What the function is told and gives back.
pub enum Contract<'a> {
    /// The caller knows that the first byte fits, and what the token is. The result is its end.
    OneToken,
    /// The result is the kind and the end.
    AnyToken {
        /// An expression for the kind of a token that ends at the given offset.
        kind: &'a mut dyn FnMut(TokenId, &str) -> String,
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
pub fn body(mut graph: Graph, contract: Contract<'_>, runs: &mut Runs) -> Option<String> {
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
    let code = writer.node(NodeId::ENTRY, Position::Tail);
    Some(match code.strip_prefix("at += 1;") {
        Some(rest) if writer.moves > 1 => format!("let mut at = start + 1; {rest}"),
        Some(rest) => format!("let at = start + 1; {rest}"),
        None if writer.moves > 0 => format!("let mut at = start; {code}"),
        None => code,
    })
}

/// Whether an expression is the function's value as it stands, or needs `return`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Tail,
    Inner,
}

impl Position {
    fn exit(self, value: &str) -> String {
        match self {
            Self::Tail => value.to_owned(),
            Self::Inner => format!("return {value}"),
        }
    }
}

struct Writer<'a, 'c> {
    nodes: &'a IdVec<NodeId, Node>,
    places: &'a IdVec<NodeId, Place>,
    contract: Contract<'c>,
    runs: &'a mut Runs,
    /// How many statements so far assign to the variable `at`.
    moves: usize,
}

/// The variable that holds the offset in `node`.
fn offset(node: NodeId) -> &'static str {
    if node == NodeId::ENTRY { "start" } else { "at" }
}

impl<'c> Writer<'_, 'c> {
    /// The code for `id` and all that it dominates. Control never runs off its end.
    fn node(&mut self, id: NodeId, position: Position) -> String {
        let Place { is_loop, joins, .. } = &self.places[id];
        let last = if *is_loop { Position::Inner } else { position };
        let position = |index| match index == joins.len() {
            true => last,
            false => Position::Inner,
        };
        let mut code = self.dispatch(id, position(0));
        for (index, &join) in joins.iter().enumerate() {
            let after = self.node(join, position(index + 1));
            code = format!("'to_{}: {{ {code} }} {after}", join.index());
        }
        let run = self.nodes[id].run;
        if !run.is_empty() {
            self.moves += 1;
            code = format!("at = {}; {code}", self.runs.skip(run));
        }
        match is_loop {
            true => format!("'state_{}: loop {{ {code} }}", id.index()),
            false => code,
        }
    }

    fn dispatch(&mut self, id: NodeId, position: Position) -> String {
        let (node, at) = (&self.nodes[id], offset(id));
        let is_entry = id == NodeId::ENTRY;
        let give_up = position.exit("None");
        let otherwise = match node.accept {
            Some(token) => position.exit(&self.found(token, at)),
            None => give_up.clone(),
        };
        let is_told = is_entry && matches!(self.contract, Contract::OneToken);
        match node.arms[..] {
            [] if !is_entry && node.rare.is_empty() => return otherwise,
            [arm] if is_told && node.rare.is_empty() => return self.take(id, arm, 1, position),
            [arm] if !is_entry && node.accept.is_none() => return self.require(id, arm, position),
            _ => {}
        }

        let mut arms = String::new();
        if is_entry && node.arms.iter().any(|arm| arm.bytes.non_ascii) {
            // It may begin a byte order mark.
            arms += &format!("{} if start == 0 => {give_up},", Bytes::NON_ASCII.pattern());
        }
        for &Delegate {
            bytes,
            token,
            function,
        } in self.delegates().iter().filter(|_| is_entry)
        {
            let found = position.exit(&self.found(token, "end"));
            let pattern = bytes.pattern();
            arms += &format!("{pattern} => {{ let end = {function}(bytes, start)?; {found} }}");
        }
        for &arm in &node.arms {
            let code = self.take(id, arm, 1, position);
            arms += &format!("{} => {{ {code} }}", arm.bytes.pattern());
        }
        if node.accept.is_some() && !node.rare.is_empty() {
            arms += &format!("{} => {give_up},", node.rare.pattern());
        }
        format!("match bytes.get({at}) {{ {arms} _ => {otherwise}, }}")
    }

    /// The code for a node with one way on. A stretch of fixed bytes is compared at once.
    fn require(&mut self, mut id: NodeId, mut arm: Arm, position: Position) -> String {
        let mut text = Vec::from_iter(arm.bytes.only());
        while let Some((next, byte)) = self.fixed_step(arm.target).filter(|_| !text.is_empty()) {
            (id, arm) = (arm.target, next);
            text.push(byte);
        }
        let check = match text.len() {
            0 | 1 => {
                let pattern = arm.bytes.pattern();
                format!("let {pattern} = bytes.get(at) else {{ return None; }};")
            }
            _ => {
                let text = text.escape_ascii();
                format!("if !bytes.get(at..)?.starts_with(b\"{text}\") {{ return None; }}")
            }
        };
        check + &self.take(id, arm, text.len().max(1), position)
    }

    /// The arm and the byte of a node that does nothing but ask for that byte.
    fn fixed_step(&self, id: NodeId) -> Option<(Arm, u8)> {
        let (node, place) = (&self.nodes[id], &self.places[id]);
        let plain =
            node.accept.is_none() && node.run.is_empty() && !place.is_join && !place.is_loop;
        match node.arms[..] {
            [arm] if plain => Some((arm, arm.bytes.only()?)),
            _ => None,
        }
    }

    /// Moves past the `length` characters that end with `arm`, and goes on from its target.
    fn take(&mut self, source: NodeId, arm: Arm, length: usize, position: Position) -> String {
        let (target, at) = (&self.nodes[arm.target], offset(source));
        // A run of every non-ASCII byte takes the rest of a character by itself.
        let is_wide = arm.bytes.non_ascii && !target.run.non_ascii;
        let next = match is_wide {
            true => format!("rt::after_char(bytes, {at})"),
            false => format!("{at} + {length}"),
        };
        if let Some(token) = target.accept.filter(|_| target.is_leaf()) {
            return position.exit(&self.found(token, &next));
        }

        self.moves += 1;
        let step = match is_wide {
            true => String::from("at = rt::after_char(bytes, at);"),
            false => format!("at += {length};"),
        };
        let place = &self.places[arm.target];
        if place.rank < self.places[source].rank {
            format!("{step} continue 'state_{};", arm.target.index())
        } else if place.is_join {
            format!("{step} break 'to_{};", arm.target.index())
        } else {
            step + &self.node(arm.target, position)
        }
    }

    fn found(&mut self, token: TokenId, end: &str) -> String {
        match &mut self.contract {
            Contract::OneToken => format!("Some({end})"),
            Contract::AnyToken { kind, .. } => format!("Some(({}, {end}))", kind(token, end)),
        }
    }

    fn delegates(&self) -> &'c [Delegate<'c>] {
        match self.contract {
            Contract::OneToken => &[],
            Contract::AnyToken { delegates, .. } => delegates,
        }
    }
}
