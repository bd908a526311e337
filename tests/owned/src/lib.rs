//! The owned trees of the shipped grammars, of awkward ones and of random ones.
//!
//! `no_std` and the strict lints are part of the test: generated code must not set off any.

#![no_std]
#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    rust_2018_idioms
)]
#![deny(clippy::pedantic)]

extern crate alloc;

use alloc::format;
use alloc::string::String;

use llgen_runtime::ErrorKind;

/// Modules whose tokens have types.
pub mod typed {
    /// `expr.ron`, with numbers as `f64`.
    pub mod expr {
        include!(concat!(env!("OUT_DIR"), "/typed/expr.rs"));
    }

    /// `steps.ron`, with numbers as `u8`.
    pub mod steps {
        include!(concat!(env!("OUT_DIR"), "/typed/steps.rs"));
    }

    /// `settings.ron`, with every derive.
    pub mod settings {
        use core::net::Ipv4Addr;

        include!(concat!(env!("OUT_DIR"), "/typed/settings.rs"));
    }
}

/// The notation of `Debug`.
pub mod debug {
    include!(concat!(env!("OUT_DIR"), "/typed/debug.rs"));
}

/// One module with an owned tree.
#[derive(Debug)]
pub struct Module {
    /// The grammar file's name, without its extension.
    pub name: &'static str,
    /// Converts a text, and clones, compares, visits and prints the tree.
    pub exercise: fn(&str) -> Result<Printed, ErrorKind>,
}

/// The two trees of one text.
#[derive(Debug)]
pub struct Printed {
    /// The view, as `{:#?}` prints it.
    pub view: String,
    /// The owned tree, as `{:?}` prints it.
    pub owned: String,
}

/// Defines `ALL`, from each module with the type of its start rule and the visitors' method for that.
macro_rules! all {
    ($($name:ident $root:ident $visit:ident,)*) => {
        /// Every module whose tokens are all text.
        pub static ALL: &[Module] = &[$(Module {
            name: stringify!($name),
            exercise: |source| {
                use $name::owned::{visit::Visit, visit_mut::VisitMut};

                struct Idle;
                impl Visit for Idle {}
                impl VisitMut for Idle {}

                let tree = $name::parse(source).map_err(|error| error.kind())?;
                let owned = $name::owned::$root::try_from(tree.ast()).map_err(|error| error.kind())?;
                let mut copy = owned.clone();
                Visit::$visit(&mut Idle, &owned);
                VisitMut::$visit(&mut Idle, &mut copy);
                assert!(copy == owned);
                Ok(Printed { view: format!("{:#?}", tree.ast()), owned: format!("{copy:?}") })
            },
        }),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/all.rs"));

/// The module of the grammar called `name`.
///
/// # Panics
///
/// If there is none.
#[must_use]
pub fn module(name: &str) -> &'static Module {
    let found = ALL.iter().find(|module| module.name == name);
    found.unwrap_or_else(|| panic!("no grammar is called {name}"))
}

/// The Rust examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/owned.md")]
mod manual {}
