//! Writes the functions of a [`Plan`], and the methods of the `Scanner` that call them.

use std::collections::{BTreeMap, BTreeSet};

use codegen::{Function, Scope};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::body::{Contract, Delegate, body, lookahead_name};
use super::bytes::Bytes;
use super::plan::{Plan, first_bytes_by_token};
use super::runs::Runs;
use super::{keywords, kind, tables};
use crate::rust::{Block, Items, ident, number};
use llgen_lexer::{Automaton, Keyword, Purpose};
use llgen_model::grammar::{Grammar, ModeId, TokenId};
use llgen_model::id::{Id, IdVec};

/// The most states in a token's function that is always inlined.
const INLINE_STATES: usize = 16;
/// The most states in a whole lexer that is always inlined.
const INLINE_MODULE_STATES: usize = 120;

const ANY_TOKEN: &str = "Option<(rt::Kind, usize)>";

pub struct Functions<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    plan: &'a Plan,
    variants: &'a IdVec<TokenId, String>,
    /// By mode and host.
    keywords: BTreeMap<(ModeId, TokenId), Vec<&'a Keyword>>,
    /// The tokens that the code gives in each mode.
    results: BTreeSet<(ModeId, TokenId)>,
    runs: Runs,
    written: Vec<Function>,
}

impl<'a> Functions<'a> {
    pub fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        plan: &'a Plan,
        variants: &'a IdVec<TokenId, String>,
    ) -> Self {
        let mut keywords: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for keyword in &automaton.keywords {
            keywords
                .entry((keyword.mode, keyword.host))
                .or_default()
                .push(keyword);
        }
        Self {
            grammar,
            automaton,
            plan,
            variants,
            keywords,
            results: BTreeSet::new(),
            runs: Runs::default(),
            written: Vec::new(),
        }
    }

    /// Adds a function for each token that a first byte settles, and gives their names.
    pub fn add_tokens(&mut self) -> BTreeMap<TokenId, Ident> {
        let mut names = BTreeMap::<_, Ident>::new();
        for (&token, graph) in &self.plan.tokens {
            let inline = inline(graph.nodes.len(), INLINE_STATES);
            let code = body(graph, Contract::OneToken, &mut self.runs);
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
    pub fn add_modes(&mut self, scanners: &BTreeMap<TokenId, Ident>) -> Function {
        let mut scan = scanning_function("scan", ANY_TOKEN);
        let mut arms = Vec::new();
        for mode in self.grammar.modes.ids() {
            let Some(code) = self.mode_body(mode, scanners) else {
                continue;
            };
            if self.grammar.modes.len() == 1 {
                let graphs = self.plan.tokens.values().chain([&self.plan.modes[mode]]);
                let states = graphs.map(|graph| graph.nodes.len() - 1).sum();
                let inline = inline(states, INLINE_MODULE_STATES);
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

    /// Gives `Scanner::scan_hidden`, and adds a function for each hidden mode.
    pub fn add_hidden_modes(&mut self) -> Option<Function> {
        let mut arms = Vec::new();
        for (mode, &purpose) in self.automaton.modes.entries() {
            if purpose != Purpose::Real
                && let Some(code) = self.mode_body(mode, &BTreeMap::new())
            {
                arms.push(self.add_mode(mode, code));
            }
        }
        if arms.is_empty() {
            return None;
        }
        let mut scan = scanning_function("scan_hidden", ANY_TOKEN);
        scan.attr("inline(never)").arg("mode", "rt::Mode");
        scan.line(quote!(match mode { #(#arms,)* _ => None }));
        Some(scan)
    }

    /// Gives `Scanner::switch`, if any token changes the mode.
    pub fn switch(&self) -> Option<Function> {
        let actions = self.automaton.actions.iter();
        let real = actions.filter(|action| self.automaton.modes[action.mode] == Purpose::Real);
        let arms = Vec::from_iter(real.filter_map(|action| {
            let switch = tables::switch(action.switch?);
            let mode = tables::mode(action.mode.raw());
            let kind = kind(self.variants, action.token);
            Some(quote!((#mode, #kind) => Some(#switch)))
        }));
        if arms.is_empty() {
            return None;
        }
        let mut switch = Function::new("switch");
        switch.attr("inline").arg("mode", "rt::Mode");
        switch.arg("kind", "rt::Kind").ret("Option<rt::Switch>");
        switch.line(quote!(match (mode, kind) { #(#arms,)* _ => None }));
        Some(switch)
    }

    /// Adds a function for each lookahead.
    pub fn add_lookaheads(&mut self) {
        for (&start, graph) in &self.plan.lookaheads {
            let name = lookahead_name(start).to_string();
            let mut function = scanning_function(&name, "Option<(bool, usize)>");
            function.doc("Whether a lookahead matches at `start`, and how far it has read.");
            let code = body(graph, Contract::Lookahead, &mut self.runs);
            function.attr("inline").line(code);
            self.written.push(function);
        }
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

    /// `None` if every token of `mode` would be left to the tables.
    fn mode_body(&mut self, mode: ModeId, scanners: &BTreeMap<TokenId, Ident>) -> Option<Block> {
        let mut delegates = Vec::new();
        if mode == ModeId::MAIN {
            for (token, first) in first_bytes_by_token(&self.plan.first_byte) {
                let (mut bytes, function) = (Bytes::default(), &scanners[&token]);
                first.iter().for_each(|&byte| bytes.add(Bytes::one(byte)));
                delegates.push(Delegate {
                    bytes,
                    token,
                    function,
                });
            }
        }
        let graph = &self.plan.modes[mode];
        if graph.is_empty() && delegates.is_empty() {
            return None;
        }
        let mut token = |token, end: &TokenStream| {
            self.results.insert((mode, token));
            let kind = kind(self.variants, token);
            if let Some(action) = self.automaton.fenced_action(mode, token).map(number) {
                return quote!((#kind, ACTIONS[#action].end(bytes, start..#end)?));
            }
            match self.keywords.keys().position(|&key| key == (mode, token)) {
                Some(index) => {
                    let table = keyword_table(index);
                    quote!((#table.kind(bytes, start, #end, #kind), #end))
                }
                None => quote!((#kind, #end)),
            }
        };
        let contract = Contract::AnyToken {
            token: &mut token,
            delegates: &delegates,
        };
        Some(body(graph, contract, &mut self.runs))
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
        true => "inline(always)",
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
