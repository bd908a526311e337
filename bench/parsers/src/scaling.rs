//! The contestants on inputs that would make a careless parser slow.

use std::hint::black_box;

use harness::contestant::{Contestant, Job, Work, lap};
use harness::parse;
use llgen_runtime::ErrorKind;

use crate::generated::{conflicts, exponential, expr, json, lazy, overrun, trailing};

/// `tokenize`, on a text in which each byte has to be a token.
macro_rules! single_bytes {
    ($id:literal, $module:ident) => {
        Contestant {
            id: $id,
            name: "llgen `tokenize`",
            builds: "tokens",
            work: Work::Whole(|text| {
                let known = $module::tokenize(text)
                    .filter(|token| token.kind() != $module::TokenKind::Unknown);
                known.count() == text.len()
            }),
        }
    };
}

pub static CONTESTANTS: &[Contestant] = &[
    parse!("scaling/sum", expr),
    parse!("scaling/conflicts", conflicts, "llgen, backtracking"),
    single_bytes!("scaling/overrun", overrun),
    single_bytes!("scaling/trailing", trailing),
    single_bytes!("scaling/lazy", lazy),
    Contestant {
        id: "scaling/family",
        name: "llgen, parent, sibling and line",
        builds: "the tree's indexes",
        work: Work::Prepared(ask_every_node),
    },
    Contestant {
        id: "scaling/errors",
        name: "llgen `parse_recovering`",
        builds: "lossless tree and errors",
        work: Work::Whole(finds_an_error_in_each_object),
    },
    parse!("scaling/nested", exponential, "llgen, backtracking"),
    Contestant {
        id: "scaling/nested-invalid",
        name: "llgen, backtracking",
        builds: "an error",
        work: Work::Whole(refuses_the_last_token),
    },
];

/// A tree builds its indexes at the first question, so each run gets a new one, outside the timing.
fn ask_every_node(text: &str) -> Job<'_> {
    Box::new(move || {
        let tree = json::parse(text).ok()?;
        lap(|| {
            let mut orphans = 0;
            for node in tree.root().descendants() {
                orphans += usize::from(node.parent().is_none());
                black_box((node.prev_sibling(), tree.line_column(node.span().start)));
            }
            orphans == 1
        })
    })
}

fn finds_an_error_in_each_object(text: &str) -> bool {
    let (_tree, errors) = black_box(json::parse_recovering(text));
    errors.len() == text.bytes().filter(|&byte| byte == b'{').count()
}

/// Giving up at the step limit would be quick too, but does not count.
fn refuses_the_last_token(text: &str) -> bool {
    exponential::parse(text).is_err_and(|error| {
        error.kind() == ErrorKind::UnexpectedToken && error.span().end == text.len()
    })
}
