//! The contestants that any generated module gives. They are macros because modules share no trait.

/// Includes modules that the crate's build script has generated.
#[macro_export]
macro_rules! modules {
    ($($name:ident: $file:literal),* $(,)?) => {
        $(pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", $file));
        })*
    };
}

/// `parse`, on a sound text.
#[macro_export]
macro_rules! parse {
    ($id:literal, $module:ident) => {
        $crate::parse!($id, $module, "llgen `parse`")
    };
    ($id:literal, $module:ident, $name:literal) => {
        $crate::contestant::Contestant {
            id: $id,
            name: $name,
            builds: "lossless tree",
            work: $crate::contestant::Work::Whole(|text| {
                $crate::contestant::accepted($module::parse(text))
            }),
        }
    };
}

/// From a text to the owned tree of its start rule.
#[macro_export]
macro_rules! owned {
    ($id:literal, $root:ty) => {
        $crate::contestant::Contestant {
            id: $id,
            name: "llgen, owned tree",
            builds: "owned tree with spans",
            work: $crate::contestant::Work::Whole(|text| {
                $crate::contestant::accepted(text.parse::<$root>())
            }),
        }
    };
}

/// `parse_recovering`, on a text in which it has to find an error.
#[macro_export]
macro_rules! recover {
    ($id:literal, $module:ident) => {
        $crate::contestant::Contestant {
            id: $id,
            name: "llgen `parse_recovering`",
            builds: "lossless tree and errors",
            work: $crate::contestant::Work::Whole(|text| {
                !::std::hint::black_box($module::parse_recovering(text))
                    .1
                    .is_empty()
            }),
        }
    };
}

/// The [`Checker`](crate::slips::Checker) of a language.
#[macro_export]
macro_rules! checker {
    ($module:ident) => {
        $crate::slips::Checker {
            tokens: |text| {
                let tokens = $module::tokenize(text).filter(|token| !token.kind().is_trivia());
                tokens.map(|token| token.span()).collect()
            },
            errors: |text| $module::parse_recovering(text).1.len(),
        }
    };
}
