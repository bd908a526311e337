//! The grammars for the tests of trees. All engines build the same tree, so one engine is enough.

/// Fields with operators, comments and nodes that may be empty.
pub mod records {
    include!(concat!(env!("OUT_DIR"), "/records.rs"));
}

/// Line ends that the rules see, and blocks between empty tokens.
pub mod lines {
    include!(concat!(env!("OUT_DIR"), "/lines.rs"));
}

/// Long runs of empty nodes.
pub mod hollow {
    include!(concat!(env!("OUT_DIR"), "/hollow.rs"));
}
