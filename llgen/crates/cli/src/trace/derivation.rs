//! The sentential forms of a tree's leftmost derivation.

use super::Flow;
use crate::study::outline::{Outline, Part};
use llgen_model::grammar::{ProductionId, Symbol};

/// A sentential form, split before its leftmost rule.
pub struct Form<'a> {
    /// What led to it. The first form has nothing.
    pub production: Option<ProductionId>,
    pub tokens: &'a [Symbol],
    /// The leftmost is last.
    pub rest: &'a [Symbol],
}

/// A step puts a node's children in its place, so a loop appears as often as it ran.
pub fn run(outline: &Outline, mut watch: impl FnMut(Form<'_>) -> Flow) -> Flow {
    // The root, then the children of each node in the order that the nodes open.
    let mut steps = vec![(None, Vec::new())];
    let mut open = vec![0];
    for part in &outline.0 {
        let parent = open[open.len() - 1];
        match *part {
            Part::Open {
                rule, production, ..
            } => {
                steps[parent].1.push(Symbol::Rule(rule));
                open.push(steps.len());
                steps.push((Some(production), Vec::new()));
            }
            Part::Close => open.truncate(open.len() - 1),
            Part::Token(ref token) => steps[parent].1.push(Symbol::Token(token.kind)),
            Part::Skipped(_) | Part::Missing(..) => {}
        }
    }
    let (mut tokens, mut rest) = (Vec::new(), Vec::new());
    for (production, children) in steps {
        rest.pop();
        rest.extend(children.into_iter().rev());
        while let Some(token) = rest.pop_if(|symbol| matches!(symbol, Symbol::Token(_))) {
            tokens.push(token);
        }
        watch(Form {
            production,
            tokens: &tokens,
            rest: &rest,
        })?;
    }
    Flow::Continue(())
}
