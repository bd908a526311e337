//! The generated parsers.

/// Defines a module with the grammar of that name on each engine.
macro_rules! language {
    ($name:ident) => {
        pub mod $name {
            language!($name, descent);
            language!($name, table);
            language!($name, backtrack);

            pub fn engines() -> crate::engines::Engines {
                crate::engines::Engines {
                    descent: Box::new(descent::Parser::new()),
                    table: Box::new(table::Parser::new()),
                    backtrack: Box::new(backtrack::Parser::new()),
                }
            }
        }
    };
    ($name:ident, $engine:ident) => {
        mod $engine {
            include!(concat!(
                env!("OUT_DIR"),
                "/",
                stringify!($engine),
                "/",
                stringify!($name),
                ".rs"
            ));
        }
    };
}

language!(lua);
language!(graphql);
language!(dot);
