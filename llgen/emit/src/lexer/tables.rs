//! Writes the lexer's static tables.

use crate::rust::{indent, slice};
use llgen_lexer::{Action, Automaton, Fence};
use llgen_model::grammar::{ModeSwitch, TokenId};
use llgen_model::id::{Id, IdVec};

/// The item `TABLES`.
pub fn item(automaton: &Automaton, variants: &IdVec<TokenId, String>) -> String {
    let tables = automaton.tables();
    let triples =
        |rows: &[[u16; 3]]| slice(rows.iter().map(|[a, b, c]| format!("[{a}, {b}, {c}]")));
    let actions = automaton.actions.iter().map(|a| action(a, variants));
    let actions = match actions.collect::<String>() {
        none if none.is_empty() => String::from("&[]"),
        actions => format!("&[\n{}]", indent(&actions)),
    };
    let fields = fields(&[
        ("ascii_classes", slice(&tables.ascii_classes)),
        ("range_starts", slice(&tables.range_starts)),
        ("range_classes", slice(&tables.range_classes)),
        ("starts", triples(&tables.starts)),
        ("edge_starts", slice(&tables.edge_starts)),
        ("edges", triples(&tables.edges)),
        ("templates", slice(&tables.templates)),
        ("accepts", slice(&tables.accepts)),
        ("line_end_accepts", slice(&tables.line_end_accepts)),
        ("sole_regexes", slice(&tables.sole_regexes)),
        ("actions", actions),
    ]);
    format!(
        "/// The whole lexer. The functions above are shortcuts through it.\n\
         pub static TABLES: rt::LexerTables = rt::LexerTables {fields};\n"
    )
}

fn action(action: &Action, variants: &IdVec<TokenId, String>) -> String {
    let fence = match &action.fence {
        Some(Fence::Flat { open, close }) => {
            format!("Some(rt::Fence::flat({open:?}, {close:?}))")
        }
        Some(Fence::Nested { open, close }) => {
            format!("Some(rt::Fence::nested({open:?}, {close:?}))")
        }
        None => String::from("None"),
    };
    let switch = match action.switch {
        Some(ModeSwitch::Push(mode)) => {
            format!("Some(rt::Switch::Push(rt::Mode({})))", mode.index())
        }
        Some(ModeSwitch::Pop) => String::from("Some(rt::Switch::Pop)"),
        None => String::from("None"),
    };
    let fields = fields(&[
        ("mode", format!("rt::Mode({})", action.mode.index())),
        ("kind", format!("kind::{}", variants[action.token])),
        ("fence", fence),
        ("switch", switch),
    ]);
    format!("rt::Action {fields},\n")
}

/// The braces of a struct expression.
fn fields(fields: &[(&str, String)]) -> String {
    let lines = fields
        .iter()
        .map(|(name, value)| format!("{name}: {value},\n"));
    format!("{{\n{}}}", indent(&lines.collect::<String>()))
}
