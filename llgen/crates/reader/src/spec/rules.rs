//! Reads the field `rules`: plain rules, `Operators`, `Inline` rules, templates and `Extend`.

use super::body::{self, Alternative, Node};
use super::model::{Entry, Extension, Rule, Template};
use super::reader::Reader;
use super::value::{Kind, Value};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::Fixity;
use llgen_model::limits;
use llgen_model::span::Span;
use llgen_model::suggest::closest;

const FIXITIES: [(&str, Fixity); 5] = [
    ("Left", Fixity::Left),
    ("Right", Fixity::Right),
    ("NonAssoc", Fixity::NonAssoc),
    ("Prefix", Fixity::Prefix),
    ("Postfix", Fixity::Postfix),
];

/// The value after a name in `rules`.
enum Form {
    Rule(Rule),
    Inline(Vec<Alternative>),
    Extend(Extension),
}

/// The entries of `rules`, by sort.
#[derive(Default)]
pub struct Rules {
    /// Those that have a node.
    pub rules: Vec<Entry<Rule>>,
    pub templates: Vec<Template>,
    pub extensions: Vec<Entry<Extension>>,
}

impl Reader<'_> {
    pub fn rules(&mut self, value: &Value) -> Rules {
        let (mut rules, mut templates, mut extensions) = (Vec::new(), Vec::new(), Vec::new());
        for Entry { name, value, span } in self.map("rule", value, Self::form) {
            let head = body::parse_head(&name).map_err(|error| self.diagnostics.push(error));
            let Ok((head, parameters)) = head else {
                self.has_all_names = false;
                continue;
            };
            let is_inline = matches!(value, Some(Form::Inline(_)));
            let alternatives = match value {
                Some(Form::Rule(rule)) if parameters.is_empty() => {
                    rules.push(Entry {
                        name,
                        value: Some(rule),
                        span,
                    });
                    continue;
                }
                Some(Form::Extend(extension)) => {
                    let value = match parameters.is_empty() {
                        true => Some(extension),
                        false => self.fail(template_extended(name.span)),
                    };
                    extensions.push(Entry { name, value, span });
                    continue;
                }
                None if parameters.is_empty() => {
                    rules.push(Entry {
                        name,
                        value: None,
                        span,
                    });
                    continue;
                }
                Some(Form::Inline(alternatives) | Form::Rule(Rule::Plain(alternatives))) => {
                    alternatives
                }
                Some(Form::Rule(Rule::Operators { .. })) => {
                    let error =
                        Diagnostic::new(Code::InvalidTemplate, "a template cannot be `Operators`")
                            .at(name.span, "a template has no node of its own")
                            .note("each operator makes a node of its rule")
.help("for an expression that varies with its place, use `flags`: `Left(\"[-no_in] 'in'\")`");
                    self.fail(error).unwrap_or_default()
                }
                None => Vec::new(),
            };
            // `Extend` can make a lone alternative one of several, so it keeps its own place.
            let extent = match &alternatives[..] {
                [only] if only.variant.is_none() => only.body.span,
                _ => span,
            };
            templates.push(Template {
                name: head,
                parameters,
                is_inline,
                body: Node::group(alternatives, extent),
                span,
            });
        }
        Rules {
            rules,
            templates,
            extensions,
        }
    }

    fn form(&mut self, value: &Value) -> Option<Form> {
        match &value.kind {
            Kind::Text(_) | Kind::List(_) => Some(Form::Rule(Rule::Plain(self.bodies(value)))),
            Kind::Tuple(name, items) if closest(&name.text, ["Inline"]).is_some() => {
                self.one_of("kind of rule", name, &["Inline"])?;
                let [bodies] = items.as_slice() else {
                    let error = Diagnostic::new(Code::InvalidField, "`Inline` takes one body")
                        .at(value.span, "")
                        .help(r#"put `|` between alternatives: `Inline("Name | 'record'")`"#);
                    return self.fail(error);
                };
                Some(Form::Inline(self.bodies(bodies)))
            }
            Kind::Tuple(name, _) | Kind::Struct(name, _)
                if closest(&name.text, ["Extend"]).is_some() =>
            {
                self.one_of("kind of rule", name, &["Extend"])?;
                Some(Form::Extend(self.extension(value)))
            }
            Kind::Struct(name, fields) => {
                // RON lets a struct leave out its name.
                if !name.text.is_empty() {
                    self.one_of("kind of rule", name, &["Operators", "Extend"])?;
                }
                let [operand, levels] = self.fields(fields, ["operand", "levels"]);
                let operand = self
                    .required(operand, "operand", name)
                    .map(|v| self.bodies(v));
                let levels = self.required(levels, "levels", name);
                let levels = levels.and_then(|value| self.list(value, Self::level));
                Some(Form::Rule(Rule::Operators {
                    operand: operand.unwrap_or_default(),
                    levels: levels.unwrap_or_default(),
                }))
            }
            _ => self.fail(self.expected("a rule", value).help(
                "a rule is a body in double quotes, a list of bodies, `Inline(..)`, or \
                 `Operators(operand: .., levels: [..])`; patterns belong in `tokens`",
            )),
        }
    }

    fn extension(&mut self, value: &Value) -> Extension {
        match &value.kind {
            Kind::Tuple(_, items) if items.len() == 1 => {
                Extension::Alternatives(self.bodies(&items[0]))
            }
            Kind::Struct(_, fields) => {
                let [operand, levels] = self.fields(fields, ["operand", "levels"]);
                let bodies = |reader: &mut Self, value: &Value| Some(reader.bodies(value));
                Extension::Operators {
                    operand: operand.map_or(Vec::new(), |v| self.bodies(v)),
                    levels: levels.map_or(Vec::new(), |v| self.map("variant", v, bodies)),
                }
            }
            _ => {
                let error = Diagnostic::new(Code::InvalidField, "`Extend` takes one body")
                    .at(value.span, "")
                    .help(r#"put `|` between alternatives: `Extend("'skip' | 'stop'")`"#);
                self.diagnostics.push(error);
                Extension::Alternatives(Vec::new())
            }
        }
    }

    fn level(&mut self, value: &Value) -> Option<(Fixity, Vec<Alternative>)> {
        let Kind::Tuple(name, items) = &value.kind else {
            return self.fail(self.expected(r#"a level such as `Left("'+' | '-'")`"#, value));
        };
        let index = self.one_of("kind of level", name, &FIXITIES.map(|(name, _)| name))?;
        let [bodies] = items.as_slice() else {
            let error = Diagnostic::new(
                Code::InvalidField,
                format!("`{}` takes one body", name.text),
            )
            .at(value.span, "")
            .help(format!(
                r#"put `|` between operators: `{}("'+' | '-'")`"#,
                name.text
            ));
            return self.fail(error);
        };
        Some((FIXITIES[index].1, self.bodies(bodies)))
    }

    /// The alternatives of a body or a list of bodies.
    pub fn bodies(&mut self, value: &Value) -> Vec<Alternative> {
        let bodies = match &value.kind {
            Kind::List(bodies) => bodies,
            _ => std::slice::from_ref(value),
        };
        if bodies.is_empty() {
            let error = Diagnostic::new(Code::InvalidField, "this list has no alternatives")
                .at(value.span, "")
                .help(r#"the body that matches no text is `"ε"`"#);
            self.diagnostics.push(error);
        }
        let mut alternatives = Vec::new();
        for body in bodies {
            // Passing the limit is one fault, however many bodies come after it.
            let text = self
                .text(body)
                .filter(|_| *self.body_parts <= limits::BODY_PARTS);
            match text.map(|text| body::parse(&text, self.body_parts)) {
                Some(Ok(more)) => alternatives.extend(more),
                Some(Err(error)) => self.diagnostics.push(error),
                None => {}
            }
        }
        alternatives
    }
}

pub fn template_extended(name: Span) -> Diagnostic {
    Diagnostic::new(Code::InvalidTemplate, "a template cannot be extended")
        .at(name, "")
        .help("define it again here, with all its alternatives")
}
