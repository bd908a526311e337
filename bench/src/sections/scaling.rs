//! Inputs that would take a careless parser quadratic or exponential time.

use std::time::Duration;

use anyhow::Result;
use bench::field;
use harness::inputs::{File, Input, Language};
use harness::race::{Runner, best_times};
use harness::table::{self, Table};
use harness::target::Goal::AtMost;

use super::run::Run;
use crate::programs::{self, HeapCounter};

/// What ten times the input may cost.
const LINEAR: f64 = 12.0;
const DEPTH: usize = 1000;

/// An input that is measured at one size and at ten times that.
struct Growth {
    id: &'static str,
    what: &'static str,
    count: usize,
    text: fn(usize) -> String,
    has_heap_target: bool,
}

const GROWTHS: &[Growth] = &[
    Growth {
        id: "scaling/sum",
        what: "Terms of a sum",
        count: 100_000,
        text: |terms| vec!["17"; terms].join(" + "),
        has_heap_target: false,
    },
    Growth {
        id: "scaling/conflicts",
        what: "Items with a conflict, backtracking",
        count: 20_000,
        text: |items| "door.width = 90;\ndoor.lock.turn(2);\n".repeat(items / 2),
        has_heap_target: true,
    },
    Growth {
        id: "levels/parse",
        what: "Statements, fifteen levels of rules",
        count: 2_000,
        text: |count| {
            let statements = "a.b.C d = (e.F) g.h(i + 1, j.k);\n".repeat(count);
            format!("class A {{ int f() {{\n{statements}}} }}")
        },
        has_heap_target: true,
    },
    Growth {
        id: "scaling/overrun",
        what: "A run of `a`, with tokens `a` and `a*b`",
        count: 100_000,
        text: |length| "a".repeat(length),
        has_heap_target: false,
    },
    Growth {
        id: "scaling/trailing",
        what: "Trailing context that fails at the far end",
        count: 100_000,
        text: |length| "a".repeat(length),
        has_heap_target: false,
    },
    Growth {
        id: "scaling/trailing",
        what: "Trailing context that holds at the far end",
        count: 100_000,
        text: |length| "a".repeat(length) + "b",
        has_heap_target: false,
    },
    Growth {
        id: "scaling/lazy",
        what: "Lazy comments that never close",
        count: 30_000,
        text: |comments| "/*a".repeat(comments),
        has_heap_target: false,
    },
    Growth {
        id: "scaling/family",
        what: "Parent, sibling and line of each item",
        count: 100_000,
        text: |items| format!("[{}]", vec!["{}"; items].join(",\n")),
        has_heap_target: false,
    },
    Growth {
        id: "scaling/errors",
        what: "Errors on one line, with recovery",
        count: 10_000,
        text: |errors| format!("[{}]", vec![r#"{"a" 1,"b":2}"#; errors].join(",")),
        has_heap_target: false,
    },
    Growth {
        id: "scaling/typedefs",
        what: "Typedefs in C, each used by the next",
        count: 20_000,
        text: |count| {
            let typedef = |number| format!("typedef t{number:06} *t{:06};\n", number + 1);
            "typedef int t000000;\n".to_owned() + &String::from_iter((0..count).map(typedef))
        },
        has_heap_target: true,
    },
    Growth {
        id: "scaling/scopes",
        what: "Scopes in C that declare and hide a typedef",
        count: 10_000,
        text: |count| {
            let scope = |number| format!("{{ typedef T t{number:06}; t{number:06} T; T * 2; }}\n");
            let scopes = String::from_iter((0..count).map(scope));
            format!("typedef int T;\nvoid f(void) {{\n{scopes}T *last; }}")
        },
        has_heap_target: true,
    },
];

/// The contestant, the kind of input, and its last token.
const NESTINGS: [(&str, &str, char); 2] = [
    ("scaling/nested", "valid", 'b'),
    ("scaling/nested-invalid", "invalid", 'x'),
];

/// The contestant, and how many brackets are open at once in the middle of its input.
const HARD_SPOTS: [(&str, usize); 2] = [("scaling/no-hard-spot", 1), ("scaling/hard-spot", DEPTH)];

impl Growth {
    fn input(&self, factor: usize) -> Input {
        File::new(self.what, (self.text)(self.count * factor)).into()
    }
}

/// Every level takes the second alternative.
fn nested(last: char) -> Input {
    let text = format!("{}x{}){last}", "(".repeat(DEPTH), ")b".repeat(DEPTH - 1));
    File::new("nested brackets", text).into()
}

/// A megabyte of JavaScript. Deep brackets in its middle are more than descent has stack for.
fn with_brackets(depth: usize) -> Input {
    let mut half = String::new();
    for file in Language::JavaScript.seeded()[0].files.iter().cycle() {
        if half.len() >= 500_000 {
            break;
        }
        half += &file.text;
    }
    let (open, close) = ("[".repeat(depth), "]".repeat(depth));
    File::new("brackets", format!("{half}x = {open}{close};\n{half}")).into()
}

/// What a profile of a contestant of this section runs on.
pub fn largest_inputs(id: &str) -> Vec<Input> {
    let growths = GROWTHS.iter().filter(|growth| growth.id == id);
    let nestings = NESTINGS.iter().filter(|nesting| nesting.0 == id);
    let spots = HARD_SPOTS.iter().filter(|spot| spot.0 == id);
    let growths = growths.map(|growth| growth.input(10));
    growths
        .chain(nestings.map(|nesting| nested(nesting.2)))
        .chain(spots.map(|spot| with_brackets(spot.1)))
        .collect()
}

pub fn measure(run: &mut Run) -> Result<()> {
    let counter = HeapCounter::build()?;
    let headings = [
        "n",
        "Time for n",
        "For 10n",
        "Ratio",
        "Ratio, warm",
        "Heap for 10n",
        "Heap ratio",
    ];
    let mut table = Table::new(["Input"], headings);
    for growth in GROWTHS {
        if !field::present(&[growth.id])?.is_empty() {
            table.row([growth.what], measure_growth(run, growth, &counter)?);
        }
    }
    println!(
        "Times are of the first parse in a process. Warm ones are of later parses.\n\n{table}"
    );

    for (id, kind, last) in NESTINGS {
        let input = nested(last);
        let time = best_times(&mut [Runner::new(field::find(id)?, &input)], run.rounds)?[0];
        let what = format!("Exponential grammar, {DEPTH} deep, {kind}");
        run.targets.time(&what, time, Duration::from_secs(1));
    }
    measure_hard_spot(run)
}

fn measure_hard_spot(run: &mut Run) -> Result<()> {
    let [smooth, hard] = field::present(&HARD_SPOTS.map(|spot| spot.0))?[..] else {
        return Ok(());
    };
    let inputs = HARD_SPOTS.map(|spot| with_brackets(spot.1));
    let mut runners = [
        Runner::new(smooth, &inputs[0]),
        Runner::new(hard, &inputs[1]),
    ];
    let times = best_times(&mut runners, run.rounds)?;
    let what = "1 MB of JavaScript, time with one hard spot over without";
    run.targets
        .ratio(what, times[1].div_duration_f64(times[0]), AtMost(1.1));
    Ok(())
}

/// Only first runs are held to the target. On later ones an allocator may have kept the small input's
/// memory and given the large one's back to the system, so that only one pays for page faults.
fn measure_growth(run: &mut Run, growth: &Growth, counter: &HeapCounter) -> Result<[String; 7]> {
    let Growth { id, what, .. } = *growth;
    let inputs = [growth.input(1), growth.input(10)];
    let [small, large] = inputs.each_ref().map(|input| input.files[0].text.as_str());

    let first = programs::best_in_turns(run.rounds, &[small, large], |text| {
        programs::first_run(id, text)
    })?;
    let ratio = first[1].div_duration_f64(first[0]);
    run.targets
        .ratio(&format!("{what}: time for 10×"), ratio, AtMost(LINEAR));

    let contestant = field::find(id)?;
    let mut runners = inputs
        .each_ref()
        .map(|input| Runner::new(contestant, input));
    let warm = best_times(&mut runners, run.rounds)?;
    let warm_ratio = warm[1].div_duration_f64(warm[0]);

    let heap = counter.measure(id, large)?.peak_bytes;
    let heap_ratio = heap as f64 / counter.measure(id, small)?.peak_bytes as f64;
    if growth.has_heap_target {
        run.targets
            .ratio(&format!("{what}: heap for 10×"), heap_ratio, AtMost(LINEAR));
    }
    Ok([
        growth.count.to_string(),
        table::time(first[0]),
        table::time(first[1]),
        format!("{ratio:.1}×"),
        format!("{warm_ratio:.1}×"),
        table::size(heap),
        if heap == 0 {
            String::new()
        } else {
            format!("{heap_ratio:.1}×")
        },
    ])
}
