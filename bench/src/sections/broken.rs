//! Files with one mistake, as an editor has them most of the time.

use anyhow::{Context, Result};
use bench::field;
use harness::inputs::{Corpus, File, Input, Language, lua};
use harness::race::{Runner, best_times};
use harness::slips::{Checker, Slip};
use harness::table::{self, Table};
use harness::target::Goal::AtMost;

use super::contest::{Lead, lead, race};
use super::run::Run;

const MEGABYTE: usize = 1_000_000;
const PARENTHESIS: Slip = Slip::Stray(")");

/// A language whose files get broken.
struct Subject {
    language: Language,
    checker: &'static Checker,
    stray: Slip<'static>,
}

const JSON: Subject = Subject {
    language: Language::Json,
    checker: &parsers::JSON_CHECKER,
    stray: Slip::Stray("]"),
};

const LUA: Subject = Subject {
    language: Language::Lua,
    checker: &parsers::LUA_CHECKER,
    stray: PARENTHESIS,
};

/// Sets of files on which llgen races tree-sitter.
const RACES: &[(Subject, Lead)] = &[
    (
        LUA,
        lead(
            "Broken Lua files against tree-sitter",
            ["broken/lua", "broken/lua-tree-sitter"],
            5.0,
        ),
    ),
    #[cfg(feature = "java")]
    (
        Subject {
            language: Language::Java,
            checker: &java::CHECKER,
            stray: PARENTHESIS,
        },
        lead(
            "Broken Java files against tree-sitter",
            ["broken/java", "broken/java-tree-sitter"],
            3.0,
        ),
    ),
];

impl Subject {
    /// The files that have no mistake yet.
    fn files(&self, corpus: &Corpus) -> Vec<File> {
        let inputs = corpus.inputs(self.language).into_iter();
        let files = inputs.flat_map(|input| input.files);
        files
            .filter(|file| (self.checker.errors)(&file.text) == 0)
            .collect()
    }

    /// Every file in which `slip` can be an error, with that error.
    fn broken_set(&self, corpus: &Corpus, slip: Slip) -> Input {
        let files = self.files(corpus).into_iter();
        let broken = files.filter_map(|file| self.checker.break_middle(&file, slip));
        let mut input = Input::set(broken.collect());
        input.name = format!("{}, {slip}", input.name);
        input
    }

    fn broken(&self, file: &File, slip: Slip) -> Result<Input> {
        let broken = self.checker.break_middle(file, slip);
        let context = || format!("{} is too short to take a mistake", file.name);
        Ok(broken.with_context(context)?.into())
    }
}

/// What a profile of a contestant of this section runs on.
pub fn inputs(id: &str, corpus: &Corpus) -> Result<Vec<Input>> {
    let race = RACES.iter().find(|(_, lead)| lead.pair.contains(&id));
    let set = race.map(|(subject, _)| Ok(subject.broken_set(corpus, subject.stray)));
    let (subject, large) = match id {
        "broken/json" => (JSON, JSON.files(corpus)),
        "broken/lua" | "broken/lua-incremental" => (LUA, vec![long_lua(corpus, MEGABYTE)]),
        _ => return set.into_iter().collect(),
    };
    let large = large.iter().map(|file| subject.broken(file, subject.stray));
    large.chain(set).collect()
}

fn long_lua(corpus: &Corpus, bytes: usize) -> File {
    lua::joined(&LUA.files(corpus), bytes)
}

pub fn measure(run: &mut Run) -> Result<()> {
    against_sound_files(run)?;
    for (subject, lead) in RACES {
        let [stray, deleted] = [subject.stray, Slip::Deleted];
        let standings = race(
            &lead.pair,
            &[subject.broken_set(&run.corpus, stray)],
            run.rounds,
        )?;
        lead.judge(&standings, &mut run.targets);
        race(
            &lead.pair,
            &[subject.broken_set(&run.corpus, deleted)],
            run.rounds,
        )?;
    }
    against_incremental_parsing(run)
}

fn against_sound_files(run: &mut Run) -> Result<()> {
    let headings = ["Sound", "Stray bracket", "Ratio", "Deleted token", "Ratio"];
    let mut table = Table::new(["File"], headings);
    let long_lua = vec![long_lua(&run.corpus, MEGABYTE)];
    for (name, subject, files, [parse, recover]) in [
        (
            "JSON",
            JSON,
            JSON.files(&run.corpus),
            ["json/parse", "broken/json"],
        ),
        ("Lua", LUA, long_lua, ["lua/parse", "broken/lua"]),
    ] {
        let mut ratios = Vec::new();
        for file in files {
            let stray = subject.broken(&file, subject.stray)?;
            let deleted = subject.broken(&file, Slip::Deleted)?;
            let sound = Input::from(file);
            let mut runners = [
                Runner::new(field::find(parse)?, &sound),
                Runner::new(field::find(recover)?, &stray),
                Runner::new(field::find(recover)?, &deleted),
            ];
            let times = best_times(&mut runners, run.rounds)?;
            let ratio = |at: usize| times[at].div_duration_f64(times[0]);
            let cells = |at| [table::time(times[at]), format!("{:.1}×", ratio(at))];
            let figures = [table::time(times[0])].into_iter().chain(cells(1));
            table.row([&sound.heading()], figures.chain(cells(2)));
            ratios.push(ratio(1));
        }
        let worst = ratios.into_iter().reduce(f64::max);
        let worst = worst.with_context(|| format!("no {name} file is sound"))?;
        let what = format!("Broken {name}, time over the sound file's, worst file");
        run.targets.ratio(&what, worst, AtMost(4.0));
    }
    println!("`parse` on a sound file, and `parse_recovering` with one mistake in it.\n\n{table}");
    Ok(())
}

/// llgen parses the whole file after each edit. This shows what that costs, and has no target.
fn against_incremental_parsing(run: &mut Run) -> Result<()> {
    let (mut spaced, mut broken) = (Vec::new(), Vec::new());
    for bytes in [MEGABYTE / 100, MEGABYTE / 10, MEGABYTE] {
        let file = long_lua(&run.corpus, bytes);
        // It is empty if each of the given files is longer.
        if let Some(middle) = LUA.checker.later_tokens(&file).first() {
            spaced.push(Slip::Stray("").apply(&file, middle.clone()).into());
            broken.push(LUA.broken(&file, PARENTHESIS)?);
        }
    }
    let mut table = Table::new(["Edit", "Parser"], spaced.iter().map(Input::heading));
    for (edit, ours, inputs) in [
        ("Spaces typed", "lua/recovering", &spaced),
        ("A stray `)` typed", "broken/lua", &broken),
    ] {
        let field = field::present(&[ours, "broken/lua-incremental", "broken/lua-tree-sitter"])?;
        let runners = |&each| inputs.iter().map(move |input| Runner::new(each, input));
        let mut runners: Vec<_> = field.iter().flat_map(runners).collect();
        let times = best_times(&mut runners, run.rounds)?;
        for (contestant, times) in field.iter().zip(times.chunks(inputs.len())) {
            let times = times.iter().copied().map(table::time);
            table.row([edit, contestant.name], times);
        }
    }
    println!("The time to a new tree after one edit in the middle of a file.\n\n{table}");
    Ok(())
}
