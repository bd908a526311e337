//! Reads the forms of a token.

use super::body::Node;
use super::model::{Derivation, Pattern, Switch, Token};
use super::reader::{Reader, replace};
use super::text::Text;
use super::value::{Kind, Value};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::Availability;
use llgen_model::span::Name;

/// Each form, with an example of it.
const FORMS: [(&str, &str); 13] = [
    ("Literal", r#"Literal("+")"#),
    ("Regex", r#"Regex(r"[0-9]+")"#),
    ("Fenced", r#"Fenced(open: "/*", close: "*/")"#),
    ("Nested", r#"Nested(open: "/*", close: "*/")"#),
    ("Skip", r#"Skip(Regex(r"\s+"))"#),
    ("Push", r#"Push("mode", Literal("{"))"#),
    ("Pop", r#"Pop(Literal("}"))"#),
    ("Switch", r#"Switch("mode", Literal("="))"#),
    ("Contextual", r#"Contextual(Literal(">>"))"#),
    ("Adjacent", r#"Adjacent(Literal("("))"#),
    ("External", "External"),
    ("Implied", r#"Implied("@new_line | &'}' | $")"#),
    ("Declared", r#"Declared("Name")"#),
];

impl Reader<'_> {
    pub fn token(&mut self, value: &Value) -> Option<Token> {
        let (name, items, fields) = match &value.kind {
            Kind::Word(name) => (name, None, None),
            Kind::Tuple(name, items) => (name, Some(items.as_slice()), None),
            Kind::Struct(name, fields) => (name, None, Some(fields.as_slice())),
            Kind::Text(text) => return self.fail(self.bare_string(text, value)),
            _ => return self.fail(self.expected(r#"a token such as `Literal("+")`"#, value)),
        };
        let (form, example) = FORMS[self.one_of("kind of token", name, &FORMS.map(|f| f.0))?];
        let mut derivation = None;
        let pattern = match (form, items, fields) {
            ("Skip", Some([inner]), _) => return self.skipped(name, inner),
            ("Pop", Some([inner]), _) => return self.switching(name, Some(Switch::Pop), inner),
            ("Push", Some([mode, inner]), _) => {
                let switch = self.text(mode).map(Switch::Push);
                return self.switching(name, switch, inner);
            }
            ("Switch", Some([mode, inner]), _) => {
                let switch = self.text(mode).map(Switch::Replace);
                return self.switching(name, switch, inner);
            }
            ("Contextual", Some([inner]), _) => {
                return self.contextual(name, Availability::Contextual, inner);
            }
            ("Adjacent", Some([inner]), _) => {
                return self.contextual(name, Availability::Adjacent, inner);
            }
            ("External", None, None) => None,
            ("Implied", Some([guards]), _) => {
                derivation = Some(Derivation::Implied(Node::group(
                    self.bodies(guards),
                    guards.span,
                )?));
                None
            }
            ("Declared", Some([base]), _) => {
                derivation = Some(Derivation::Declared(self.text(base)?));
                None
            }
            ("Literal", Some([text]), _) => Some(Pattern::Literal(self.text(text)?)),
            ("Regex", Some([text]), _) => Some(Pattern::Regex(self.text(text)?)),
            ("Fenced", _, Some(fields)) => {
                let [open, close, tag] = self.fields(fields, ["open", "close", "tag"]);
                let (open, close) = self.fences(name, open, close)?;
                let tag = tag.map_or(Some(None), |tag| self.text(tag).map(Some))?;
                Some(Pattern::Fenced { open, close, tag })
            }
            ("Nested", _, Some(fields)) => {
                let [open, close] = self.fields(fields, ["open", "close"]);
                let (open, close) = self.fences(name, open, close)?;
                Some(Pattern::Nested { open, close })
            }
            _ => {
                let error = Diagnostic::new(
                    Code::InvalidToken,
                    format!("`{form}` is not written this way"),
                )
                .at(value.span, "")
                .help(format!("write it like `{example}`"));
                return self.fail(error);
            }
        };
        Some(Token {
            pattern,
            derivation,
            span: value.span,
            skip: false,
            switch: None,
            availability: Availability::Always,
        })
    }

    fn bare_string(&self, text: &Text, value: &Value) -> Diagnostic {
        // `+`, `+=` and `||` are operators.
        let is_operator =
            text.value.len() <= 2 && text.value.bytes().all(|b| b.is_ascii_punctuation());
        let is_regex = !is_operator && text.value.contains(['[', '\\', '|', '*', '+', '?']);
        let wrap = |form| replace(value.span, format!("{form}({})", self.written(value)));
        let error = Diagnostic::new(
            Code::InvalidToken,
            "a token must say how its string is matched",
        )
        .at(value.span, "is this fixed text or a pattern?");
        match is_regex {
            true => error
                .help_with_edits("for a pattern, write `Regex`", wrap("Regex"))
                .help_with_edits("or, for fixed text, write `Literal`", wrap("Literal")),
            false => error.help_with_edits("for fixed text, write `Literal`", wrap("Literal")),
        }
    }

    fn fences(
        &mut self,
        owner: &Name,
        open: Option<&Value>,
        close: Option<&Value>,
    ) -> Option<(Text, Text)> {
        let open = self
            .required(open, "open", owner)
            .and_then(|v| self.text(v));
        let close = self
            .required(close, "close", owner)
            .and_then(|v| self.text(v));
        open.zip(close)
    }

    /// The token inside a `wrapper` such as `Skip`.
    fn wrapped(&mut self, wrapper: &Name, inner: &Value) -> Option<Token> {
        let token = self.token(inner)?;
        let (form, label) = match token.derivation {
            None => return Some(token),
            Some(Derivation::Implied(_)) => {
                ("an `Implied`", "the parser supplies this, not the lexer")
            }
            Some(Derivation::Declared(_)) => {
                ("a `Declared`", "this is lexed as the token that it names")
            }
        };
        let title = format!("`{}` cannot hold {form} token", wrapper.text);
        self.fail(Diagnostic::new(Code::InvalidToken, title).at(token.span, label))
    }

    fn skipped(&mut self, skip: &Name, inner: &Value) -> Option<Token> {
        let mut token = self.wrapped(skip, inner)?;
        if token.availability != Availability::Always {
            return self.fail(contextual_trivia(skip));
        }
        if std::mem::replace(&mut token.skip, true) {
            let error = Diagnostic::new(Code::InvalidToken, "this token is skipped twice");
            self.diagnostics
                .push(error.at(skip.span, "one `Skip` is enough"));
        }
        Some(token)
    }

    fn contextual(
        &mut self,
        name: &Name,
        availability: Availability,
        inner: &Value,
    ) -> Option<Token> {
        let mut token = self.wrapped(name, inner)?;
        if token.skip {
            return self.fail(contextual_trivia(name));
        }
        if token.pattern.is_none() {
            let error = Diagnostic::new(
                Code::InvalidToken,
                "an `External` token cannot be contextual",
            )
            .at(name.span, "only llgen's lexer asks the parser")
            .at(token.span, "this comes from your own lexer");
            return self.fail(error);
        }
        if std::mem::replace(&mut token.availability, availability) != Availability::Always {
            let error = Diagnostic::new(Code::InvalidToken, "this token is made contextual twice")
                .at(name.span, "once is enough")
                .note("an `Adjacent` token is contextual too");
            return self.fail(error);
        }
        Some(token)
    }

    fn switching(&mut self, name: &Name, switch: Option<Switch>, inner: &Value) -> Option<Token> {
        let mut token = self.wrapped(name, inner)?;
        if let Some((_, other)) = token.switch {
            let error =
                Diagnostic::new(Code::InvalidToken, "a token can change the mode only once")
                    .at(name.span, "one change")
                    .at(other, "another");
            return self.fail(error);
        }
        if token.pattern.is_none() {
            let error = Diagnostic::new(
                Code::InvalidToken,
                "an `External` token cannot change the mode",
            )
            .at(name.span, "modes belong to llgen's lexer")
            .at(token.span, "this comes from your own lexer");
            return self.fail(error);
        }
        token.switch = Some((switch?, name.span));
        Some(token)
    }
}

fn contextual_trivia(wrapper: &Name) -> Diagnostic {
    Diagnostic::new(Code::InvalidToken, "a skipped token cannot be contextual")
        .at(wrapper.span, "")
        .note("a contextual token exists only where a rule can take it, and no rule takes a skipped one")
        .help("to skip text only in some places, put the token in a mode")
}
