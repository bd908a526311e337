//! What the checks of tokens look at, what they give, and the edits that they share.

use std::cell::OnceCell;

use crate::explain::example::Examples;
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Item, Term};
use llgen_analysis::follow::Use;
use llgen_analysis::names::Names;
use llgen_lexer::Automaton;
use llgen_model::diagnostic::{Diagnostic, Edit};
use llgen_model::grammar::{Definition, Grammar, ModeId, TokenId};
use llgen_model::id::{Id, IdVec};
use llgen_model::source::Source;
use llgen_model::span::{Span, line_start};
use llgen_reader::spec::set_field;

pub struct Finding {
    pub warning: Diagnostic,
    pub advice: String,
    /// Ways to follow the advice, best first. None has been checked yet.
    pub fixes: Vec<Vec<Edit>>,
}

pub struct Subject<'a> {
    pub source: &'a Source,
    pub analysed: &'a Analysed,
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub names: &'a Names,
    /// Each token's definitions, with their modes.
    pub definitions: IdVec<TokenId, Vec<(ModeId, &'a Definition)>>,
    examples: OnceCell<Examples<'a>>,
}

/// The token that the lexer finds at some offset.
#[derive(Clone, Copy, PartialEq)]
pub struct Lexed {
    pub token: TokenId,
    pub end: usize,
}

impl<'a> Subject<'a> {
    pub fn new(
        source: &'a Source,
        analysed: &'a Analysed,
        automaton: &'a Automaton,
        names: &'a Names,
    ) -> Self {
        let grammar = &analysed.grammar;
        let mut definitions = grammar.tokens.map(|_| Vec::new());
        for (id, mode) in grammar.modes.entries() {
            for definition in &mode.definitions {
                definitions[definition.token].push((id, definition));
            }
        }
        Self {
            source,
            analysed,
            grammar,
            automaton,
            names,
            definitions,
            examples: OnceCell::new(),
        }
    }

    /// Whether the grammar is meant for the user's own lexer, which may give any token anywhere.
    pub fn has_external_tokens(&self) -> bool {
        let layout = self.grammar.layout.as_ref();
        let of_layout = layout.map_or(0, |layout| {
            1 + 2 * usize::from(layout.indentation.is_some())
        });
        let tokens = self.definitions.entries();
        let undefined = tokens.filter(|(id, all)| all.is_empty() && !id.is_built_in());
        undefined.count() > of_layout
    }

    pub fn name(&self, token: TokenId) -> &'a str {
        &self.grammar.tokens[token].name
    }

    pub fn is_trivia(&self, token: TokenId) -> bool {
        self.grammar.tokens[token].trivia
    }

    pub fn definition(&self, mode: ModeId, token: TokenId) -> Option<&'a Definition> {
        let found = self.definitions[token].iter().find(|(own, _)| *own == mode);
        found.map(|&(_, definition)| definition)
    }

    /// The token at `at`, where the parser could take any.
    pub fn lex(&self, mode: ModeId, text: &str, at: usize) -> Lexed {
        let mut matcher = self.automaton.matcher(text);
        let found = matcher.in_context(at, mode.raw(), false, &mut |_| true);
        Lexed {
            token: TokenId::new(found.kind.index()),
            end: found.end,
        }
    }

    /// Every use of a token in a rule that a parse can reach.
    pub fn token_uses(&self) -> Vec<(Use, TokenId, &'a Item)> {
        let Analysed { bnf, sets, .. } = self.analysed;
        let mut uses = Vec::new();
        for (owner, nonterminal) in bnf
            .nonterminals
            .entries()
            .filter(|&(id, _)| sets.reachable[id])
        {
            for (alternative, body) in nonterminal.alternatives.iter().enumerate() {
                for (item, used) in body.items.iter().enumerate() {
                    if let Term::Token(token) = used.term {
                        uses.push((
                            Use {
                                owner,
                                alternative,
                                item,
                            },
                            token,
                            used,
                        ));
                    }
                }
            }
        }
        uses
    }

    /// The shortest input that leads up to `used`.
    pub fn input_before(&self, used: Use) -> Option<String> {
        let new = || Examples::new(self.analysed, Some(self.automaton));
        let examples = self.examples.get_or_init(new);
        examples.before(&examples.context(used.owner, &[used])?)
    }

    /// `stem`, with a number after it if the grammar has a token of that name.
    pub fn fresh_name(&self, stem: &str) -> String {
        let is_free = |name: &String| !self.names.tokens.contains(name);
        let numbered = (2..).map(|number| format!("{stem}{number}"));
        let mut names = std::iter::once(stem.to_owned()).chain(numbered);
        names.find(is_free).expect("the numbers never run out")
    }

    /// The edit that declares a token first in `mode`, where it wins every tie.
    pub fn declare_first(&self, mode: ModeId, name: &str, form: &str) -> Option<Edit> {
        let entry = format!("{name:?}: {form}");
        match self.entries(mode).next() {
            Some(first) => Some(Edit::insert(
                first.start,
                format!("{entry},{}", self.gap(first)),
            )),
            None if mode == ModeId::MAIN && !self.has_external_tokens() => {
                set_field(&self.source.text, "tokens", &format!("{{ {entry} }}"))
            }
            None => None,
        }
    }

    /// The edit that declares a token last in `mode`, where it loses every tie.
    pub fn declare_last(&self, mode: ModeId, name: &str, form: &str) -> Option<Edit> {
        match self.entries(mode).last() {
            Some(last) => Some(Edit::insert(
                last.end,
                format!(",{}{name:?}: {form}", self.gap(last)),
            )),
            None => self.declare_first(mode, name, form),
        }
    }

    /// The entries of the map for `mode` that the root file has.
    fn entries(&self, mode: ModeId) -> impl Iterator<Item = Span> {
        let definitions = self.grammar.modes[mode].definitions.iter();
        let entries = definitions.filter_map(|definition| definition.entry);
        entries.filter(|&entry| self.source.is_in_root(entry))
    }

    /// What goes between `entry` and its neighbour: a new line if it has one to itself.
    fn gap(&self, entry: Span) -> String {
        let text = &self.source.text;
        match &text[line_start(text, entry.start)..entry.start] {
            indent if indent.trim().is_empty() => format!("\n{indent}"),
            _ => String::from(" "),
        }
    }
}
