//! Decides which tokens the parser scans itself, having seen only their first byte.

use std::collections::{BTreeMap, BTreeSet};

use codegen::Scope;

use crate::lexer::{FirstByte, LexerCode};
use crate::rust;
use llgen_analysis::bnf::Term;
use llgen_analysis::graph;
use llgen_model::grammar::{ModeId, TokenId};
use llgen_model::id::IdVec;
use llgen_tables::Checked;

/// A token's scanner is written in line if the grammar has the token at most this often.
const INLINED_SCANS: usize = 3;

pub struct Fusion<'a> {
    checked: &'a Checked,
    lexer: &'a LexerCode,
    /// Modes need a lexer with a state of its own.
    is_on: bool,
    fused: BTreeMap<TokenId, FirstByte>,
    /// The tokens that a soft keyword may stand for.
    hosts: BTreeSet<TokenId>,
    uses: IdVec<TokenId, usize>,
}

impl<'a> Fusion<'a> {
    pub fn new(checked: &'a Checked, lexer: &'a LexerCode) -> Self {
        let grammar = &checked.analysed.grammar;
        let mut uses = grammar.tokens.map(|_| 0);
        for item in checked
            .analysed
            .bnf
            .alternatives()
            .flat_map(|(_, a)| &a.items)
        {
            if let Term::Token(token) = item.term {
                uses[token] += 1;
            }
        }
        let mut fusion = Self {
            uses,
            checked,
            lexer,
            is_on: !checked.automaton.actions.iter().any(|a| a.switch.is_some()),
            fused: BTreeMap::new(),
            hosts: grammar
                .tokens
                .iter()
                .filter_map(|token| token.stands_for)
                .collect(),
        };
        if fusion.is_on {
            fusion.fused = fusion.find_fused();
        }
        fusion
    }

    /// The tokens that begin in the same known way wherever they begin.
    fn find_fused(&self) -> BTreeMap<TokenId, FirstByte> {
        let mut excluded = self.shared_tokens();
        let mut fused = BTreeMap::new();
        for &first in &self.lexer.first_byte {
            if let FirstByte::Single(token) | FirstByte::Only(token) = first
                && fused
                    .insert(token, first)
                    .is_some_and(|other| other != first)
            {
                excluded.insert(token);
            }
        }
        fused.retain(|&id, _| {
            let token = &self.checked.analysed.grammar.tokens[id];
            let is_soft = token.stands_for.is_some() || self.hosts.contains(&id);
            !token.trivia && !is_soft && !excluded.contains(&id)
        });
        fused
    }

    /// The tokens that can begin with a byte that only the shared lexer knows.
    fn shared_tokens(&self) -> BTreeSet<TokenId> {
        let (dfa, alphabet) = (
            &self.checked.automaton.dfa,
            &self.checked.automaton.alphabet,
        );
        let ascii =
            ('\0'..='\x7f').filter(|&c| self.lexer.first_byte[c as usize] == FirstByte::Shared);
        let non_ascii = alphabet.non_ascii_runs().iter().map(|&(_, class)| class);
        let classes: BTreeSet<_> = ascii.map(|c| alphabet.class(c)).chain(non_ascii).collect();
        let firsts: Vec<_> = (dfa.starts[ModeId::MAIN].iter())
            .flat_map(|&start| {
                classes
                    .iter()
                    .map(move |&class| dfa.states[start].target(class))
            })
            .collect();
        let edges = dfa
            .states
            .map(|state| state.edges.iter().map(|edge| edge.target).collect());
        let reached = graph::reachable(&edges, &firsts);
        let states = dfa.states.entries().filter(|&(id, _)| reached[id]);
        states.flat_map(|(_, state)| state.tokens()).collect()
    }

    /// An expression for the next token, which has to be `token`.
    pub fn next(&self, token: TokenId) -> String {
        let kind = self.kind(token);
        let scan = if self.uses[token] > INLINED_SCANS {
            "scan_shared"
        } else {
            "scan"
        };
        match self.fused.get(&token) {
            Some(FirstByte::Single(_)) => format!("p.byte({kind})?"),
            Some(_) => format!("p.{scan}({kind}, lexer::{})?", self.lexer.scanners[&token]),
            None if self.hosts.contains(&token) => format!("p.token_or_keyword({kind})?"),
            None => format!("p.token({kind})?"),
        }
    }

    /// The implementation of the runtime's `Fusion`.
    pub fn item(&self) -> String {
        let tokens = &self.checked.analysed.grammar.tokens;
        let mut firsts = Vec::new();
        let mut skips = BTreeMap::<String, Vec<String>>::new();
        for (byte, &first) in (0..=u8::MAX).zip(&self.lexer.first_byte) {
            let byte = format!("b'{}'", byte.escape_ascii());
            let (token, end) = match first {
                FirstByte::Shared => continue,
                FirstByte::Single(token) => (token, String::from("Some(at + 1)")),
                FirstByte::Only(token) => (
                    token,
                    format!("lexer::{}(bytes, at)", self.lexer.scanners[&token]),
                ),
            };
            if self.fused.contains_key(&token) {
                firsts.push(format!("({byte}, {})", self.kind(token)));
            } else if tokens[token].trivia {
                skips.entry(end).or_default().push(byte);
            }
        }
        let trivia = tokens.entries().filter(|(_, token)| token.trivia);
        let trivia: Vec<_> = trivia.map(|(id, _)| self.kind(id)).collect();

        let lexes = (self.uses.entries()).any(|(id, &n)| n > 0 && !self.fused.contains_key(&id));

        let mut scope = Scope::new();
        let item = scope.new_impl("lexer::Scanner").impl_trait("rt::Fusion");
        item.associate_const("FUSED", "bool", self.is_on.to_string(), "");
        item.associate_const("LEXES", "bool", lexes.to_string(), "");
        item.associate_const("FIRST", "&'static [rt::Kind; 256]", "&FIRST", "");
        let is_trivia = item
            .new_fn("is_trivia")
            .attr("inline")
            .arg("kind", "rt::Kind");
        is_trivia
            .ret("bool")
            .line(format!("matches!(kind, {})", trivia.join(" | ")));
        let skip = item.new_fn("skip").attr("inline").ret("Option<usize>");
        skip.arg("byte", "u8")
            .arg("bytes", "&[u8]")
            .arg("at", "usize")
            .line("match byte {");
        for (end, bytes) in skips {
            skip.line(format!("{} => {end},", bytes.join(" | ")));
        }
        skip.line("_ => None }");
        format!(
            "/// The bytes that each begin only one token, which the parser then scans itself.\n\
             const FUSED: &[(u8, rt::Kind)] = {};\n\
             static FIRST: [rt::Kind; 256] = rt::by_first_byte(FUSED);\n\n{}",
            rust::slice(firsts),
            rust::format(&scope)
        )
    }

    pub fn kind(&self, token: TokenId) -> String {
        format!("kind::{}", self.checked.names.tokens[token])
    }
}
