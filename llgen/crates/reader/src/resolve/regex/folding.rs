//! Weighs the flag `i` before it is applied: `regex-syntax` folds a class one character at a time.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassSetBinaryOp, ClassSetItem, Flag};
use regex_syntax::hir::{Class, HirKind};

use super::syntax::parse;

const EVERY_CHARACTER: usize = char::MAX as usize + 1;

/// An estimate from above of the characters that translating `pattern` folds.
pub fn characters(pattern: &str) -> usize {
    // Most regexes have no flag, and need not be parsed again.
    if !pattern.contains('?') || !pattern.contains('i') {
        return 0;
    }
    let scale = Scale {
        pattern,
        ignores_case: false,
        characters: 0,
    };
    let weight = parse(pattern)
        .ok()
        .and_then(|ast| ast::visit(&ast, scale).ok());
    weight.unwrap_or(0)
}

struct Scale<'a> {
    pattern: &'a str,
    /// Whether the flag has been set anywhere so far.
    ignores_case: bool,
    characters: usize,
}

impl Scale<'_> {
    /// The characters in the class such as `\p{L}` at `span`.
    fn named(&self, span: &ast::Span, is_negated: bool) -> usize {
        if is_negated {
            return EVERY_CHARACTER;
        }
        let hir = regex_syntax::parse(&self.pattern[span.start.offset..span.end.offset]);
        match hir.as_ref().map(|hir| hir.kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => class.iter().map(|r| r.len()).sum(),
            _ => 0,
        }
    }

    fn add(&mut self, characters: impl FnOnce(&Self) -> usize) -> Result<(), Infallible> {
        if self.ignores_case {
            self.characters = self.characters.saturating_add(characters(self));
        }
        Ok(())
    }
}

impl ast::Visitor for Scale<'_> {
    type Output = usize;
    type Err = Infallible;

    fn finish(self) -> Result<usize, Infallible> {
        Ok(self.characters)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let flags = match ast {
            Ast::ClassUnicode(class) => {
                return self.add(|scale| scale.named(&class.span, class.is_negated()));
            }
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.ignores_case |=
            flags.and_then(|flags| flags.flag_state(Flag::CaseInsensitive)) == Some(true);
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        self.add(|scale| match item {
            ClassSetItem::Range(range) => range.end.c as usize - range.start.c as usize,
            ClassSetItem::Perl(class) => scale.named(&class.span, class.negated),
            ClassSetItem::Unicode(class) => scale.named(&class.span, class.is_negated()),
            ClassSetItem::Ascii(class) if class.negated => EVERY_CHARACTER,
            ClassSetItem::Bracketed(_) => EVERY_CHARACTER,
            _ => 0,
        })
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Result<(), Infallible> {
        self.add(|_| EVERY_CHARACTER)
    }
}
