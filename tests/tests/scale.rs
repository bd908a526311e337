//! Huge and deep inputs give a result or the depth error, unoptimised and on a small stack.
//!
//! Nothing here is timed. Growth is judged by counts: of steps, of tokens read, and of allocations.

use llgen_runtime::ErrorKind;
use llgen_tables::profile::Profiler;
use llgen_tests::{Engine, Options, backtrack, descent, engines, table};

const MILLION: usize = 1_000_000;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

/// Runs a block with `$module` standing for the grammar's module on each engine.
macro_rules! on_each_engine {
    ($grammar:ident as $module:ident $test:block) => {
        on_a_small_stack(|| {
            {
                use descent::$grammar as $module;
                $test
            }
            {
                use table::$grammar as $module;
                $test
            }
            {
                use backtrack::$grammar as $module;
                $test
            }
        })
    };
}

#[test]
fn a_million_open_brackets_give_the_depth_error() {
    on_each_engine!(json as json {
        let error = json::parse(&"[".repeat(MILLION)).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 4096..4097));
    });
    on_each_engine!(lua as lua {
        for opener in ["(", "{", "function() return ", "a["] {
            let source = format!("x = {}", opener.repeat(10_000));
            assert_eq!(lua::validate(&source).unwrap_err().kind(), ErrorKind::TooDeep);
        }
    });
}

#[test]
fn a_deep_tree_is_printed_and_dropped() {
    on_each_engine!(json as json {
        let source = "[".repeat(100_000) + &"]".repeat(100_000);
        let tree = json::Parser::new().max_depth(usize::MAX).parse(&source).unwrap();
        assert_eq!(tree.to_string().matches("(value").count(), 100_000);
        assert_eq!(format!("{tree:#}").lines().count(), 300_000);
    });
}

#[test]
fn the_depth_limit_is_the_same_on_every_engine() {
    for module in engines("lists") {
        let mut parser = module.parser();
        parser.limit(Options {
            max_depth: Some(3),
            ..Options::default()
        });
        assert!(parser.parse("((()))").is_ok());
        assert!(parser.parse("liiiiiiii").is_ok());
        let fault = parser.parse("(((())))").unwrap_err();
        assert_eq!(
            (fault.kind, fault.span),
            (ErrorKind::TooDeep, 3..4),
            "{module:?}"
        );
    }
}

#[test]
fn lists_by_recursion_are_not_depth() {
    on_each_engine!(lists as lists {
        let source = format!("l{}", "i".repeat(MILLION));
        assert_eq!(lists::parse(&source).unwrap().root().span(), 0..MILLION + 1);
        lists::validate(&format!("p{}!", "io".repeat(MILLION / 2))).unwrap();
    });
}

#[test]
fn long_chains_of_operators_parse() {
    on_a_small_stack(|| {
        let source = format!("1{}", "+1".repeat(MILLION - 1));
        let tree = descent::operators::parse(&source).unwrap();
        let spans = tree.root().descendants().map(|node| node.span().len());
        assert_eq!(spans.filter(|&length| length > 1).count(), MILLION - 1);
    });
    on_each_engine!(operators as operators {
        for source in [format!("1{}", "^1".repeat(100_000)), format!("{}1", "-".repeat(100_000))] {
            assert_eq!(operators::parse(&source).unwrap().root().text(), source);
        }
    });
}

#[test]
fn long_tokens_and_long_runs_of_trivia_parse() {
    on_a_small_stack(|| {
        let string = format!("\"{}\"", "abcdefgh\\n".repeat(MILLION));
        assert_eq!(
            descent::json::parse(&string).unwrap().root().text().len(),
            string.len()
        );
        let comments = "--\n".repeat(MILLION);
        assert_eq!(
            descent::lua::parse(&comments).unwrap().tokens().count(),
            2 * MILLION
        );
    });
}

#[test]
fn rewinding_the_lexer_takes_linear_time() {
    on_each_engine!(rewinds as rewinds {
        let source = "a".repeat(200_000);
        assert_eq!(rewinds::parse(&source).unwrap().tokens().count(), source.len());
    });
}

#[test]
fn an_error_on_a_very_long_line_has_a_short_snippet() {
    let source = format!("[{}?{}]", "1,".repeat(MILLION / 2), ",1".repeat(1000));
    let error = descent::json::parse(&source).unwrap_err();
    assert_eq!((error.line(), error.column()), (1, MILLION + 2));
    assert!(error.render(&source).len() < 400);
}

/// Asserts that ten times the `size` takes at most twelve times the work that `count` gives.
fn assert_linear(what: &str, size: usize, count: impl Fn(usize) -> u64) {
    let (small, large) = (count(size), count(10 * size));
    assert!(
        small > 0 && large <= 12 * small,
        "{what}: {small}, then {large}"
    );
}

/// The fewest steps, to within a sixteenth, with which a parse `succeeds`.
fn steps(succeeds: impl Fn(u64) -> bool) -> u64 {
    let enough = (4..40)
        .map(|bits| 1 << bits)
        .find(|&it| succeeds(it))
        .unwrap();
    let mut tries = (8..=16).map(|sixteenths| enough / 16 * sixteenths);
    tries.find(|&it| succeeds(it)).unwrap()
}

#[test]
fn descent_reads_nested_choices_a_bounded_number_of_times() {
    let nest = |depth| format!("{}x{}", "(".repeat(depth), ")b".repeat(depth));
    // The frames of a debug build are too large for such a nest, so the model stands in.
    let text = std::fs::read_to_string("grammars/exponential.ron").unwrap();
    let checked = crate::profile::checked(&text, Engine::Backtrack);
    let model = Profiler::new(&checked);
    assert_linear("tokens read again", 25, |depth| {
        let profile = model.profile(checked.analysed.grammar.start, &nest(depth));
        assert!(profile.is_done);
        profile.notes.iter().map(|it| it.tokens as u64).sum()
    });
}

#[test]
fn the_machine_takes_steps_in_proportion() {
    assert_linear("nested choices", 100, |depth| {
        let source = format!("{}x{}", "(".repeat(depth), ")b".repeat(depth));
        let parser = table::exponential::Parser::new();
        steps(|limit| parser.clone().max_steps(limit).validate(&source).is_ok())
    });
    assert_linear("a long token at each word", 1000, |words| {
        let (source, parser) = ("ab ".repeat(words), table::long_tries::Parser::new());
        steps(|limit| parser.clone().max_steps(limit).validate(&source).is_ok())
    });
}

#[test]
fn a_long_token_may_be_tried_at_each_word() {
    on_each_engine!(long_tries as long_tries {
        let source = "ab ".repeat(20_000);
        assert_eq!(long_tries::parse(&source).unwrap().root().children().count(), 20_000);
    });
}

#[test]
fn allocations_grow_in_proportion() {
    let allocations = |work: &dyn Fn()| allocation_counter::measure(work).count_total;
    // A vector that doubles can hold twice what it needs, so bytes get that much room.
    let half_the_bytes = |size, work: &dyn Fn()| {
        let bytes = allocation_counter::measure(work).bytes_total;
        if size > 200 { bytes / 2 } else { bytes }
    };
    let sum = |terms| {
        let source = format!("1{}", "+1".repeat(terms));
        let tree = descent::operators::parse(&source).unwrap();
        let parents = tree.root().descendants().filter_map(|node| node.parent());
        assert_eq!(parents.count(), 2 * terms);
    };
    let errors = |count| {
        let source = format!("[{}1]", "1 2, [3], ".repeat(count));
        assert_eq!(descent::json::parse_recovering(&source).1.len(), count);
    };
    for (what, work) in [("a sum", &sum as &dyn Fn(usize)), ("errors", &errors)] {
        assert_linear(what, 200, |size| allocations(&|| work(size)));
        assert_linear(what, 200, |size| half_the_bytes(size, &|| work(size)));
    }
}
