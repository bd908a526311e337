//! Reads one `.g4` file into the model, with the parser that `antlr.ron` describes.

mod advice;
mod comments;
mod escapes;
mod rules;
mod slips;

mod antlr {
    include!(concat!(env!("OUT_DIR"), "/antlr.rs"));
}

use std::ops::Range;

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::limits;
use llgen_model::span::{Name, Span};

use self::antlr::ast::{File, Prequel, Setting};
use self::antlr::{Parser, Token, TokenKind};
use self::comments::CommentQueue;
use crate::model::{DEFAULT_MODE, Grammar, Kind};
use crate::report::Report;

/// Bounds the recursion of every stage. A group opens four rules of `antlr.ron`.
const OPEN_RULES: usize = 4 * limits::BODY_DEPTH;
/// The most characters of embedded code that a comment in the output quotes.
const QUOTED_CODE: usize = 60;

/// Reads the file of `report` that begins at the offset `start`.
///
/// `None` after an error in the syntax. Other errors are reported and passed over.
pub fn read(start: usize, report: &mut Report) -> Option<Grammar> {
    let text = report.source.file_at(start).text.to_owned();
    let tree = match Parser::new().max_depth(OPEN_RULES).parse(&text) {
        Ok(tree) => tree,
        Err(error) => {
            report.add(
                slips::explain(&error, &text, report.source.file_at(start).name).shifted(start),
            );
            return None;
        }
    };
    let comments = tree
        .tokens()
        .filter(|token| token.kind() == TokenKind::Comment);
    let mut reader = Reader {
        text: &text,
        start,
        comments: CommentQueue::new(&text, comments.map(Token::span)),
        remarks: Vec::new(),
        report,
    };
    Some(reader.file(tree.ast()))
}

struct Reader<'a> {
    text: &'a str,
    /// The offset of this file among all files.
    start: usize,
    comments: CommentQueue<'a>,
    /// Comments on the code that was left out since they were last taken.
    remarks: Vec<String>,
    report: &'a mut Report,
}

impl Reader<'_> {
    fn file(&mut self, file: File<'_>) -> Grammar {
        let mut grammar = Grammar {
            name: self.name(file.header().name()),
            kind: match file.header().kind().map(Token::text) {
                Some("lexer") => Kind::Lexer,
                Some(_) => Kind::Parser,
                None => Kind::Combined,
            },
            header: self.comments.until(file.header().span().end),
            footer: Vec::new(),
            imports: Vec::new(),
            vocabulary: None,
            ignore_case: false,
            declared_tokens: Vec::new(),
            parser_rules: Vec::new(),
            lexer_rules: Vec::new(),
        };
        for prequel in file.prequel() {
            self.prequel(prequel, &mut grammar);
            grammar
                .header
                .extend(self.comments.until(prequel.span().end));
        }
        grammar.header.append(&mut self.remarks);
        for rule in file.rule() {
            self.rule(rule, DEFAULT_MODE, &mut grammar);
        }
        for mode in file.mode() {
            for rule in mode.rule() {
                self.rule(rule, mode.name().text(), &mut grammar);
            }
        }
        grammar.footer = self.comments.until(self.text.len());
        grammar
    }

    fn prequel(&mut self, prequel: Prequel<'_>, grammar: &mut Grammar) {
        match prequel {
            Prequel::Options(options) => {
                for setting in options.setting() {
                    self.setting(setting, grammar);
                }
            }
            Prequel::Imports(list) => {
                let names = list.import().map(|import| self.name(import.grammar()));
                grammar.imports.extend(names);
            }
            Prequel::Tokens(list) => {
                let names = list.name().map(|name| self.name(name));
                grammar.declared_tokens.extend(names);
            }
            // Every channel but the default one is skipped, whatever its name.
            Prequel::Channels(_) => {}
            Prequel::NamedAction(action) => self.leave_out(Embedded::Action, action.span()),
        }
    }

    fn setting(&mut self, setting: Setting<'_>, grammar: &mut Grammar) {
        let value = setting.value();
        match setting.name().text() {
            "tokenVocab" => {
                grammar.vocabulary = Some(Name {
                    text: value.text().trim_matches('\'').to_owned(),
                    span: self.span(value.span()),
                });
            }
            "caseInsensitive" => grammar.ignore_case = value.text() == "true",
            "superClass" => self.leave_out(Embedded::BaseClass, setting.span()),
            // The others concern only the code that ANTLR generates.
            _ => {}
        }
    }

    fn leave_out(&mut self, embedded: Embedded, range: Range<usize>) {
        let code = &self.text[range.clone()];
        let (what, advice) = match embedded {
            Embedded::Action => ("this action", "do its work in a walk over the tree"),
            Embedded::Predicate { is_in_lexer } => {
                ("this predicate", advice::for_predicate(code, is_in_lexer))
            }
            Embedded::Variables => (
                "this list of variables",
                "work the values out in a walk over the tree",
            ),
            Embedded::BaseClass => (
                "the base class",
                "if it adds tokens or changes them, use `layout` or a lexer of your own",
            ),
        };
        let warning = Diagnostic::new(Code::EmbeddedCode, format!("{what} is left out"));
        // A long block is shown by its first line.
        let first_line = range.start..range.start + code.find('\n').unwrap_or(code.len());
        let label = match embedded {
            Embedded::Predicate { .. } => "the grammar now acts as if it were always true",
            _ => "an llgen grammar holds no code",
        };
        self.report
            .add(warning.at(self.span(first_line), label).help(advice));

        let words = Vec::from_iter(code.split_whitespace()).join(" ");
        self.remarks
            .push(match words.char_indices().nth(QUOTED_CODE) {
                Some((end, _)) => format!("// Left out: {} ...", &words[..end]),
                None => format!("// Left out: {words}"),
            });
    }

    fn invalid(&mut self, range: Range<usize>, title: &str, label: &str) {
        let error = Diagnostic::new(Code::InvalidAntlr, title);
        self.report.add(error.at(self.span(range), label));
    }

    fn name(&self, token: Token<'_>) -> Name {
        Name {
            text: token.text().to_owned(),
            span: self.span(token.span()),
        }
    }

    fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.start + range.start, self.start + range.end)
    }
}

/// The forms that code in ANTLR's target language takes.
#[derive(Clone, Copy)]
enum Embedded {
    Action,
    Predicate {
        is_in_lexer: bool,
    },
    /// Arguments, `returns` and `locals`.
    Variables,
    BaseClass,
}
