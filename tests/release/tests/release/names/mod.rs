//! Every public name that 0.1.0 generated from each frozen grammar.
//!
//! `frozen!` turns a list of names into code that uses each with its type, so a name that has gone or
//! changed is a compile error. New types and methods do no harm. A new variant does, as it would
//! break a user's `match`.

macro_rules! frozen {
    (
        grammar $path:literal
        entries { $($entry:ident: $root:ident),* $(,)? }
        kinds { $($kind:ident $kind_name:literal),* $(,)? }
        trivia { $($trivia:ident),* $(,)? }
        rules { $($rule:ident $rule_name:literal),* $(,)? }
        productions { $($number:literal $production:ident of $owner:ident),* $(,)? }
        $(enum $choice:ident { $($variant:ident($held:ty)),* $(,)? })*
        $(struct $view:ident { $($accessor:ident: $gives:ty),* $(,)? })*
    ) => {
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/table/", $path, ".rs"));
        }
        use generated::*;

        // These are checked for their types, and never called.
        $(const _: for<'s> fn(&'s str) -> Result<Tree<'s, ast::$root<'static>>, Error> = $entry;)*
        const _: fn(TokenKind) = |kind| match kind { $(TokenKind::$kind)|* => {} };
        const _: fn(Rule) = |rule| match rule { $(Rule::$rule)|* => {} };
        const _: fn(Production) = |it| match it { $(Production::$production)|* => {} };
        $(const _: for<'t> fn(Node<'t>) = {
            fn uses<'t>(node: Node<'t>) {
                let view: ast::$choice<'t> = crate::names::view(ast::$choice::cast(node));
                let _: (std::ops::Range<usize>, &'t str) = (view.span(), view.text());
                match view {
                    $(ast::$choice::$variant(held) => { let _: $held = held; })*
                }
            }
            uses
        };)*
        $(const _: for<'t> fn(Node<'t>) = {
            fn uses<'t>(node: Node<'t>) {
                let view: ast::$view<'t> = crate::names::view(ast::$view::cast(node));
                let _: (std::ops::Range<usize>, &'t str) = (view.span(), view.text());
                let _: Node<'t> = view.node();
                $(let _: $gives = view.$accessor();)*
            }
            uses
        };)*

        #[test]
        fn kinds_rules_and_productions_are_the_same() {
            assert_eq!(TokenKind::ALL, [$(TokenKind::$kind),*]);
            assert_eq!([$(TokenKind::$kind.name()),*], [$($kind_name),*]);
            for kind in TokenKind::ALL {
                assert_eq!(kind.is_trivia(), matches!(kind, $(TokenKind::$trivia)|*), "{kind}");
            }
            assert_eq!(Rule::ALL, [$(Rule::$rule),*]);
            assert_eq!([$(Rule::$rule.name()),*], [$($rule_name),*]);
            assert_eq!(Production::ALL, [$(Production::$production),*]);
            for (production, number, rule) in [$((Production::$production, $number, Rule::$owner)),*] {
                assert_eq!((production.number(), production.rule()), (number, rule));
            }
        }
    };
}

/// Compiles only for the result of a `cast` to a view with the traits that views had.
pub fn view<T: Copy + std::fmt::Debug>(cast: Option<T>) -> T {
    cast.unwrap()
}

mod examples {
    mod fallback;
    mod indentation;
    mod interpolation;
    mod interpreter;
}

mod shipped {
    mod dot;
    mod expr;
    mod graphql;
    mod json;
    mod lua;
}

mod tests {
    mod contextual;
    mod dangling;
    mod exponential;
    mod lists;
    mod modes;
    mod names_defaults;
    mod names_rust;
    mod names_text;
    mod only_empty;
    mod operators;
    mod rewinds;
    mod shapes;
    mod wide_sets;
}

mod textbook {
    mod arithmetic;
    mod as_then_bs;
    mod bracket_list;
    mod epsilon_free;
    mod exercise_ll1;
    mod nested_optional;
    mod nullable_start;
    mod numeric;
    mod shift_reduce;
    mod simple;
    mod statements;
    mod while_factored;
}
