//! Runs automata through the runtime's table path.

mod agreement;
mod case;
mod cases;
mod linear;
mod naive;
mod random;

use llgen_runtime::__private::{
    Kind, Lexeme, LexerTables, Matcher, Mode, NoScanner, RawToken, Switch,
};

use llgen_model::grammar::Grammar;
use naive::Context;

fn read(text: &str) -> Option<Grammar> {
    let source = llgen_model::source::Source::new("test.ron", text);
    llgen_reader::read::read(&source, &mut Vec::new())
}

/// The tokens of `text`, for a parser that can take what [`Context`] says.
fn tokens(tables: &LexerTables, text: &str) -> Vec<RawToken> {
    let mut matcher = Matcher::<NoScanner>::new(tables, text);
    let (mut tokens, mut modes, mut start) = (Vec::new(), Vec::new(), 0);
    loop {
        let (context, mode) = (Context(start), modes.last().copied().unwrap_or(Mode::MAIN));
        let can_take = &mut |kind| {
            assert!(tables.is_contested(kind));
            context.can_take(kind)
        };
        let Lexeme { kind, end, switch } =
            matcher.in_context(start, mode, context.follows_trivia(), can_take);
        if kind == Kind::END {
            assert_eq!((start, end), (text.len(), text.len()));
            return tokens;
        }
        assert_eq!(switch, tables.switch(mode, kind));
        if let Some(Switch::Pop | Switch::Replace(_)) = switch {
            modes.pop();
        }
        if let Some(Switch::Push(mode) | Switch::Replace(mode)) = switch {
            modes.push(mode);
        }
        tokens.push(RawToken { kind, start, end });
        start = end;
    }
}
