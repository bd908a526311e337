//! A lexer that turns line breaks and indentation into tokens.
//!
//! It leaves the other tokens to the generated `tokenize`, though it could as well find them itself.

use std::ops::Range;

use crate::script::{self, TokenKind};

pub type Tokens = Vec<(TokenKind, Range<usize>)>;

/// The tokens of `source`, or the number of a line that lines up with no block around it.
pub fn tokens(source: &str) -> Result<Tokens, usize> {
    let mut tokens = Tokens::new();
    // The indentation of each open block, which begins with that of the block around it.
    let mut blocks = vec![""];
    // Where the latest token ended, unless there is none yet.
    let mut end = None;

    // Trivia is left out. The tree still has its text, as the gaps between tokens.
    for token in script::tokenize(source).filter(|token| !token.kind().is_trivia()) {
        let start = token.span().start;
        let gap = &source[end.unwrap_or(0)..start];
        if end.is_none() || gap.contains('\n') {
            tokens.extend(end.map(|end| (TokenKind::Newline, end..end)));
            let indentation = gap.rsplit(['\n', '\u{feff}']).next().unwrap_or(gap);
            let depth = blocks.len();
            while blocks
                .pop_if(|block| !indentation.starts_with(*block))
                .is_some()
            {
                tokens.push((TokenKind::Dedent, start..start));
            }
            if blocks.last() != Some(&indentation) {
                if blocks.len() < depth {
                    return Err(1 + source[..start].matches('\n').count());
                }
                blocks.push(indentation);
                tokens.push((TokenKind::Indent, start..start));
            }
        }
        tokens.push((token.kind(), token.span()));
        end = Some(token.span().end);
    }

    if let Some(end) = end {
        tokens.push((TokenKind::Newline, end..end));
        tokens.extend(blocks[1..].iter().map(|_| (TokenKind::Dedent, end..end)));
    }
    Ok(tokens)
}
