//! Reads the files in `cases/`, and checks one case. Each line of such a file is one of these:
//!
//! | Line | Meaning |
//! |---|---|
//! | `§ Title` | A heading |
//! | `§ Title: f(…)` | A heading whose cases each take the place of the `…` |
//! | `a + b` | An input that parses |
//! | `a + b * c ⇒ ExprMul b * c` | Its tree also has a node of this production with this text |
//! | `a + ‸* b` | An input whose first error begins at the `‸` |
//!
//! A line may make several claims with `⇒`. A `⏎` stands for a line end.

use llgen_runtime::{Language, Parser, Root};

pub struct Case {
    pub source: String,
    error_offset: Option<usize>,
    /// Each is the name of a production, a space, and the text of a node.
    claims: Vec<String>,
}

pub fn read(file: &str) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut frame = "…";
    for line in file.lines().filter(|line| !line.is_empty()) {
        if let Some(heading) = line.strip_prefix("§ ") {
            frame = heading.split_once(": ").map_or("…", |(_, frame)| frame);
            continue;
        }
        let line = line.replace('⏎', "\n");
        let mut parts = line.split(" ⇒ ");
        let marked = frame.replace('…', parts.next().unwrap());
        cases.push(Case {
            source: marked.replace('‸', ""),
            error_offset: marked.find('‸'),
            claims: parts.map(str::to_owned).collect(),
        });
    }
    cases
}

impl Case {
    /// How `parser` fails this case, if it does. `name` names a production.
    pub fn failure<R: Root>(
        &self,
        parser: &Parser<R>,
        name: &impl Fn(<R::Language as Language>::Production) -> String,
    ) -> Option<String> {
        let source = &self.source;
        let tree = match parser.parse(source) {
            Err(error) if Some(error.span().start) == self.error_offset => return None,
            Err(error) => return Some(format!("{source}\n{}", error.render(source))),
            Ok(tree) if self.error_offset.is_some() => {
                return Some(format!("{source}\nparses as {tree}"));
            }
            Ok(tree) => tree,
        };
        let nodes = tree.root().descendants();
        let nodes = nodes.map(|node| format!("{} {}", name(node.production()), node.text()));
        let nodes: Vec<_> = nodes.collect();
        let missing = self.claims.iter().find(|claim| !nodes.contains(claim))?;
        Some(format!("{source}\nhas no {missing}, only {nodes:?}"))
    }
}
