//! Huge and deep inputs give a result or the depth error, unoptimised and on a small stack.
//!
//! Nothing here is timed. The inputs are so large that quadratic work would never finish.

use llgen_runtime::ErrorKind;
use llgen_tests::{Options, backtrack, descent, engines, table};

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
