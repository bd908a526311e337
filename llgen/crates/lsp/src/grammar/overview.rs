//! The highlights and the outline of one grammar file.

use llgen_reader::survey::{ItemKind, Mention, MentionRole, Survey};

use super::project::Project;
use crate::document::Document;
use crate::service::{Highlighted, OutlineEntry};

pub fn highlights(project: &Project, document: &Document) -> Vec<Highlighted> {
    let (survey, file) = (project.survey(), project.span_of(document));
    let mentions = survey.mentions.iter();
    let own = mentions.filter(|mention| file.is_some_and(|file| file.contains(mention.span)));
    let highlights = own.filter_map(|mention| {
        Some(Highlighted {
            kind: highlight_kind(survey, mention)?,
            range: project.range(mention.span),
        })
    });
    highlights.collect()
}

/// A name that is not defined has none, which makes it stand out.
fn highlight_kind(survey: &Survey, mention: &Mention) -> Option<&'static str> {
    Some(match mention.role {
        MentionRole::Literal => "keyword",
        MentionRole::Label => "property",
        MentionRole::Variant => "enumMember",
        MentionRole::BuiltIn => "decorator",
        MentionRole::Mark => "operator",
        MentionRole::Definition | MentionRole::Use => match survey.items[mention.item?].kind {
            ItemKind::Rule => "function",
            ItemKind::Inline | ItemKind::Template => "macro",
            ItemKind::Parameter => "typeParameter",
            ItemKind::Token => "type",
            ItemKind::Mode => "namespace",
            ItemKind::Flag => "modifier",
            ItemKind::Regex => "variable",
        },
    })
}

pub fn outline(project: &Project, document: &Document) -> Vec<OutlineEntry> {
    let file = project.span_of(document);
    let mut entries = Vec::new();
    for item in project.survey().items.iter() {
        let kind = match item.kind {
            _ if item.name.trim().is_empty() => continue,
            ItemKind::Parameter => continue,
            ItemKind::Rule | ItemKind::Inline | ItemKind::Template => "function",
            ItemKind::Token => "constant",
            ItemKind::Mode => "namespace",
            ItemKind::Flag => "boolean",
            ItemKind::Regex => "variable",
        };
        let extensions = project.survey().extensions.iter();
        let extensions = extensions
            .filter(|it| kind == "function" && project.source.slice(it.name) == item.name);
        let definitions = item.definitions.iter().chain(extensions);
        let own = definitions.filter(|found| file.is_some_and(|file| file.contains(found.name)));
        entries.extend(own.map(|definition| OutlineEntry {
            name: item.name.clone(),
            kind,
            extent: project.range(definition.extent.to(definition.name)),
            name_range: project.range(definition.name),
        }));
    }
    entries.sort_by_key(|entry| entry.extent.start);
    entries
}
