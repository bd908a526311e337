//! Writes the lexer's static tables.

use std::fmt::Display;

use llgen_runtime::__private as rt;

use crate::rust::{indent, slice};
use llgen_lexer::{Action, Automaton};
use llgen_model::grammar::{ModeSwitch, TokenId};
use llgen_model::id::{Id, IdVec};

type Variants = IdVec<TokenId, String>;

/// The items `TABLES` and `ACTIONS`.
pub fn item(automaton: &Automaton, variants: &Variants) -> String {
    let tables = automaton.tables();
    let fields = fields(&[
        ("ascii_classes", table(tables.ascii_classes.iter())),
        ("range_starts", table(tables.range_starts.iter())),
        ("range_classes", table(tables.range_classes.iter())),
        ("starts", triples(&tables.starts)),
        ("edge_starts", table(tables.edge_starts.iter())),
        ("edges", triples(&tables.edges)),
        ("templates", table(tables.templates.iter())),
        ("accepts", table(tables.accepts.iter())),
        ("forks", option(tables.forks.as_ref().map(forks))),
        ("sole_regexes", table(tables.sole_regexes.iter())),
        ("actions", borrowed("&ACTIONS")),
        ("modes", tables.modes.to_string()),
        ("contests", contests(&tables, variants)),
    ]);
    let actions = automaton.actions.iter().map(|a| action(a, variants));
    format!(
        "/// The whole lexer. The functions above are shortcuts through it.\n\
         pub static TABLES: rt::LexerTables = rt::LexerTables {fields};\n\n\
         static ACTIONS: [rt::Action; {}] = {};\n",
        actions.len(),
        array(actions),
    )
}

/// One flat list compiles several times as fast as a list of arrays.
fn triples(rows: &[[u16; 3]]) -> String {
    let numbers = slice(rows.iter().map(|[a, b, c]| format!("{a},{b},{c}")));
    format!("rt::short::triples({numbers})")
}

fn forks(forks: &rt::Forks) -> String {
    let conditions = forks
        .conditions
        .iter()
        .map(|c| format!("rt::Condition::{c:?}"));
    let arguments = format!("{},\n{},", table(forks.by_state.iter()), table(conditions));
    format!("rt::Forks::new(\n{})", indent(&arguments))
}

fn action(action: &Action, variants: &Variants) -> String {
    let text = |text: &String| borrowed(format!("{text:?}"));
    let parts = |[before, after]: &[String; 2]| format!("[{}, {}]", text(before), text(after));
    let fence = action.fence.as_ref().map(|fence| {
        let arguments = [
            parts(&fence.open),
            parts(&fence.close),
            fence.shared.to_string(),
            table(fence.cases.iter().map(|pair| format!("{pair:?}"))),
        ];
        let constructor = if fence.nests { "nested" } else { "flat" };
        let arguments = indent(&(arguments.join(",\n") + ","));
        format!("rt::Fence::{constructor}(\n{arguments})")
    });
    let switch = action.switch.map(|switch| match switch {
        ModeSwitch::Push(next) => format!("rt::Switch::Push({})", mode(next.raw())),
        ModeSwitch::Replace(next) => format!("rt::Switch::Replace({})", mode(next.raw())),
        ModeSwitch::Pop => String::from("rt::Switch::Pop"),
    });
    let fields = fields(&[
        ("mode", mode(action.mode.raw())),
        ("kind", format!("kind::{}", variants[action.token])),
        ("fence", option(fence)),
        ("switch", option(switch)),
    ]);
    format!("rt::Action {fields}")
}

fn contests(tables: &rt::LexerTables, variants: &Variants) -> String {
    if !tables.has_contextual() {
        return String::from("rt::Contests::NONE");
    }
    let tables = &tables.contests;
    let contests = tables.contests.iter().map(|contest| {
        let openers = contest.openers.map(|modes| {
            let (openers, fixed) = (mode(modes.openers), mode(modes.fixed));
            format!("rt::OpenerModes {{ openers: {openers}, fixed: {fixed} }}")
        });
        format!(
            "rt::Contest {{ start: {}, end: {}, has_ordinary: {}, openers: {} }}",
            contest.start,
            contest.end,
            contest.has_ordinary,
            option(openers),
        )
    });
    let contenders = tables.contenders.iter().map(|contender| {
        format!(
            "rt::Contender {{ kind: {}, mode: {}, form: rt::Form::{:?}, is_adjacent: {} }}",
            kind(contender.kind, variants),
            mode(contender.mode),
            contender.form,
            contender.is_adjacent,
        )
    });
    let precedences = tables.precedences.iter().map(|precedence| {
        format!(
            "rt::Precedence {{ mode: {}, kind: {}, is_trivia: {} }}",
            mode(precedence.mode),
            kind(precedence.kind, variants),
            precedence.is_trivia,
        )
    });
    let fields = fields(&[
        ("by_byte", table(tables.by_byte.iter())),
        ("contests", table(contests)),
        ("contenders", table(contenders)),
        ("precedences", table(precedences)),
        ("contested", table(tables.contested.iter())),
    ]);
    format!("rt::Contests {fields}")
}

fn kind(kind: rt::Kind, variants: &Variants) -> String {
    format!("super::kind::{}", variants[TokenId::new(kind.index())])
}

fn mode(mode: rt::Mode) -> String {
    format!("rt::Mode({})", mode.0)
}

fn option(value: Option<String>) -> String {
    value.map_or(String::from("None"), |value| format!("Some({value})"))
}

fn table(items: impl Iterator<Item = impl Display>) -> String {
    borrowed(slice(items))
}

fn borrowed(reference: impl Display) -> String {
    format!("rt::Cow::Borrowed({reference})")
}

/// An array expression with each item on lines of its own.
fn array(items: impl Iterator<Item = String>) -> String {
    match String::from_iter(items.map(|item| item + ",\n")) {
        none if none.is_empty() => String::from("[]"),
        lines => format!("[\n{}]", indent(&lines)),
    }
}

/// The braces of a struct expression.
fn fields(fields: &[(&str, String)]) -> String {
    let lines = fields
        .iter()
        .map(|(name, value)| format!("{name}: {value},\n"));
    format!("{{\n{}}}", indent(&lines.collect::<String>()))
}
