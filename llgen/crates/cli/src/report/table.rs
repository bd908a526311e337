//! The section on the LL table and its conflicts.

use std::collections::BTreeMap;

use super::html::{self, escape};
use crate::limits;
use crate::study::ll_table::{LlTable, Row, rivals};
use crate::study::notation::{Choice, Notation};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{NonterminalId, Term};
use llgen_analysis::conflicts::Conflict;
use llgen_analysis::lookahead::{Lookahead, Tokens, Verdict};
use llgen_model::grammar::TokenId;

/// With more tokens than this, their names stand upright so that more columns are in view.
const WIDE: usize = 20;
/// The most strings of lookahead that are shown for one alternative.
const EXAMPLES: usize = 5;

/// The strings that settle a conflict, each with its alternative.
type Settlement = Vec<(Tokens, usize)>;

struct Section<'a> {
    notation: &'a Notation<'a>,
    table: LlTable,
    /// For each conflict, how the grammar's own lookahead settles it.
    settlements: Vec<Option<Settlement>>,
    /// The index of the conflict in each contested cell.
    contested: BTreeMap<(NonterminalId, TokenId), usize>,
}

pub fn section(notation: &Notation<'_>) -> String {
    let section = Section::new(notation);
    let table = &section.table;
    let cells = match table.rows.len() * table.tokens.len() {
        ..=limits::GRID_CELLS => section.grid(),
        _ => section.list(),
    };
    let conflicts = table.conflicts.iter().enumerate();
    let conflicts =
        String::from_iter(conflicts.map(|(index, conflict)| section.conflict(index, conflict)));
    let key = notation.numbered().into_iter();
    let key = key.map(|choice| {
        format!(
            "<li><code>{}</code>\n",
            escape(&notation.production(choice))
        )
    });
    format!(
        "<p>The production to take for each rule and next token. A rule's groups and loops have \
         rows below it, and their alternatives are numbered after the last production. Grey \
         numbers match nothing. Point at a cell to see its production.</p>\n{cells}\
         <details><summary>What the numbers stand for</summary><ol>\n{}</ol></details>\n{conflicts}",
        String::from_iter(key)
    )
}

impl<'a> Section<'a> {
    fn new(notation: &'a Notation<'a>) -> Self {
        let Analysed { grammar, bnf, sets } = notation.analysed;
        let table = LlTable::new(notation.analysed);
        let mut lookahead = Lookahead::new(bnf, sets);
        let settle = |conflict| match lookahead.settle(conflict, grammar.options.lookahead) {
            Ok(Verdict::Settled(strings)) => Some(strings),
            _ => None,
        };
        let settlements = table.conflicts.iter().map(settle).collect();
        let mut contested = BTreeMap::new();
        for (index, conflict) in table.conflicts.iter().enumerate() {
            contested.extend(
                conflict
                    .tokens
                    .iter()
                    .map(|token| ((conflict.nonterminal, token), index)),
            );
        }
        Self {
            notation,
            table,
            settlements,
            contested,
        }
    }

    fn grid(&self) -> String {
        let tokens = &self.table.tokens;
        let heading = |&token| format!("<th>{}", html::term(self.notation, Term::Token(token)));
        let rows = self.table.rows.iter().map(|row| {
            let cells = tokens
                .iter()
                .map(|&token| format!("<td>{}", self.cell(row, token)));
            let class = self.notation.part(row.id).map_or("", |_| " class=\"part\"");
            format!(
                "<tr{class}><th>{}{}\n",
                self.row_name(row),
                String::from_iter(cells)
            )
        });
        format!(
            "<div class=\"grid{}\"><table><thead><tr><th>{}<tbody>\n{}</table></div>\n",
            if tokens.len() > WIDE { " wide" } else { "" },
            String::from_iter(tokens.iter().map(heading)),
            String::from_iter(rows)
        )
    }

    fn list(&self) -> String {
        let grammar = &self.notation.analysed.grammar;
        let rows = self.table.rows.iter().flat_map(|row| {
            row.grouped().into_values().map(move |tokens| {
                let name = format!("<code>{}</code>", self.row_name(row));
                [
                    name,
                    self.cell(row, tokens[0]),
                    html::tokens(grammar, tokens),
                ]
            })
        });
        html::table("list", ["Rule", "Take", "On"], rows)
    }

    fn row_name(&self, row: &Row) -> String {
        let term = Term::Nonterminal(row.id);
        match self.notation.part(row.id) {
            Some(_) => escape(self.notation.short_name(term)),
            None => html::term(self.notation, term),
        }
    }

    fn cell(&self, row: &Row, token: TokenId) -> String {
        let Some(choices) = row.cells.get(&token) else {
            return String::new();
        };
        let join = |text: &dyn Fn(Choice) -> String, between| {
            Vec::from_iter(choices.iter().map(|&choice| text(choice))).join(between)
        };
        let numbers = join(&|choice| self.notation.number(choice).to_string(), "/");
        let title = join(&|choice| escape(&self.notation.production(choice)), "&#10;");
        if let Some(&index) = self.contested.get(&(row.id, token)) {
            let (class, number) = (self.class(index), index + 1);
            return format!(
                "<a class=\"{class}\" href=\"#conflict-{number}\" title=\"{title}\">{numbers}</a>"
            );
        }
        let is_empty = self.notation.alternative(choices[0]).items.is_empty();
        let class = if is_empty { " class=\"faint\"" } else { "" };
        format!("<span{class} title=\"{title}\">{numbers}</span>")
    }

    fn class(&self, conflict: usize) -> &'static str {
        match self.settlements[conflict] {
            Some(_) => "settled",
            None => "conflict",
        }
    }

    fn conflict(&self, index: usize, conflict: &Conflict) -> String {
        let (notation, Analysed { grammar, bnf, sets }) = (self.notation, self.notation.analysed);
        let settlement = self.settlements[index].as_ref();
        let rivals = rivals(conflict).into_iter().map(|choice| {
            let first = sets.first_of(&notation.alternative(choice).items);
            let reason = match (settlement, conflict.tokens.intersection(&first)) {
                (Some(strings), _) => format!("is taken on {}", self.examples(strings, choice)),
                (None, shared) if shared.is_empty() => {
                    format!(
                        "can match nothing, and then {} can follow",
                        html::tokens(grammar, conflict.tokens.iter())
                    )
                }
                (None, shared) => {
                    format!("can begin with {}", html::tokens(grammar, shared.iter()))
                }
            };
            let (number, text) = (
                notation.number(choice),
                escape(&notation.production(choice)),
            );
            format!("<li value=\"{number}\"><code>{text}</code>&ensp; {reason}\n")
        });
        let rule = bnf.nonterminals[conflict.nonterminal].rule;
        format!(
            "<aside class=\"{}\" id=\"conflict-{}\"><p><b>{}</b> in <code>{}</code> on {}</p><ol>\n{}</ol></aside>\n",
            self.class(index),
            index + 1,
            settlement.map_or("Conflict", |_| "Further lookahead decides"),
            html::term(notation, Term::Nonterminal(rule.into())),
            html::tokens(grammar, conflict.tokens.iter()),
            String::from_iter(rivals)
        )
    }

    fn examples(&self, settlement: &Settlement, choice: Choice) -> String {
        let grammar = &self.notation.analysed.grammar;
        let mut own = settlement
            .iter()
            .filter(|(_, index)| *index == choice.index);
        let shown = own
            .by_ref()
            .take(EXAMPLES)
            .map(|(tokens, _)| html::tokens(grammar, tokens.clone()));
        let shown = Vec::from_iter(shown).join(", ");
        match own.count() {
            0 => shown,
            more => format!("{shown} and {more} more"),
        }
    }
}
