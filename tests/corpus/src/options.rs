//! The command line.

pub const USAGE: &str =
    "usage: tests/corpus/run [LANGUAGE..] [--mutations N] [--seed N] [--verbose]";

pub struct Options {
    pub mutations: u64,
    pub seed: u64,
    /// Whether to list the mutations that give more errors than they should.
    pub verbose: bool,
}

/// `None` for a wrong argument. The languages are not here: `run` turns them into features.
pub fn read() -> Option<Options> {
    let mut args = std::env::args().skip(1);
    let mut options = Options {
        mutations: 2000,
        seed: 1,
        verbose: false,
    };
    while let Some(arg) = args.next() {
        match arg.as_str() {
            "--mutations" => options.mutations = args.next()?.parse().ok()?,
            "--seed" => options.seed = args.next()?.parse().ok()?,
            "--verbose" => options.verbose = true,
            _ => return None,
        }
    }
    Some(options)
}
