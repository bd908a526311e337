//! Where a name is defined and used, in all the grammars that share it, and renaming it there.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::rc::Rc;

use llgen_analysis::names;
use llgen_model::id::Id;
use llgen_model::span::{Name, Span};
use llgen_reader::spec::check_name;
use llgen_reader::survey::{Item, ItemId, ItemKind, Mention, MentionRole};

use super::project::{Cursor, Project};
use crate::service::{Edit, Location, Reference};

/// One name, as far as it reaches.
#[derive(Default)]
struct Reach<'a> {
    /// By their files and offsets.
    mentions: BTreeMap<(PathBuf, usize), (Location, MentionRole)>,
    /// What it is in each project that has it.
    items: Vec<(&'a Project, ItemId)>,
}

impl<'a> Reach<'a> {
    /// Two items of different projects are one if they share a mention, in a file that both hold.
    fn of(start: &Location, projects: &'a [Rc<Project>]) -> Self {
        let key = |at: &Location| (at.document.identity.clone(), at.range.start);
        let mut reach = Self::default();
        let mut pending = vec![start.clone()];
        let mut visited = BTreeSet::new();
        while let Some(location) = pending.pop() {
            for (index, project) in projects.iter().enumerate() {
                let Some(item) = item_at(project, &location) else {
                    continue;
                };
                if !visited.insert((index, item.index())) {
                    continue;
                }
                reach.items.push((project, item));
                let mentions = project.survey().mentions.iter();
                for mention in mentions.filter(|mention| mention.item == Some(item)) {
                    let location = project.locate(mention.span);
                    reach.mentions.entry(key(&location)).or_insert_with(|| {
                        pending.push(location.clone());
                        (location, mention.role)
                    });
                }
            }
        }
        reach
    }
}

fn item_at(project: &Project, location: &Location) -> Option<ItemId> {
    let mut documents = project.documents();
    let document = documents.find(|own| own.identity == location.document.identity)?;
    let cursor = project.cursor(document, location.range.start)?;
    cursor.mention()?.item
}

/// For a path in `include`, the start of that file.
pub fn definitions(cursor: Cursor<'_>) -> Vec<Location> {
    let (project, survey) = (cursor.project, cursor.project.survey());
    let spans = match survey.includes.iter().find(|(span, _)| cursor.is_in(*span)) {
        Some(&(_, target)) => {
            let files = project.source.files().filter(|file| file.id == target);
            Vec::from_iter(files.map(|file| Span::new(file.start, file.start)))
        }
        None => {
            let item = cursor.mention().and_then(|mention| mention.item);
            let definitions = item.map_or(&[][..], |item| &survey.items[item].definitions);
            // Those in other files than the first have been replaced.
            let file = |span: Span| project.source.file_at(span.start).id;
            let names = definitions.iter().map(|definition| definition.name);
            Vec::from_iter(names.filter(|&name| file(name) == file(definitions[0].name)))
        }
    };
    spans.into_iter().map(|span| project.locate(span)).collect()
}

/// A literal that has no name is found by its spelling.
pub fn references(cursor: Cursor<'_>, projects: &[Rc<Project>]) -> Vec<Reference> {
    let (project, Some(mention)) = (cursor.project, cursor.mention()) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    if mention.role == MentionRole::Literal && mention.item.is_none() {
        let spelling = |mention: &Mention| project.source.slice(mention.span);
        let all = project.survey().mentions.iter();
        let same = all.filter(|m| m.role == mention.role && spelling(m) == spelling(mention));
        found.extend(same.map(|other| (project.locate(other.span), other.role)));
    } else {
        found.extend(
            Reach::of(&project.locate(mention.span), projects)
                .mentions
                .into_values(),
        );
    }
    let references = found.into_iter().map(|(location, role)| Reference {
        location,
        is_definition: role == MentionRole::Definition,
    });
    references.collect()
}

/// The name at the cursor, if it is defined.
pub fn name_at(cursor: Cursor<'_>) -> Option<Location> {
    let mention = cursor.mention()?;
    let is_name = mention.item.is_some() && mention.role != MentionRole::Literal;
    is_name.then(|| cursor.project.locate(mention.span))
}

pub fn rename(
    cursor: Cursor<'_>,
    projects: &[Rc<Project>],
    new: &str,
) -> Result<Vec<Edit>, String> {
    let start = name_at(cursor).ok_or("there is no defined name here")?;
    let reach = Reach::of(&start, projects);
    for &(project, id) in &reach.items {
        let items = &project.survey().items;
        let name = Name {
            text: new.to_owned(),
            span: Span::default(),
        };
        check_name(noun(items[id].kind), &name).map_err(|error| error.title)?;
        if items[id].kind == ItemKind::Mode && new == "main" {
            return Err("`main` is the mode that `tokens` defines".to_owned());
        }
        let mut others = items.entries().filter(|&(other, _)| other != id);
        if let Some((_, other)) = others.find(|(_, other)| clashes(project, &items[id], new, other))
        {
            let file = project.source.file_at(other.definitions[0].name.start).name;
            let (noun, name) = (noun(other.kind), &other.name);
            return Err(format!(
                "`{new}` would clash with the {noun} `{name}` in {file}"
            ));
        }
    }
    let mentions = reach.mentions.into_values();
    let names = mentions.filter(|&(_, role)| role != MentionRole::Literal);
    let edits = names.map(|(location, _)| Edit {
        location,
        text: new.to_owned(),
    });
    Ok(edits.collect())
}

/// Whether `item`, once it is called `new`, could be taken for `other` in the grammar or in Rust.
fn clashes(project: &Project, item: &Item, new: &str, other: &Item) -> bool {
    use ItemKind::{Flag, Mode, Parameter, Regex, Rule, Template, Token};
    match (item.kind, other.kind) {
        (Rule, Rule) | (Token, Token) => names::key(new) == names::key(&other.name),
        _ if other.name != new => false,
        (Mode | Flag | Regex, _) | (_, Mode | Flag | Regex) => item.kind == other.kind,
        (Parameter, Parameter) => {
            let both = item.definitions[0].name.to(other.definitions[0].name);
            let templates = project.survey().items.iter().filter(|t| t.kind == Template);
            (templates.flat_map(|template| &template.definitions)).any(|d| d.extent.contains(both))
        }
        _ => true,
    }
}

fn noun(kind: ItemKind) -> &'static str {
    match kind {
        ItemKind::Rule | ItemKind::Inline => "rule",
        ItemKind::Template => "template",
        ItemKind::Parameter => "parameter",
        ItemKind::Token => "token",
        ItemKind::Mode => "mode",
        ItemKind::Flag => "flag",
        ItemKind::Regex => "definition",
    }
}
