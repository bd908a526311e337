//! The variants by which an `Extend` can name a level.

use llgen_model::grammar::{ProductionId, Role};
use llgen_model::span::Name;

use super::project::Cursor;

/// The named operators of the rule that is extended at the cursor, if that is on a key of `levels`.
pub fn operators(cursor: Cursor<'_>) -> Option<Vec<(ProductionId, &Name)>> {
    let (project, survey) = (cursor.project, cursor.project.survey());
    let extension = survey
        .extensions
        .iter()
        .find(|it| cursor.is_in(it.extent))?;
    if survey.bodies.iter().any(|&body| cursor.is_in(body)) {
        return None;
    }
    let (grammar, name) = (
        &project.study()?.analysed.grammar,
        project.source.slice(extension.name),
    );
    let operators = grammar.productions().filter(|(_, rule, production)| {
        grammar.rules[*rule].name.text == name && matches!(production.role, Role::Operator(..))
    });
    Some(
        operators
            .filter_map(|(id, _, it)| Some((id, it.variant.as_ref()?)))
            .collect(),
    )
}
