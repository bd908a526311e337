//! Decides which tokens the parser scans itself, having seen only their first byte.

use std::collections::{BTreeMap, BTreeSet};

use codegen::{Function, Impl, Scope};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::kind;
use crate::lexer::{FirstByte, LexerCode};
use crate::rust::{self, Items};
use llgen_analysis::bnf::Term;
use llgen_analysis::graph;
use llgen_model::grammar::{ModeId, TokenId};
use llgen_model::id::IdVec;
use llgen_runtime::__private::Features;
use llgen_tables::Checked;

/// A token's scanner is written in line if the grammar has the token at most this often.
const INLINED_SCANS: usize = 3;

pub struct Fusion<'a> {
    checked: &'a Checked,
    lexer: &'a LexerCode,
    /// That of the lexer, less the bytes that may begin a contextual token.
    first_byte: [FirstByte; 256],
    /// Modes, layout and external tokens need a token source with a state of its own.
    is_on: bool,
    fused: BTreeMap<TokenId, FirstByte>,
    /// The tokens that a soft keyword may stand for, and those whose text may be declared.
    hosts: BTreeSet<TokenId>,
    uses: IdVec<TokenId, usize>,
}

impl<'a> Fusion<'a> {
    pub fn new(checked: &'a Checked, features: Features, lexer: &'a LexerCode) -> Self {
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
        let mut first_byte = lexer.first_byte;
        for byte in (0..=u8::MAX).filter(|&byte| checked.automaton.may_begin_contextual(byte)) {
            first_byte[usize::from(byte)] = FirstByte::Shared;
        }
        let definitions = grammar.modes.iter().flat_map(|mode| &mode.definitions);
        let bnf = &checked.analysed.bnf;
        let mut defined = BTreeSet::from_iter(definitions.map(|definition| definition.token));
        defined.extend(bnf.implied.keys().chain(bnf.declared.keys()));
        let has_external =
            (grammar.tokens.ids()).any(|id| !id.is_built_in() && !defined.contains(&id));
        let mut fusion = Self {
            uses,
            checked,
            lexer,
            first_byte,
            is_on: !features.modes && !features.layout && !has_external,
            fused: BTreeMap::new(),
            hosts: grammar
                .tokens
                .iter()
                .filter_map(|token| token.stands_for)
                .chain(bnf.declared.values().copied())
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
        for &first in &self.first_byte {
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
        let ascii = ('\0'..='\x7f').filter(|&c| self.first_byte[c as usize] == FirstByte::Shared);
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

    /// An expression for the next token, which is an error unless it is `token`.
    pub fn next(&self, token: TokenId) -> TokenStream {
        let kind = kind(self.checked, token);
        match self.fused.get(&token) {
            Some(FirstByte::Single(_)) => quote!(p.byte(#kind)),
            Some(_) => {
                let scanner = self.scanner(token);
                match self.uses[token] > INLINED_SCANS {
                    true => quote!(p.scan_shared(#kind, #scanner)),
                    false => quote!(p.scan(#kind, #scanner)),
                }
            }
            None => quote!(p.token(#kind)),
        }
    }

    /// A call that consumes `token` without a label, if the runtime has a short one.
    pub fn expect(&self, token: TokenId) -> Option<TokenStream> {
        let kind = kind(self.checked, token);
        match self.fused.get(&token) {
            Some(FirstByte::Single(_)) => Some(quote!(p.expect_byte(#kind))),
            Some(_) => None,
            None => Some(quote!(p.expect(#kind))),
        }
    }

    /// Adds the implementation of the runtime's `Fusion`, and the table that it refers to.
    pub fn add_to(&self, scope: &mut Scope) {
        let mut firsts = Vec::new();
        for (byte, first) in (0..=u8::MAX).zip(&self.first_byte) {
            if let FirstByte::Single(token) | FirstByte::Only(token) = *first
                && self.fused.contains_key(&token)
            {
                let (byte, kind) = (rust::byte(byte), kind(self.checked, token));
                firsts.push(quote!((#byte, #kind)));
            }
        }
        scope.add(quote! {
            /// The bytes that each begin only one token, which the parser then scans itself.
            const FUSED: &[(u8, rt::Kind)] = &[#(#firsts),*];
            static FIRST: [rt::Kind; 256] = rt::by_first_byte(FUSED);
        });
        let lexes = (self.uses.entries()).any(|(id, &n)| n > 0 && !self.fused.contains_key(&id));
        let mut rule_id = Function::new("rule_id");
        rule_id.attr("inline").arg("rule", "Rule").ret("rt::RuleId");
        rule_id.line(quote!(rt::RuleId(rule as u16)));
        let mut fusion = Impl::new("Grammar");
        fusion
            .impl_trait("rt::Fusion")
            .associate_const("FUSED", "bool", self.is_on, "")
            .associate_const("LEXES", "bool", lexes, "")
            .associate_const("FIRST", "&'static [rt::Kind; 256]", "&FIRST", "")
            .push_fn(rule_id)
            .push_fn(self.is_trivia())
            .push_fn(self.skip());
        scope.add(fusion);
    }

    /// The method `Fusion::is_trivia`.
    fn is_trivia(&self) -> Function {
        let tokens = self.checked.analysed.grammar.tokens.entries();
        let trivia = tokens.filter(|(_, token)| token.trivia);
        let trivia = trivia.map(|(id, _)| kind(self.checked, id));
        let mut function = Function::new("is_trivia");
        function.attr("inline").arg("kind", "rt::Kind").ret("bool");
        function.line(quote!(matches!(kind, #(#trivia)|*)));
        function
    }

    /// The method `Fusion::skip`, which gives the end of the trivia that a byte is known to begin.
    fn skip(&self) -> Function {
        let tokens = &self.checked.analysed.grammar.tokens;
        // By the token whose scanner finds the end. `None` is for trivia of one byte.
        let mut bytes = BTreeMap::<Option<TokenId>, Vec<Literal>>::new();
        for (byte, &first) in (0..=u8::MAX).zip(&self.first_byte) {
            let scanned = match first {
                FirstByte::Single(token) if tokens[token].trivia => None,
                FirstByte::Only(token) if tokens[token].trivia => Some(token),
                _ => continue,
            };
            bytes.entry(scanned).or_default().push(rust::byte(byte));
        }
        let arms = bytes.into_iter().map(|(scanned, bytes)| {
            match scanned.map(|token| self.scanner(token)) {
                Some(scanner) => quote!(#(#bytes)|* => #scanner(bytes, at)),
                None => quote!(#(#bytes)|* => Some(at + 1)),
            }
        });

        let mut function = Function::new("skip");
        function.attr("inline").arg("byte", "u8");
        function.arg("bytes", "&[u8]").arg("at", "usize");
        function.ret("Option<usize>");
        function.line(quote!(match byte { #(#arms,)* _ => None }));
        function
    }

    fn scanner(&self, token: TokenId) -> TokenStream {
        let name = &self.lexer.scanners[&token];
        quote!(lexer::#name)
    }
}
