//! Every grammar in the repository, compiled on every engine that takes it.
//!
//! A test reaches a module by its path, such as `descent::json`, or by name through [`engines`].
//! The strict lints are part of the test: generated code must not set off any.

#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    rust_2018_idioms
)]
#![deny(clippy::pedantic)]

mod observe;
mod outcome;

use llgen_runtime::__private::Profile;
use llgen_runtime::Language;

pub use observe::{Options, Probe, Recovered};
pub use outcome::{Fault, Parsed};

/// The engine that a module was generated for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Engine {
    Descent,
    Table,
    Backtrack,
}

/// One generated module.
#[derive(Debug)]
pub struct Compiled {
    /// The grammar file's name, without its extension.
    pub name: &'static str,
    /// Its engine.
    pub engine: Engine,
    /// Its `parse`.
    pub parse: fn(&str) -> Result<Parsed, Fault>,
    /// Its `parse`, with this much work allowed before each handover to a slower way.
    pub parse_with_patience: fn(&str, u64) -> Result<Parsed, Fault>,
    /// Whether the descent engine parses a text all by itself. Since the table engine takes over
    /// whenever it stops, nothing else would show it to be broken.
    pub descends: fn(&str) -> bool,
    /// What the descent engine does with a text, given this patience.
    pub profile: fn(&str, u64) -> Profile,
    /// Whether a soft keyword may be read as a name where it could be the keyword. The engine
    /// `Backtrack` turns that on, and so takes more inputs than the others.
    pub tries_both_readings: bool,
    probe: Option<fn() -> Box<dyn Probe>>,
}

impl Compiled {
    /// All of the module's calls.
    ///
    /// # Panics
    ///
    /// For a textbook or random grammar. They are many, so only their `parse` is compiled.
    #[must_use]
    pub fn parser(&self) -> Box<dyn Probe> {
        self.probe.expect("this module has only `parse`")()
    }
}

macro_rules! compiled {
    (Parse, $engine:ident, $folder:ident, $name:ident) => {
        Compiled {
            name: stringify!($name),
            engine: Engine::$engine,
            parse: |source| {
                outcome::parse(&$folder::$name::Parser::new(), |kind| kind.name(), source)
            },
            parse_with_patience: |source, work| {
                let parser = $folder::$name::Parser::new().__patience(work);
                outcome::parse(&parser, |kind| kind.name(), source)
            },
            descends: |source| $folder::$name::Parser::new().__profile(source).is_done,
            profile: |source, work| {
                $folder::$name::Parser::new()
                    .__patience(work)
                    .__profile(source)
            },
            tries_both_readings: <$folder::$name::Grammar as Language>::MAY.both_readings,
            probe: None,
        }
    };
    (All, $engine:ident, $folder:ident, $name:ident) => {
        Compiled {
            probe: Some(|| observe::probe($folder::$name::Parser::new(), |kind| kind.name())),
            ..compiled!(Parse, $engine, $folder, $name)
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/all.rs"));

/// The modules of the grammar called `name`.
///
/// # Panics
///
/// If there are none, so that a misspelt name cannot pass a test.
#[must_use]
pub fn engines(name: &str) -> Vec<&'static Compiled> {
    let found: Vec<_> = ALL.iter().filter(|module| module.name == name).collect();
    assert!(!found.is_empty(), "no grammar is called {name}");
    found
}

/// Those of [`engines`] that take the same inputs as the first.
#[must_use]
pub fn equivalent_engines(name: &str) -> Vec<&'static Compiled> {
    let mut all = engines(name);
    let first = all[0].tries_both_readings;
    all.retain(|module| module.tries_both_readings == first);
    all
}

/// The Rust examples in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../docs/engines.md")]
    mod engines {}
    #[doc = include_str!("../../docs/errors.md")]
    mod errors {}
    #[doc = include_str!("../../docs/trees.md")]
    mod trees {}
}
