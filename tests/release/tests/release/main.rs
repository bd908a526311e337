//! A frozen user of llgen 0.1.0 and 0.1.1. See the crate's README before changing any of it.

mod builder;
mod features;
#[macro_use]
mod names;

mod added;

/// The tests in `parser.rs`, on `shipped/expr.ron` as one engine's module has it.
macro_rules! on_engine {
    ($engine:ident, $file:literal) => {
        mod $engine {
            mod expr {
                include!(concat!(env!("OUT_DIR"), $file));
            }
            include!("parser.rs");
        }
    };
}

on_engine!(descent, "/expr.rs");
on_engine!(table, "/table/shipped/expr.rs");
on_engine!(backtrack, "/backtrack/expr.rs");
