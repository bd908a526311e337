//! Divides the DFA among functions: one for each token that a first byte settles, one for each mode.

use std::collections::{BTreeMap, BTreeSet};

use codegen::{Function, Scope};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::body::{Contract, Delegate, body};
use super::byte_dfa::ByteDfa;
use super::bytes::Bytes;
use super::first_byte::FirstByte;
use super::graph::Graph;
use super::runs::Runs;
use super::{keywords, kind};
use crate::rust::{Block, Items, ident, number};
use llgen_lexer::{Keyword, Purpose};
use llgen_model::grammar::{Grammar, ModeId, TokenId};
use llgen_model::id::{Id, IdVec};

/// The most states that become code in one function.
const FUNCTION_STATES: usize = 250;
/// The most states that become code in all.
const MODULE_STATES: usize = 1_500;
/// The most states in a token's function that is always inlined.
const INLINE_STATES: usize = 16;
/// The most states in a whole lexer that is always inlined.
const INLINE_MODULE_STATES: usize = 120;

const ANY_TOKEN: &str = "Option<(rt::Kind, usize)>";

pub struct Functions<'a> {
    grammar: &'a Grammar,
    dfa: &'a ByteDfa<'a>,
    variants: &'a IdVec<TokenId, String>,
    /// By mode and host.
    keywords: BTreeMap<(ModeId, TokenId), Vec<&'a Keyword>>,
    /// The tokens that the code gives in each mode.
    results: BTreeSet<(ModeId, TokenId)>,
    /// How many more states may become code.
    budget: usize,
    runs: Runs,
    written: Vec<Function>,
}

impl<'a> Functions<'a> {
    pub fn new(
        grammar: &'a Grammar,
        dfa: &'a ByteDfa<'a>,
        variants: &'a IdVec<TokenId, String>,
    ) -> Self {
        let mut keywords: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for keyword in &dfa.automaton.keywords {
            keywords
                .entry((keyword.mode, keyword.host))
                .or_default()
                .push(keyword);
        }
        Self {
            grammar,
            dfa,
            variants,
            keywords,
            results: BTreeSet::new(),
            budget: MODULE_STATES,
            runs: Runs::default(),
            written: Vec::new(),
        }
    }

    /// Adds a function for each token that a first byte settles, and gives their names.
    pub fn add_tokens(&mut self, first_byte: &mut [FirstByte; 256]) -> BTreeMap<TokenId, Ident> {
        let mut starts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (byte, verdict) in (0..=u8::MAX).zip(*first_byte) {
            if let FirstByte::Only(token) = verdict {
                starts.entry(token).or_default().push(byte);
            }
        }

        let mut names = BTreeMap::<_, Ident>::new();
        for (token, first) in starts {
            let graph = self.graph(ModeId::MAIN, &first);
            let inline = inline(graph.nodes.len(), INLINE_STATES);
            let Some(code) = body(graph, Contract::OneToken, &mut self.runs) else {
                first
                    .iter()
                    .for_each(|&byte| first_byte[usize::from(byte)] = FirstByte::Shared);
                continue;
            };
            let mut name = format!("scan_{}", snake_case(&self.variants[token]));
            while names.values().any(|taken| *taken == name) {
                name += &token.index().to_string();
            }
            let mut function = scanning_function(&name, "Option<usize>");
            let variant = &self.variants[token];
            function.doc(format!(
                "The end of the `{variant}` that the byte at `start` begins."
            ));
            function.vis("pub").attr(inline).line(code);
            self.written.push(function);
            names.insert(token, ident(&name));
        }
        names
    }

    /// Gives `Scanner::scan`, and adds a function for each mode if there are several.
    pub fn add_modes(
        &mut self,
        first_byte: &[FirstByte; 256],
        scanners: &BTreeMap<TokenId, Ident>,
    ) -> Function {
        let mut scan = scanning_function("scan", ANY_TOKEN);
        let mut arms = Vec::new();
        for mode in self.grammar.modes.ids() {
            let Some(code) = self.mode_body(mode, first_byte, scanners) else {
                continue;
            };
            if self.grammar.modes.len() == 1 {
                let inline = inline(MODULE_STATES - self.budget, INLINE_MODULE_STATES);
                scan.attr(inline).arg("_", "rt::Mode").line(code);
                return scan;
            }
            arms.push(self.add_mode(mode, code));
        }
        let code = if arms.is_empty() {
            quote!(<rt::NoScanner as rt::Scanner>::scan(bytes, start, mode))
        } else {
            quote!(match mode { #(#arms,)* _ => None })
        };
        scan.attr("inline").arg("mode", "rt::Mode");
        scan.line(code);
        scan
    }

    /// Gives `Scanner::scan_contextual`, and adds a function for each contextual token.
    pub fn add_contextual(&mut self) -> Option<Function> {
        let mut arms = Vec::new();
        for (mode, purpose) in self.dfa.automaton.modes.entries() {
            if let Purpose::Contextual(_) = purpose
                && let Some(code) =
                    self.mode_body(mode, &[FirstByte::Shared; 256], &BTreeMap::new())
            {
                arms.push(self.add_mode(mode, code));
            }
        }
        if arms.is_empty() {
            return None;
        }
        let mut scan = scanning_function("scan_contextual", ANY_TOKEN);
        scan.attr("inline(never)").arg("mode", "rt::Mode");
        scan.line(quote!(match mode { #(#arms,)* _ => None }));
        Some(scan)
    }

    /// Adds the function for `mode`, and gives the arm that calls it.
    fn add_mode(&mut self, mode: ModeId, code: Block) -> TokenStream {
        let name = format!("in_mode_{}", mode.index());
        let mut function = scanning_function(&name, ANY_TOKEN);
        function.attr("inline").line(code);
        self.written.push(function);
        let (mode, name) = (number(mode.index()), ident(&name));
        quote!(rt::Mode(#mode) => #name(bytes, start))
    }

    fn mode_body(
        &mut self,
        mode: ModeId,
        first_byte: &[FirstByte; 256],
        scanners: &BTreeMap<TokenId, Ident>,
    ) -> Option<Block> {
        let mut delegates = BTreeMap::new();
        let mut first = Vec::new();
        for (byte, verdict) in (0..=0x80).zip(first_byte) {
            match *verdict {
                FirstByte::Only(token) if mode == ModeId::MAIN => {
                    let delegate = delegates.entry(token).or_insert(Delegate {
                        bytes: Bytes::default(),
                        token,
                        function: &scanners[&token],
                    });
                    delegate.bytes.add(Bytes::one(byte));
                }
                _ => first.push(byte),
            }
        }

        let graph = self.graph(mode, &first);
        let mut kind = |token, end: &TokenStream| {
            self.results.insert((mode, token));
            let kind = kind(self.variants, token);
            match self.keywords.keys().position(|&key| key == (mode, token)) {
                Some(index) => {
                    let table = keyword_table(index);
                    quote!(#table.kind(bytes, start, #end, #kind))
                }
                None => kind,
            }
        };
        let contract = Contract::AnyToken {
            kind: &mut kind,
            delegates: &Vec::from_iter(delegates.into_values()),
        };
        body(graph, contract, &mut self.runs)
    }

    fn graph(&mut self, mode: ModeId, first: &[u8]) -> Graph {
        let graph = self
            .dfa
            .graph(mode, first, self.budget.min(FUNCTION_STATES));
        self.budget -= graph.nodes.len() - 1;
        graph
    }

    /// Adds the functions, then the constants that they use.
    pub fn add_to(self, scope: &mut Scope) {
        for function in self.written {
            scope.add(function);
        }
        scope.add(self.runs.constants());
        let ignore_case = self.grammar.options.ignore_case;
        for (index, (key, words)) in self.keywords.iter().enumerate() {
            if self.results.contains(key) {
                let name = keyword_table(index);
                scope.add(keywords::table(&name, words, ignore_case, self.variants));
            }
        }
    }
}

fn keyword_table(index: usize) -> Ident {
    format_ident!("KEYWORDS_{}", index + 1)
}

/// The attribute for a function with so many `states`.
fn inline(states: usize, always_up_to: usize) -> &'static str {
    match states <= always_up_to {
        true => "cfg_attr(not(debug_assertions), inline(always))",
        false => "inline",
    }
}

fn scanning_function(name: &str, result: &str) -> Function {
    let mut function = Function::new(name);
    function
        .arg("bytes", "&[u8]")
        .arg("start", "usize")
        .ret(result);
    function
}

/// A variant's name as the end of a function's. Only ASCII is kept, to be sure of the case.
fn snake_case(variant: &str) -> String {
    let mut name = String::new();
    for character in variant.chars().filter(char::is_ascii_alphanumeric) {
        if character.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(character.to_ascii_lowercase());
    }
    name
}
