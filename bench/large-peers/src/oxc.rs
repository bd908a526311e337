//! oxc_parser, on a script. Each run has a new arena, as each of llgen's has a new tree.

use std::hint::black_box;

use oxc_allocator::Allocator;
use oxc_parser::Parser;
use oxc_span::SourceType;

pub fn accepts(text: &str) -> bool {
    let arena = Allocator::default();
    let parsed = black_box(Parser::new(&arena, text, SourceType::cjs()).parse());
    parsed.diagnostics.is_empty()
}
