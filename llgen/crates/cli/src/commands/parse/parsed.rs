//! What parsing one input gave, and how it is shown.

use std::io::Write;

use serde_json::json;

use crate::args::Parse;
use crate::console::Console;
use crate::failure::Outcome;
use crate::show::text::{Style, visible};
use crate::show::trace::Trace;
use crate::show::tree::Tree;
use crate::show::{ambiguities, json, profile};
use crate::study::ambiguity::Findings;
use crate::study::input::{Fault, Input};
use crate::study::outline::Outline;
use crate::study::profile::Costs;
use llgen_model::grammar::{Grammar, TokenId};
use llgen_model::render::Colour;
use llgen_tables::Checked;

/// What an engine made of an input.
pub struct Parsed<'a> {
    pub grammar: &'a Grammar,
    /// Present if there is no fault, or if recovery was asked for. `--quiet` needs none.
    pub outline: Option<Outline>,
    pub faults: Vec<Fault>,
    pub trace: Option<Trace<'a>>,
    /// Present if ambiguities were asked for.
    pub findings: Option<Findings>,
    /// Present if a profile was asked for.
    pub costs: Option<(Costs, &'a Checked)>,
}

impl Parsed<'_> {
    /// The tree, if the input is valid.
    pub fn sentence(&self) -> Option<&Outline> {
        self.outline.as_ref().filter(|_| self.faults.is_empty())
    }

    pub fn show(&self, input: &Input, args: &Parse, console: &mut Console) -> Outcome {
        let name = (args.files.len() > 1).then_some(input.name.as_str());
        let outline = self.outline.as_ref().filter(|_| args.shows_trees());
        let tree = outline.map(|outline| Tree {
            outline,
            grammar: self.grammar,
            input: &input.text,
        });
        if let Some(name) = name.filter(|_| !args.json && (tree.is_some() || args.trace)) {
            let heading = match args.dot {
                true => format!("// {}", visible(name)),
                false => Style::Heading.paint(&format!("{}:", visible(name)), console.colour),
            };
            writeln!(console, "{heading}")?;
        }
        match &self.trace {
            // Standard output is then for a program to read.
            Some(trace) if args.json || args.dot => {
                console.tell(trace.text(self.sentence(), Colour::Off).trim_end());
            }
            Some(trace) => console.print(&trace.text(self.sentence(), console.colour))?,
            None => {}
        }
        if args.json {
            return Ok(self.write_json(name, tree, console)?);
        }
        match tree {
            Some(tree) if args.dot => tree.write_dot(console)?,
            // A trace ends with the derivation, which says the same.
            Some(_) if args.trace && self.faults.is_empty() => {}
            Some(tree) => tree.write_text(console)?,
            None => {}
        }
        for fault in &self.faults {
            console.input_error(&fault.rendered);
            let rest = &input.text[fault.found.span.start..];
            if fault.found.kind == TokenId::UNKNOWN && rest == "\n" {
                console.note("the grammar has no token for the last line end; `printf` adds none");
            }
        }
        Ok(())
    }

    fn write_json(
        &self,
        file: Option<&str>,
        tree: Option<Tree<'_>>,
        out: &mut dyn Write,
    ) -> std::io::Result<()> {
        write!(out, "{{")?;
        if let Some(file) = file {
            write!(out, r#""file":{},"#, json::text(file))?;
        }
        write!(out, r#""tree":"#)?;
        match tree {
            Some(tree) => tree.write_json(out)?,
            None => write!(out, "null")?,
        }
        let derivation = json::text(self.outline.as_ref().map(Outline::derivation));
        let errors = self.faults.iter().map(|fault| {
            json::text(json!({
                "offset": fault.found.span.start,
                "line": fault.line,
                "column": fault.column,
                "found": self.grammar.tokens[fault.found.kind].name,
                "expected": json::token_set(self.grammar, fault.expected.iter().copied()),
                "message": fault.message,
            }))
        });
        let errors = Vec::from_iter(errors).join(",");
        write!(out, r#","derivation":{derivation},"errors":[{errors}]"#)?;
        if let Some(findings) = &self.findings {
            let all = findings.ambiguities.iter();
            let all = Vec::from_iter(all.map(|it| ambiguities::json(it, self.grammar)));
            write!(out, r#","ambiguities":{}"#, json::text(all))?;
        }
        if let Some((costs, checked)) = &self.costs {
            let profile = json::text(profile::json(costs, checked));
            write!(out, r#","profile":{profile}"#)?;
        }
        writeln!(out, "}}")
    }
}
