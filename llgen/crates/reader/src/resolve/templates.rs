//! What makes a template, or a use of one, sound. An `Inline` rule is a template without parameters.

use crate::spec::{Node, NodeKind, Template};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::limits;
use llgen_model::span::{Name, Span};

/// One use of a template: what its parameters stand for.
pub struct Scope<'a, 's> {
    pub template: &'a Template,
    pub arguments: &'a [Node],
    /// The template that the use and its arguments are written in.
    pub caller: Option<&'s Scope<'a, 's>>,
}

impl Scope<'_, '_> {
    /// Which parameter `name` is.
    pub fn position(&self, name: &Name) -> Option<usize> {
        let mut parameters = self.template.parameters.iter();
        parameters.position(|parameter| parameter.text == name.text)
    }

    /// Checks that the use can be written out.
    pub fn check(&self, used_at: Span) -> Result<(), Diagnostic> {
        let Template {
            name, parameters, ..
        } = self.template;
        if self.arguments.len() != parameters.len() {
            let count = |n: usize| format!("{n} argument{}", if n == 1 { "" } else { "s" });
            let title = format!("`{}` takes {}", name.text, count(parameters.len()));
            let head = parameters
                .iter()
                .fold(name.span, |head, last| head.to(last.span));
            let label = format!("this gives {}", count(self.arguments.len()));
            let mut error = Diagnostic::new(Code::InvalidTemplate, title)
                .at(used_at, label)
                .at(head, "defined here");
            if self.arguments.is_empty() {
                let names = Vec::from_iter(parameters.iter().map(|it| &*it.text)).join(", ");
                let spelling = format!("{}<{names}>", name.text);
                error = error.help(format!("arguments go in angle brackets: `{spelling}`"));
            }
            return Err(error);
        }
        let mut callers = std::iter::successors(self.caller, |scope| scope.caller);
        if callers.any(|caller| caller.template.name == *name) {
            let title = format!("the {} `{}` uses itself", self.template.kind(), name.text);
            return Err(Diagnostic::new(Code::InvalidTemplate, title)
                .at(used_at, "writing this out would never end")
                .note("a template or an `Inline` rule is replaced by its body wherever it is used")
                .help("let the recursion pass through an ordinary rule, or use a repeat")
                .help("or, for a rule that varies with its place, use `flags`: `expr[+no_in]`"));
        }
        Ok(())
    }
}

/// Checks that the body uses every parameter. An argument is checked only where it is put in.
pub fn check_parameters(template: &Template) -> Result<(), Diagnostic> {
    let Some(body) = &template.body else {
        return Ok(());
    };
    let is_used = |parameter: &Name| {
        body.descendants().any(|node| {
            matches!(&node.kind, NodeKind::Name(name) | NodeKind::Use(name, _) if name.text == parameter.text)
        })
    };
    match template
        .parameters
        .iter()
        .find(|parameter| !is_used(parameter))
    {
        Some(parameter) => {
            let title = format!(
                "`{}` does not use its parameter `{}`",
                template.name.text, parameter.text
            );
            Err(Diagnostic::new(Code::InvalidTemplate, title)
                .at(parameter.span, "")
                .help("use it in the body, or remove it"))
        }
        None => Ok(()),
    }
}

pub fn unused(template: &Template) -> Diagnostic {
    let title = format!(
        "the {} `{}` is never used",
        template.kind(),
        template.name.text
    );
    Diagnostic::new(Code::UnusedRule, title)
        .at(template.name.span, "")
        .help("use it in a rule, or remove it")
}

pub fn not_a_template(name: &Name) -> Diagnostic {
    Diagnostic::new(
        Code::InvalidTemplate,
        format!("`{}` is not a template", name.text),
    )
    .at(name.span, "so it takes no arguments")
    .help("to match the characters `<` and `>`, quote them")
}

pub fn too_long(span: Span) -> Diagnostic {
    Diagnostic::new(Code::LimitExceeded, "the rules are too long when they are written out")
        .at(span, format!("this goes past the limit of {} parts", limits::WRITTEN_OUT_PARTS))
        .note("each use of a template or an `Inline` rule copies its body, and each variant in a group copies what stands around the group")
        .help("move what is copied to an ordinary rule")
}

pub fn too_deep(outermost_use: Span) -> Diagnostic {
    Diagnostic::new(
        Code::LimitExceeded,
        "this is nested too deeply when it is written out",
    )
    .at(
        outermost_use,
        format!("the limit is {} levels", limits::WRITTEN_OUT_DEPTH),
    )
    .note("each sequence, choice, repeat, label, use of a template and argument is a level")
    .help("move the inner part to an ordinary rule")
}
