//! Reads the field `layout`.

use super::model::{Layout, Reference};
use super::reader::Reader;
use super::value::{Kind, Value};
use llgen_model::diagnostic::{Code, Diagnostic};

impl Reader<'_> {
    pub fn layout(&mut self, value: &Value) -> Option<Layout> {
        let layout = self.layout_fields(value);
        // It declares tokens, whose uses would be further faults.
        self.has_all_names &= layout.is_some();
        layout
    }

    fn layout_fields(&mut self, value: &Value) -> Option<Layout> {
        let (name, fields) = self.structure(value, "Layout", r#"`Layout(newline: "Newline")`"#)?;
        let names = [
            "newline",
            "indent",
            "dedent",
            "ignore_inside",
            "resume_inside",
            "after",
            "joiners",
        ];
        let [
            newline,
            indent,
            dedent,
            ignore_inside,
            resume_inside,
            after,
            joiners,
        ] = self.fields(fields, names);
        let newline = self.required(newline, "newline", name);
        let newline = newline.and_then(|value| self.text(value));
        let ignore_inside = ignore_inside.and_then(|value| self.list(value, Self::brackets));
        let resume_inside = resume_inside.and_then(|value| self.list(value, Self::brackets));
        let after = after.and_then(|value| self.line_enders(value));
        let joiners = joiners.and_then(|value| self.list(value, Self::reference));
        let indentation = match (indent, dedent) {
            (Some(indent), Some(dedent)) => Some((self.text(indent)?, self.text(dedent)?)),
            (None, None) => None,
            (Some(alone), None) | (None, Some(alone)) => {
                let missing = if indent.is_some() { "dedent" } else { "indent" };
                let error =
                    Diagnostic::new(Code::InvalidLayout, "`indent` and `dedent` go together");
                return self.fail(error.at(alone.span, format!("this needs `{missing}: ..` too")));
            }
        };
        Some(Layout {
            span: name.span,
            newline: newline?,
            indentation,
            ignore_inside: ignore_inside.unwrap_or_default(),
            resume_inside: resume_inside.unwrap_or_default(),
            after,
            joiners: joiners.unwrap_or_default(),
        })
    }

    fn brackets(&mut self, value: &Value) -> Option<(Reference, Reference)> {
        if let Kind::Tuple(name, items) = &value.kind
            && let ("", [opener, closer]) = (name.text.as_str(), items.as_slice())
        {
            let (opener, closer) = (self.reference(opener), self.reference(closer));
            return opener.zip(closer);
        }
        self.fail(self.expected(
            r#"an opener and its closer, such as `("'('", "')'")`"#,
            value,
        ))
    }

    fn line_enders(&mut self, value: &Value) -> Option<Vec<Reference>> {
        if matches!(&value.kind, Kind::List(items) if items.is_empty()) {
            let error = Diagnostic::new(Code::InvalidLayout, "no line end would count")
                .at(
                    value.span,
                    "a line end counts only after the tokens in this list",
                )
                .help("list some tokens, or leave `after` out so that every line end counts");
            return self.fail(error);
        }
        self.list(value, Self::reference)
    }
}
