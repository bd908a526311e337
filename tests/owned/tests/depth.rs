//! The limit on depth, and that every tree within it is safe on a small stack.

use std::thread;

use llgen_owned_tests::typed::expr::{self, ErrorKind, owned};
use llgen_owned_tests::{ALL, module};

fn on_a_stack<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(bytes);
        thread.spawn_scoped(scope, work).unwrap().join().unwrap()
    })
}

fn sum(terms: usize) -> String {
    "1 + ".repeat(terms - 1) + "1"
}

#[test]
fn a_sum_of_a_million_terms_is_too_deep() {
    let error = on_a_stack(1 << 20, || {
        sum(1_000_000).parse::<owned::Expr>().unwrap_err()
    });
    assert_eq!(error.kind(), ErrorKind::TooDeep);
    assert_eq!(
        error.message(),
        format!("the tree is more than {} levels deep", owned::MAX_DEPTH)
    );
}

#[test]
fn the_limit_is_exact_and_can_be_raised() {
    assert!(sum(owned::MAX_DEPTH + 1).parse::<owned::Expr>().is_ok());
    assert!(sum(owned::MAX_DEPTH + 2).parse::<owned::Expr>().is_err());
    on_a_stack(64 << 20, || {
        let text = sum(10_001);
        let tree = expr::parse(&text).unwrap();
        assert!(owned::from_view::<owned::Expr, _>(tree.ast(), 10_000).is_ok());
        assert!(owned::from_view::<owned::Expr, _>(tree.ast(), 9_999).is_err());
    });
}

#[test]
fn a_long_list_is_not_deep() {
    let text = format!("[{}1]", "1,".repeat(100_000));
    assert!(on_a_stack(1 << 20, || (module("json").exercise)(&text)).is_ok());
}

/// Each line of `nests.txt` is a grammar and five texts, of which the second and the fourth repeat.
#[test]
fn the_deepest_trees_fit_in_a_mebibyte() {
    for line in include_str!("nests.txt").lines() {
        let line = line.replace('⏎', "\n");
        let [name, before, open, inner, close, after] = Vec::from_iter(line.split('¦'))[..] else {
            panic!("{line} does not have six parts");
        };
        let Some(module) = ALL.iter().find(|module| module.name == name) else {
            assert!(
                std::env::var_os("LLGEN_LARGE").is_none(),
                "{name} has no module"
            );
            continue;
        };
        let outcome = |depth: usize| {
            let text = [
                before,
                &open.repeat(depth),
                inner,
                &close.repeat(depth),
                after,
            ]
            .concat();
            on_a_stack(1 << 20, || (module.exercise)(&text).map(drop))
        };
        let depths = Vec::from_iter(0..=owned::MAX_DEPTH + 1);
        let too_deep = depths.partition_point(|&depth| outcome(depth).is_ok());
        assert!(
            too_deep > 10,
            "{line}: {:?} at {too_deep}",
            outcome(too_deep)
        );
        println!("{too_deep} levels of {line:?}");
        assert_eq!(outcome(too_deep), Err(ErrorKind::TooDeep), "{line}");
    }
}
