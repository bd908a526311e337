//! What 0.1.1 added.

macro_rules! module {
    ($name:ident) => {
        mod $name {
            include!(concat!(
                env!("OUT_DIR"),
                "/table/0.1.1/",
                stringify!($name),
                ".rs"
            ));
        }
    };
}

mod grammars;
mod names;
mod trees;
