//! Groups the characters that no pattern tells apart, so that the automata never see Unicode.

use llgen_model::id::{Id, IdVec, id};
use llgen_model::limits;

id! {
    /// A class of characters. Classes are numbered in the order of their first characters.
    ClassId
}

id! {
    /// A set of characters that some pattern mentions.
    SetId
}

/// Inclusive ranges, ascending.
pub type CharSet = Vec<(char, char)>;
/// Inclusive ranges, ascending.
pub type ClassSet = Vec<(ClassId, ClassId)>;

/// A partition of all characters into classes.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first character of each run, with its class. One run starts at U+0080.
    runs: Vec<(char, ClassId)>,
    members: IdVec<ClassId, CharSet>,
}

impl Alphabet {
    /// The coarsest alphabet in which each of `sets` is a union of classes, and those unions.
    ///
    /// `None` if that is beyond the limits.
    pub fn new(sets: &IdVec<SetId, CharSet>) -> Option<(Self, IdVec<SetId, ClassSet>)> {
        let mut cuts = vec!['\0', '\u{80}'];
        for &(first, last) in sets.iter().flatten() {
            cuts.push(first);
            cuts.extend((last..=char::MAX).nth(1));
        }
        cuts.sort();
        cuts.dedup();

        // Each set gives a fresh colour to its share of every colour that it meets.
        let mut colours = vec![0; cuts.len()];
        let mut recoloured: Vec<Option<(SetId, usize)>> = vec![None];
        let mut covered: IdVec<SetId, Vec<usize>> = IdVec::default();
        let mut steps = 0;
        for (id, set) in sets.entries() {
            let runs = runs_within(&cuts, set);
            steps += runs.len();
            if steps > limits::LEXER_STEPS {
                return None;
            }
            for &run in &runs {
                colours[run] = match recoloured[colours[run]] {
                    Some((by, fresh)) if by == id => fresh,
                    _ => {
                        recoloured[colours[run]] = Some((id, recoloured.len()));
                        recoloured.push(None);
                        recoloured.len() - 1
                    }
                };
            }
            covered.push(runs);
        }

        let alphabet = Self::from_colours(&cuts, &colours, recoloured.len());
        let unions = covered.map(|runs| alphabet.classes_of(runs));
        (alphabet.members.len() <= limits::CHARACTER_CLASSES).then_some((alphabet, unions))
    }

    fn from_colours(cuts: &[char], colours: &[usize], colour_count: usize) -> Self {
        let mut classes = vec![None; colour_count];
        let mut members: IdVec<ClassId, CharSet> = IdVec::default();
        let mut runs = Vec::new();
        for (run, &first) in cuts.iter().enumerate() {
            let class = *classes[colours[run]].get_or_insert_with(|| members.push(Vec::new()));
            let before_next = cuts.get(run + 1).and_then(|&cut| (first..cut).next_back());
            members[class].push((first, before_next.unwrap_or(char::MAX)));
            runs.push((first, class));
        }
        Self { runs, members }
    }

    fn classes_of(&self, runs: &[usize]) -> ClassSet {
        let mut classes: Vec<_> = runs.iter().map(|&run| self.runs[run].1).collect();
        classes.sort();
        let stretches = classes.chunk_by(|a, b| b.index() <= a.index() + 1);
        stretches.map(|ids| (ids[0], ids[ids.len() - 1])).collect()
    }

    pub fn class(&self, character: char) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= character) - 1].1
    }

    /// The classes of the characters from `first` to `last`, with repeats.
    pub fn classes_within(&self, (first, last): (char, char)) -> impl Iterator<Item = ClassId> {
        let run = |character| self.runs.partition_point(|run| run.0 <= character) - 1;
        self.runs[run(first)..=run(last)].iter().map(|run| run.1)
    }

    /// The characters of each class.
    pub fn members(&self) -> &IdVec<ClassId, CharSet> {
        &self.members
    }

    /// The first character and the class of each run beyond ASCII.
    pub fn non_ascii_runs(&self) -> &[(char, ClassId)] {
        &self.runs[self.runs.partition_point(|run| run.0.is_ascii())..]
    }
}

/// The indices of the `cuts` that lie in `set`.
fn runs_within(cuts: &[char], set: &CharSet) -> Vec<usize> {
    let mut runs = Vec::new();
    for &(first, last) in set {
        let mut run = cuts.partition_point(|&cut| cut < first);
        while run < cuts.len() && cuts[run] <= last {
            runs.push(run);
            run += 1;
        }
    }
    runs
}
