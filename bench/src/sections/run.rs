//! What the sections of one run share.

use harness::chart::Chart;
use harness::inputs::Corpus;
use harness::target::Targets;

pub struct Run {
    pub corpus: Corpus,
    pub rounds: usize,
    pub targets: Targets,
    pub chart: Chart,
}

impl Run {
    pub fn new(corpus: Corpus, rounds: usize) -> Self {
        Self {
            corpus,
            rounds,
            targets: Targets::default(),
            chart: Chart::default(),
        }
    }
}
