//! The contestants on inputs that would make a careless parser slow.

use std::hint::black_box;

use harness::contestant::{Contestant, Work, accepted};
use llgen_runtime::ErrorKind;

use crate::generated::{conflicts, exponential, expr, json, overrun};

pub static CONTESTANTS: &[Contestant] = &[
    Contestant {
        id: "scaling/sum",
        name: "llgen `parse`",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(expr::parse(text))),
    },
    Contestant {
        id: "scaling/conflicts",
        name: "llgen, backtracking",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(conflicts::parse(text))),
    },
    Contestant {
        id: "scaling/overrun",
        name: "llgen `tokenize`",
        builds: "tokens",
        work: Work::Whole(|text| overrun::tokenize(text).count() == text.len()),
    },
    Contestant {
        id: "scaling/errors",
        name: "llgen `parse_recovering`",
        builds: "lossless tree and errors",
        work: Work::Whole(finds_an_error_in_each_object),
    },
    Contestant {
        id: "scaling/nested",
        name: "llgen, backtracking",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(exponential::parse(text))),
    },
    Contestant {
        id: "scaling/nested-invalid",
        name: "llgen, backtracking",
        builds: "an error",
        work: Work::Whole(refuses_the_last_token),
    },
];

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
