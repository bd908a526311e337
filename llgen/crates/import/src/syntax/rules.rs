//! Reads the rules of a `.g4` file.

use std::ops::Range;

use super::antlr::Token;
use super::antlr::ast::{self, Attribute, Element};
use super::escapes::{self, Malformed};
use super::{Embedded, Reader};
use crate::charset::CharSet;
use crate::comments::Comments;
use crate::expr::{Count, Expr, Mark};
use crate::model::{
    Alternative, Atom, AtomKind, Command, CommandKind, Grammar, LexerRule, ParserRule,
    is_token_name,
};

impl Reader<'_> {
    pub(super) fn rule(&mut self, rule: ast::Rule<'_>, mode: &str, grammar: &mut Grammar) {
        let name = self.name(rule.name());
        let above = self.comments.above(rule.span().start);
        let mut comments = Comments { above, after: None };
        let ignore_case = self.attributes(rule);
        comments.above.append(&mut self.remarks);
        if is_token_name(&name.text) {
            let (body, commands) = self.lexer_body(rule.alternatives());
            comments.absorb(self.comments_within(rule.span()));
            grammar.lexer_rules.push(LexerRule {
                name,
                comments,
                mode: mode.to_owned(),
                is_fragment: rule.fragment().is_some(),
                ignore_case,
                alias: alias(rule.alternatives(), &body),
                body,
                commands,
            });
        } else {
            let alternatives = rule.alternatives().alternative();
            let alternatives = alternatives.map(|a| self.parser_alternative(a)).collect();
            comments.absorb(self.comments_within(rule.span()));
            grammar.parser_rules.push(ParserRule {
                name,
                comments,
                alternatives,
            });
        }
    }

    /// Reports the code around the rule's body, and returns its option `caseInsensitive`.
    fn attributes(&mut self, rule: ast::Rule<'_>) -> Option<bool> {
        let mut ignore_case = None;
        for attribute in rule.attribute() {
            match attribute {
                Attribute::Variables(list) => self.leave_out(Embedded::Variables, list.span()),
                Attribute::NamedAction(action) => self.leave_out(Embedded::Action, action.span()),
                Attribute::Throws(_) => {}
                Attribute::Options(options) => {
                    let mut settings = options.setting();
                    let setting = settings.find(|s| s.name().text() == "caseInsensitive");
                    ignore_case = setting.map(|s| s.value().text() == "true").or(ignore_case);
                }
            }
        }
        for handler in rule.handler() {
            self.leave_out(Embedded::Action, handler.span());
        }
        ignore_case
    }

    /// The comments and remarks that are still waiting at the end of `range`.
    fn comments_within(&mut self, range: Range<usize>) -> Comments {
        let mut above = self.comments.until(range.end);
        above.append(&mut self.remarks);
        let after = self.comments.after(range.end);
        Comments { above, after }
    }

    fn lexer_body(&mut self, list: ast::Alternatives<'_>) -> (Expr<Atom>, Vec<Command>) {
        match Vec::from_iter(list.alternative())[..] {
            [only] => {
                let commands = only.command().filter_map(|c| self.command(c)).collect();
                (self.sequence(only, RuleKind::Lexer), commands)
            }
            _ => (self.choice(list, RuleKind::Lexer), Vec::new()),
        }
    }

    fn command(&mut self, command: ast::Command<'_>) -> Option<Command> {
        let argument = command.argument().map(|token| token.text().to_owned());
        // ANTLR takes `Skip` for `skip`, and so on.
        let name = command.name().text().to_lowercase();
        let kind = match (name.as_str(), argument) {
            ("skip", None) => CommandKind::Skip,
            ("more", None) => CommandKind::More,
            ("popmode", None) => CommandKind::PopMode,
            ("channel", Some(name)) => CommandKind::Channel(name),
            ("type", Some(name)) => CommandKind::Type(name),
            ("mode", Some(name)) => CommandKind::Mode(name),
            ("pushmode", Some(name)) => CommandKind::PushMode(name),
            _ => {
                let known = "expected `skip`, `more`, `popMode`, `channel(..)`, `type(..)`, \
                             `mode(..)` or `pushMode(..)`";
                self.invalid(command.span(), "this is not a lexer command", known);
                return None;
            }
        };
        let span = self.span(command.span());
        Some(Command { kind, span })
    }

    fn parser_alternative(&mut self, alternative: ast::Alternative<'_>) -> Alternative {
        let options = alternative.element_options().into_iter();
        let is_right_associative = options.flat_map(|o| o.element_option()).any(|option| {
            option.name().map(Token::text).eq(["assoc"])
                && option
                    .value()
                    .is_some_and(|value| value.text().trim_matches('\'') == "right")
        });
        self.refuse_commands(alternative);
        Alternative {
            span: self.span(alternative.span()),
            ends_in_group: atoms(alternative)
                .last()
                .is_some_and(|it| matches!(it, ast::Atom::Group(_))),
            body: self.sequence(alternative, RuleKind::Parser),
            variant: alternative.variant().map(|name| name.text().to_owned()),
            is_right_associative,
            comments: self.comments_within(alternative.span()),
        }
    }

    fn refuse_commands(&mut self, alternative: ast::Alternative<'_>) {
        if let Some(command) = alternative.command().next() {
            let label = "it must end a lexer rule that has one alternative; write `(a | b) -> ..`";
            self.invalid(command.span(), "a command cannot stand here", label);
        }
    }

    fn choice(&mut self, list: ast::Alternatives<'_>, kind: RuleKind) -> Expr<Atom> {
        Expr::choice(list.alternative().map(|alternative| {
            self.refuse_commands(alternative);
            self.sequence(alternative, kind)
        }))
    }

    fn sequence(&mut self, alternative: ast::Alternative<'_>, kind: RuleKind) -> Expr<Atom> {
        Expr::sequence(
            alternative
                .element()
                .map(|element| self.element(element, kind)),
        )
    }

    fn element(&mut self, element: Element<'_>, kind: RuleKind) -> Expr<Atom> {
        let element = match element {
            Element::Match(element) => element,
            Element::Code(code) => {
                match code.predicate() {
                    Some(_) => self.leave_out(
                        Embedded::Predicate {
                            is_in_lexer: kind == RuleKind::Lexer,
                        },
                        code.span(),
                    ),
                    None => self.leave_out(Embedded::Action, code.span()),
                }
                return Expr::EMPTY;
            }
        };
        let mut expr = self.atom(element.atom(), kind);
        if let Some(not) = element.not() {
            expr = Expr::Leaf(Atom {
                kind: AtomKind::Not(Box::new(expr)),
                span: self.span(not.span().start..element.atom().span().end),
            });
        }
        if let (Some(label), RuleKind::Parser) = (element.label(), kind) {
            expr = expr.labelled(label.text().to_owned());
        }
        let count = match element.mark().map(Token::text) {
            Some("?") => Count::Optional,
            Some("*") => Count::ZeroOrMore,
            Some(_) => Count::OneOrMore,
            None => return expr,
        };
        let is_lazy = element.lazy().is_some();
        expr.repeat(Mark { count, is_lazy })
    }

    fn atom(&mut self, atom: ast::Atom<'_>, kind: RuleKind) -> Expr<Atom> {
        let read = match atom {
            ast::Atom::Group(group) => {
                for action in group.named_action() {
                    self.leave_out(Embedded::Action, action.span());
                }
                return self.choice(group.alternatives(), kind);
            }
            ast::Atom::Call(call) => {
                self.leave_out(Embedded::Variables, call.arguments().span());
                Ok(AtomKind::Name(call.callee().text().to_owned()))
            }
            ast::Atom::Brackets(set) => escapes::set(set.text()).map(AtomKind::Set),
            ast::Atom::Name(name) => Ok(match name.name().text() {
                "EOF" => AtomKind::End,
                name => AtomKind::Name(name.to_owned()),
            }),
            ast::Atom::Text(text) => literal_or_range(text),
            ast::Atom::Any(_) => Ok(AtomKind::Any),
        };
        match read {
            Ok(kind) => Expr::Leaf(Atom {
                kind,
                span: self.span(atom.span()),
            }),
            Err(Malformed(why)) => {
                self.invalid(atom.span(), "this literal or set cannot be read", &why);
                Expr::EMPTY
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RuleKind {
    Lexer,
    Parser,
}

fn atoms(alternative: ast::Alternative<'_>) -> impl Iterator<Item = ast::Atom<'_>> {
    alternative.element().filter_map(|element| match element {
        Element::Match(element) => Some(element.atom()),
        Element::Code(_) => None,
    })
}

/// The literal that is the whole `body` of a lexer rule, if ANTLR lets it stand for that rule. It
/// does not if the literal is in brackets, or the rule has three commands or two with arguments.
fn alias(list: ast::Alternatives<'_>, body: &Expr<Atom>) -> Option<String> {
    let only = list.alternative().next()?;
    let with_arguments = only.command().filter(|it| it.argument().is_some()).count();
    let is_plain = only.command().count() <= 2 && with_arguments <= 1;
    match (body, atoms(only).next()?) {
        (
            Expr::Leaf(Atom {
                kind: AtomKind::Literal(text),
                ..
            }),
            ast::Atom::Text(_),
        ) if is_plain => Some(text.clone()),
        _ => None,
    }
}

fn literal_or_range(text: ast::AtomText<'_>) -> Result<AtomKind, Malformed> {
    let first = escapes::literal(text.first().text())?;
    let Some(last) = text.last() else {
        // A literal with a surrogate in it matches nothing, as the empty set does.
        let literal: Option<String> = first.into_iter().map(char::from_u32).collect();
        return Ok(literal.map_or(AtomKind::Set(CharSet::default()), AtomKind::Literal));
    };
    match (&first[..], &escapes::literal(last.text())?[..]) {
        (&[first], &[last]) => Ok(AtomKind::Set(CharSet::of(escapes::range(first, last)?))),
        _ => Err(Malformed(
            "each end of a range must be one character".into(),
        )),
    }
}
