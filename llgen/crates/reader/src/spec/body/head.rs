//! Parses the key of a rule: a name, or for a template a name and parameters, as in `list<X, Sep>`.

use std::ops::Range;

use super::name::check_name;
use crate::spec::text::Text;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::limits;
use llgen_model::span::Name;

/// The name in `key`, and its parameters.
pub fn parse_head(key: &Text) -> Result<(Name, Vec<Name>), Diagnostic> {
    let text = &key.value;
    // `<expr>` is a name in the style of BNF, and is refused as a name.
    let in_other_brackets = || text.find(['(', '[']).filter(|_| text.ends_with([')', ']']));
    let Some(open) = text
        .find('<')
        .or_else(in_other_brackets)
        .filter(|&open| open > 0)
    else {
        return Ok((key.name(), Vec::new()));
    };
    let trimmed = |range: Range<usize>| {
        let start = range.end - text[range.clone()].trim_start().len();
        let name = text[range].trim();
        Name {
            text: name.to_owned(),
            span: key.span_of(start..start + name.len()),
        }
    };
    let invalid = |span, label| {
        Diagnostic::new(Code::InvalidTemplate, "this is not the head of a template")
            .at(span, label)
            .help(r#"a template is written like `"list<X, Sep>": "X* %% Sep"`"#)
    };
    if !text[open..].starts_with('<') {
        return Err(invalid(key.span, "parameters go in angle brackets"));
    }
    let Some(list) = text[open + 1..].trim_end().strip_suffix('>') else {
        return Err(invalid(key.span, "it must end in `>`"));
    };
    let mut parameters: Vec<Name> = Vec::new();
    let mut start = open + 1;
    for written in list.split(',') {
        let parameter = trimmed(start..start + written.len());
        start += written.len() + 1;
        if parameter.text.is_empty() {
            return Err(invalid(parameter.span, "a parameter is missing here"));
        }
        check_name("parameter", &parameter)?;
        if let Some(first) = parameters.iter().find(|first| first.text == parameter.text) {
            let title = format!("the parameter `{}` is given twice", parameter.text);
            return Err(Diagnostic::new(Code::DuplicateName, title)
                .at(parameter.span, "given again here")
                .at(first.span, "first given here"));
        }
        if parameters.len() == limits::PARAMETERS {
            let label = format!("this goes past the limit of {}", limits::PARAMETERS);
            let error = Diagnostic::new(Code::LimitExceeded, "too many parameters");
            return Err(error.at(parameter.span, label));
        }
        parameters.push(parameter);
    }
    Ok((trimmed(0..open), parameters))
}
