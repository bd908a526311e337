//! Counts the errors that recovery gives after an edit of whole lines, and the functions it keeps.

use std::collections::BTreeMap;
use std::fmt;

use crate::engines::Engine;
use crate::line_edits::{LineEdit, LineEditor, Sort};

/// The share of edits that must give few errors, and of untouched functions that must stay sound,
/// in per cent.
const TARGET: f64 = 95.0;
/// No edit may give more errors.
const MOST_ERRORS: usize = 20;
/// How many lines are tried for each edit that is wanted, since few have two brackets open.
const ATTEMPTS: usize = 200;

/// What the edits of one language are judged by.
#[derive(Clone, Copy)]
pub struct Subject {
    /// The productions of its functions, or of whatever its files are made of.
    functions: &'static [&'static str],
    /// Whether a string that is left open takes in the lines after it, with their functions.
    strings_run_on: bool,
}

/// `None` for a language with too few files, or too few lines in them.
pub fn subject(language: &str) -> Option<Subject> {
    let functions: &[_] = match language {
        "c" => &["FunctionDefinition"],
        "dot" => &["AttributeList"],
        "java" => &["Method", "Constructor"],
        "javascript" => &[
            "FunctionDeclaration",
            "FunctionExpression",
            "Method",
            "ArrowFunction",
        ],
        "lua" => &["FunctionBody"],
        "protobuf" => &["Message"],
        "python" => &["StatementFunction"],
        "rust" => &["ItemFunction"],
        "toml" => &["Pair"],
        _ => return None,
    };
    Some(Subject {
        functions,
        strings_run_on: matches!(language, "dot" | "rust"),
    })
}

#[derive(Clone, Copy, Default)]
struct Tally {
    edits: usize,
    with_few_errors: usize,
    most_errors: usize,
    untouched: usize,
    sound: usize,
}

impl Tally {
    fn add(&mut self, other: Self) {
        self.edits += other.edits;
        self.with_few_errors += other.with_few_errors;
        self.most_errors = self.most_errors.max(other.most_errors);
        self.untouched += other.untouched;
        self.sound += other.sound;
    }

    fn share_with_few_errors(self) -> f64 {
        share(self.with_few_errors, self.edits)
    }

    fn share_of_sound(self) -> f64 {
        share(self.sound, self.untouched)
    }
}

fn share(part: usize, whole: usize) -> f64 {
    match whole {
        0 => 100.0,
        _ => 100.0 * part as f64 / whole as f64,
    }
}

pub struct Survival<'a> {
    engine: &'a dyn Engine,
    subject: Subject,
    /// Whether to list the edits that give more errors than they should, or cost a function.
    verbose: bool,
    by_sort: BTreeMap<Sort, Tally>,
    all: Tally,
}

impl<'a> Survival<'a> {
    pub fn new(engine: &'a dyn Engine, subject: Subject, verbose: bool) -> Self {
        Self {
            engine,
            subject,
            verbose,
            by_sort: BTreeMap::new(),
            all: Tally::default(),
        }
    }

    /// Tries `count` edits of each sort that the grammar refuses, or as many as it finds.
    pub fn run(&mut self, editor: &mut LineEditor<'_>, count: usize) {
        for sort in Sort::ALL {
            let edits = (0..ATTEMPTS * count).filter_map(|_| editor.edit(sort));
            let engine = self.engine;
            let refused = edits.filter(|edit| !engine.accepts(&edit.text()));
            refused.take(count).for_each(|edit| self.add(&edit));
        }
    }

    fn add(&mut self, edit: &LineEdit<'_>) {
        let functions = self.subject.functions;
        let after = self.engine.salvage(&edit.text(), functions);
        let mut untouched = Vec::new();
        if !(edit.opens_string && self.subject.strings_run_on) {
            let before = self.engine.salvage(&edit.file.text, functions).sound;
            untouched.extend(before.iter().filter_map(|span| edit.moved(span)));
        }
        let sound = untouched.iter().filter(|span| after.sound.contains(span));
        let few = if edit.sort == Sort::Merge { 4 } else { 2 };
        let tally = Tally {
            edits: 1,
            with_few_errors: usize::from(after.errors.len() <= few),
            most_errors: after.errors.len(),
            untouched: untouched.len(),
            sound: sound.count(),
        };
        let lost = tally.untouched - tally.sound;
        if self.verbose && (tally.with_few_errors == 0 || lost > 1) {
            let errors = after.errors.join("\n    ");
            println!("{edit}: {lost} functions lost\n    {errors}");
        }
        self.by_sort.entry(edit.sort).or_default().add(tally);
        self.all.add(tally);
    }

    /// The targets that are missed.
    pub fn failures(&self) -> Vec<String> {
        let mut failures = Vec::new();
        if self.all.share_with_few_errors() < TARGET {
            failures.push(format!("under {TARGET}% of the line edits give few errors"));
        }
        if self.all.edits > 0 && self.all.untouched == 0 {
            failures.push("no function was found beside the line edits".to_owned());
        }
        if self.all.most_errors > MOST_ERRORS {
            failures.push(format!("a line edit gives over {MOST_ERRORS} errors"));
        }
        if self.all.share_of_sound() < TARGET {
            failures.push(format!("under {TARGET}% of untouched functions stay sound"));
        }
        failures
    }
}

impl fmt::Display for Survival<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Edit      Refused  Few errors  Most  Untouched   Sound")?;
        let rows = (self.by_sort.iter()).map(|(sort, &tally)| (format!("{sort:?}"), tally));
        for (name, tally) in rows.chain([("All".to_owned(), self.all)]) {
            let (few, sound) = (tally.share_with_few_errors(), tally.share_of_sound());
            let (edits, most, untouched) = (tally.edits, tally.most_errors, tally.untouched);
            writeln!(
                f,
                "{name:8}{edits:9}{few:11.1}%{most:6}{untouched:11}{sound:7.1}%"
            )?;
        }
        Ok(())
    }
}
