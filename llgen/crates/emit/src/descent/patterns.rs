//! Writes the tests for sets and strings of tokens. A large set is written once, as a function.

use std::cell::RefCell;
use std::collections::BTreeMap;

use codegen::Function;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::kind;
use crate::rust::{Block, Test, number};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{RuleId, TokenId};
use llgen_tables::{Checked, SetPool};

/// A set of at most this many tokens is written out wherever it is tested.
const INLINE_TOKENS: usize = 16;
/// A FIRST set of more tokens than this is tested by the name of its rule.
const FEW_TOKENS: usize = 3;
/// The function for a set of at most this many lists them. A larger set is bits in the tables.
const LISTED_TOKENS: usize = 24;

/// The next tokens that one arm of a `match` takes.
pub enum Lookahead {
    /// Any of these kinds.
    Kinds(Vec<TokenStream>),
    /// Any of these tuples of kinds.
    Strings(Vec<TokenStream>),
    /// Any kind that the function of this name takes.
    Named(Ident),
}

impl Lookahead {
    pub fn arm(&self, body: impl Into<Block>) -> TokenStream {
        body.into().into_arm(match self {
            Self::Kinds(all) | Self::Strings(all) => quote!(#(#all)|*),
            Self::Named(function) => quote!(kind if #function(kind)),
        })
    }

    /// The same, where all of `conditions` hold too.
    pub fn arm_if(&self, conditions: &[TokenStream], body: impl Into<Block>) -> TokenStream {
        match self {
            _ if conditions.is_empty() => self.arm(body),
            Self::Kinds(all) | Self::Strings(all) => {
                body.into().into_arm(quote!(#(#all)|* if #(#conditions)&&*))
            }
            Self::Named(function) => {
                (body.into()).into_arm(quote!(kind if #function(kind) #(&& #conditions)*))
            }
        }
    }

    /// Whether `scrutinee` matches.
    pub fn test(&self, scrutinee: TokenStream) -> Test {
        match self {
            Self::Named(function) => Test::Holds(quote!(#function(#scrutinee))),
            Self::Kinds(all) if all.len() == 1 => Test::Equal(scrutinee, all[0].clone()),
            Self::Kinds(all) | Self::Strings(all) => {
                Test::Holds(quote!(matches!(#scrutinee, #(#all)|*)))
            }
        }
    }
}

pub struct Patterns<'a> {
    checked: &'a Checked,
    /// The first rule that has each FIRST set.
    rules: BTreeMap<&'a TokenSet, RuleId>,
    /// The large sets that have been asked for, with the names of their functions.
    named: RefCell<BTreeMap<TokenSet, Ident>>,
    pool: RefCell<&'a mut SetPool>,
}

impl<'a> Patterns<'a> {
    pub fn new(checked: &'a Checked, pool: &'a mut SetPool) -> Self {
        let mut rules = BTreeMap::new();
        for rule in checked.analysed.grammar.rules.ids() {
            let first = &checked.analysed.sets.first[rule.into()];
            rules.entry(first).or_insert(rule);
        }
        Self {
            checked,
            rules,
            named: RefCell::default(),
            pool: RefCell::new(pool),
        }
    }

    /// The number of `tokens` among the sets of the tables.
    fn set_number(&self, tokens: TokenSet) -> u32 {
        self.pool.borrow_mut().add(tokens).0
    }

    /// The pattern for a next token in `tokens`, as one arm of several.
    pub fn of_set(&self, tokens: TokenSet) -> Lookahead {
        match tokens.len() <= INLINE_TOKENS {
            true => self.listed(&tokens),
            false => self.named(tokens),
        }
    }

    /// The same as a test of its own, where the name of a rule says more than a few tokens do.
    pub fn of_lone_set(&self, tokens: TokenSet) -> Lookahead {
        match tokens.len() > FEW_TOKENS && self.rules.contains_key(&tokens) {
            true => self.named(tokens),
            false => self.of_set(tokens),
        }
    }

    fn named(&self, tokens: TokenSet) -> Lookahead {
        let mut named = self.named.borrow_mut();
        let number = named.len() + 1;
        let name = |tokens: &TokenSet| match self.rules.get(tokens) {
            Some(&rule) => format_ident!("begins_{}", self.checked.names.functions[rule]),
            None => format_ident!("is_in_set_{number}"),
        };
        Lookahead::Named(named.entry(tokens).or_insert_with_key(name).clone())
    }

    /// The pattern for a tuple of the next `width` tokens that begins with one of `strings`.
    pub fn of_strings(&self, width: usize, strings: &[Vec<TokenId>]) -> Lookahead {
        let row = |tokens: &Vec<TokenId>| {
            let kinds = (0..width).map(|at| match tokens.get(at) {
                Some(&token) => kind(self.checked, token),
                None => quote!(_),
            });
            quote!((#(#kinds),*))
        };
        Lookahead::Strings(strings.iter().map(row).collect())
    }

    /// The functions that the patterns made so far call.
    pub fn functions(&self) -> Vec<Function> {
        let function = |(tokens, name): (&TokenSet, &Ident)| {
            let mut function = Function::new(name);
            let test = match tokens.len() {
                ..=LISTED_TOKENS => self.listed(tokens).test(quote!(kind)),
                _ => {
                    let set = number(self.set_number(tokens.clone()));
                    Test::Holds(quote!(TABLES.contains(rt::SetId(#set), kind)))
                }
            };
            function.attr("inline").arg("kind", "rt::Kind").ret("bool");
            function.line(quote!(#test));
            function
        };
        self.named.borrow().iter().map(function).collect()
    }

    fn listed(&self, tokens: &TokenSet) -> Lookahead {
        Lookahead::Kinds(
            tokens
                .iter()
                .map(|token| kind(self.checked, token))
                .collect(),
        )
    }
}
