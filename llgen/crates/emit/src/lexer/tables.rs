//! Writes the lexer's static tables.

use std::fmt::Display;

use codegen::Scope;
use llgen_runtime::__private as rt;
use proc_macro2::TokenStream;
use quote::quote;

use crate::rust::{Items, Statics, debugged, number, option};
use llgen_lexer::{Action, Automaton};
use llgen_model::grammar::{ModeSwitch, TokenId};
use llgen_model::id::{Id, IdVec};

/// Adds `TABLES`, and the statics that it refers to.
pub fn add(scope: &mut Scope, automaton: &Automaton, variants: &IdVec<TokenId, String>) {
    let tables = automaton.tables();
    let mut writer = Writer {
        variants,
        statics: Statics::default(),
    };
    let ascii_classes = writer.list("ASCII_CLASSES", "u16", &tables.ascii_classes);
    let range_starts = writer.list("RANGE_STARTS", "u32", &tables.range_starts);
    let range_classes = writer.list("RANGE_CLASSES", "u16", &tables.range_classes);
    let starts = writer.triples("STARTS", &tables.starts);
    let edge_starts = writer.list("EDGE_STARTS", "u32", &tables.edge_starts);
    let edges = writer.triples("EDGES", &tables.edges);
    let templates = writer.list("TEMPLATES", "u16", &tables.templates);
    let accepts = writer.list("ACCEPTS", "u16", &tables.accepts);
    let forks = option(tables.forks.as_ref().map(|forks| writer.forks(forks)));
    let sole_regexes = writer.list("SOLE_REGEXES", "u16", &tables.sole_regexes);
    let modes = number(tables.modes);
    let contests = writer.contests(&tables);
    scope.add(quote! {
        /// The whole lexer. The functions above are shortcuts through it.
        pub static TABLES: rt::LexerTables = rt::LexerTables {
            ascii_classes: #ascii_classes,
            range_starts: #range_starts,
            range_classes: #range_classes,
            starts: #starts,
            edge_starts: #edge_starts,
            edges: #edges,
            templates: #templates,
            accepts: #accepts,
            forks: #forks,
            sole_regexes: #sole_regexes,
            actions: rt::Cow::Borrowed(&ACTIONS),
            modes: #modes,
            contests: #contests,
        };
    });
    let count = number(automaton.actions.len());
    let actions = automaton.actions.iter().map(|action| writer.action(action));
    scope.add(quote! { static ACTIONS: [rt::Action; #count] = [#(#actions),*]; });
    writer.statics.add_to(scope);
}

struct Writer<'a> {
    variants: &'a IdVec<TokenId, String>,
    statics: Statics,
}

impl Writer<'_> {
    fn list(&mut self, name: &str, item_type: &str, items: &[impl Display]) -> TokenStream {
        let slice = self.statics.slice(name, item_type, items);
        quote!(rt::Cow::Borrowed(#slice))
    }

    /// One flat list compiles several times as fast as a list of arrays.
    fn triples(&mut self, name: &str, rows: &[[u16; 3]]) -> TokenStream {
        let numbers = self.statics.slice(name, "u16", rows.as_flattened());
        quote!(rt::short::triples(#numbers))
    }

    fn forks(&mut self, forks: &rt::Forks) -> TokenStream {
        let by_state = self.list("FORKS", "u16", &forks.by_state);
        let conditions = forks.conditions.iter().map(debugged);
        let conditions = borrowed(conditions.map(|condition| quote!(rt::Condition::#condition)));
        quote!(rt::Forks::new(#by_state, #conditions))
    }

    fn action(&self, action: &Action) -> TokenStream {
        let parts = |parts: &[String; 2]| quote!([#(rt::Cow::Borrowed(#parts)),*]);
        let fence = option(action.fence.as_ref().map(|fence| {
            let (open, close) = (parts(&fence.open), parts(&fence.close));
            let spellings = borrowed(
                fence
                    .spellings
                    .iter()
                    .map(|(written, other)| quote!((#written, rt::Cow::Borrowed(#other)))),
            );
            let shares = fence.shares_line_end;
            match fence.nests {
                true => quote!(rt::Fence::nested(#open, #close, #shares, #spellings)),
                false => quote!(rt::Fence::flat(#open, #close, #shares, #spellings)),
            }
        }));
        let switch = option(action.switch.map(switch));
        let (mode, kind) = (
            mode(action.mode.raw()),
            super::kind(self.variants, action.token),
        );
        quote!(rt::Action { mode: #mode, kind: #kind, fence: #fence, switch: #switch })
    }

    fn contests(&mut self, tables: &rt::LexerTables) -> TokenStream {
        if !tables.has_contextual() {
            return quote!(rt::Contests::NONE);
        }
        let tables = &tables.contests;
        let by_byte = self.list("CONTESTS_BY_BYTE", "u16", &tables.by_byte);
        let contested = self.list("CONTESTED", "bool", &tables.contested);
        let contests = borrowed(tables.contests.iter().map(|contest| {
            let openers = option(contest.openers.map(|modes| {
                let (openers, fixed) = (mode(modes.openers), mode(modes.fixed));
                quote!(rt::OpenerModes { openers: #openers, fixed: #fixed })
            }));
            let (start, end) = (number(contest.start), number(contest.end));
            let has_ordinary = contest.has_ordinary;
            quote! {
                rt::Contest { start: #start, end: #end, has_ordinary: #has_ordinary, openers: #openers }
            }
        }));
        let contenders = borrowed(tables.contenders.iter().map(|contender| {
            let (kind, mode) = (self.kind(contender.kind), mode(contender.mode));
            let (form, is_adjacent) = (debugged(contender.form), contender.is_adjacent);
            quote! {
                rt::Contender { kind: #kind, mode: #mode, form: rt::Form::#form, is_adjacent: #is_adjacent }
            }
        }));
        let precedences = borrowed(tables.precedences.iter().map(|precedence| {
            let (kind, mode) = (self.kind(precedence.kind), mode(precedence.mode));
            let is_trivia = precedence.is_trivia;
            quote!(rt::Precedence { mode: #mode, kind: #kind, is_trivia: #is_trivia })
        }));
        quote! {
            rt::Contests {
                by_byte: #by_byte,
                contests: #contests,
                contenders: #contenders,
                precedences: #precedences,
                contested: #contested,
            }
        }
    }

    fn kind(&self, kind: rt::Kind) -> TokenStream {
        super::kind(self.variants, TokenId::new(kind.index()))
    }
}

pub fn switch(switch: ModeSwitch) -> TokenStream {
    match switch {
        ModeSwitch::Push(next) => {
            let next = mode(next.raw());
            quote!(rt::Switch::Push(#next))
        }
        ModeSwitch::Replace(next) => {
            let next = mode(next.raw());
            quote!(rt::Switch::Replace(#next))
        }
        ModeSwitch::Pop => quote!(rt::Switch::Pop),
    }
}

pub fn mode(mode: rt::Mode) -> TokenStream {
    let number = number(mode.0);
    quote!(rt::Mode(#number))
}

fn borrowed(items: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote!(rt::Cow::Borrowed(&[#(#items),*]))
}
