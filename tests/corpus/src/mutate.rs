//! Seeded edits of one token.
//!
//! Every token of the corpus is as likely a place as any other, and the three edits are equally
//! likely. So is every kind for a new token, whose text is that of some token of the kind.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use fastrand::Rng;

use crate::engines::Engine;
use crate::files::Input;

/// How many mistakes a file with scattered ones has, and the fewest tokens between them.
pub const SCATTERED: usize = 3;
const DISTANCE: usize = 60;
/// How often to look for such a file before giving up, as on a corpus of short ones.
const ATTEMPTS: usize = 10_000;

/// Larger files are not edited. They hold most tokens, and would take most of the time.
pub const MOST_BYTES: usize = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edit {
    Delete,
    Insert,
    Replace,
}

pub struct Mutation<'a> {
    pub edit: Edit,
    file: &'a Input,
    /// The token that is edited, or inserted before.
    token: Range<usize>,
    new: &'a str,
}

pub struct Mutator<'a> {
    rng: Rng,
    places: Vec<(&'a Input, Range<usize>)>,
    /// For each kind of token, its texts.
    texts: Vec<Vec<&'a str>>,
}

impl<'a> Mutator<'a> {
    /// `None` if there is no token to edit.
    pub fn new(files: &'a [Input], engine: &dyn Engine, seed: u64) -> Option<Self> {
        let mut places = Vec::new();
        let mut texts = BTreeMap::<_, Vec<_>>::new();
        for file in files.iter().filter(|file| file.text.len() <= MOST_BYTES) {
            // The tokens of a layout are empty, so they cannot be typed.
            let tokens = engine.tokens(&file.text).into_iter();
            for token in tokens.filter(|token| !token.span.is_empty()) {
                let text = &file.text[token.span.clone()];
                texts.entry(token.kind).or_default().push(text);
                places.push((file, token.span));
            }
        }
        (!places.is_empty()).then(|| Self {
            rng: Rng::with_seed(seed),
            places,
            texts: texts.into_values().collect(),
        })
    }

    pub fn mutation(&mut self) -> Mutation<'a> {
        let place = self.rng.usize(..self.places.len());
        self.mutation_at(place)
    }

    /// Far-apart edits of one file, in order. The text after any one of them `is_mistake`.
    pub fn scattered(
        &mut self,
        is_mistake: impl Fn(&str) -> bool,
    ) -> Option<[Mutation<'a>; SCATTERED]> {
        for _ in 0..ATTEMPTS {
            let inside = self.rng.usize(..self.places.len());
            let (file, _) = self.places[inside];
            let is_own = |(other, _): &(&Input, _)| std::ptr::eq(*other, file);
            let first = self.places[..inside].partition_point(|place| !is_own(place));
            let count = self.places[first..].partition_point(is_own);
            let mut places = [(); SCATTERED].map(|()| first + self.rng.usize(..count));
            places.sort_unstable();
            if places.is_sorted_by(|a, b| a + DISTANCE < *b) {
                let mutations = places.map(|place| self.mutation_at(place));
                if mutations.iter().all(|one| is_mistake(&one.text())) {
                    return Some(mutations);
                }
            }
        }
        None
    }

    fn mutation_at(&mut self, place: usize) -> Mutation<'a> {
        let rng = &mut self.rng;
        let (file, token) = self.places[place].clone();
        let edit = *pick(rng, &[Edit::Delete, Edit::Insert, Edit::Replace]);
        let texts = pick(rng, &self.texts);
        let new = *pick(rng, texts);
        Mutation {
            edit,
            file,
            token,
            new: if edit == Edit::Delete { "" } else { new },
        }
    }
}

fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

impl Mutation<'_> {
    /// The file after the edit.
    pub fn text(&self) -> String {
        self.apply(&self.file.text)
    }

    /// The file after all of `mutations`, which are in order.
    pub fn text_of_all(mutations: &[Self; SCATTERED]) -> String {
        let original = mutations[0].file.text.clone();
        let backwards = mutations.iter().rev();
        backwards.fold(original, |text, mutation| mutation.apply(&text))
    }

    /// Spaces keep the neighbouring tokens as they were. A line keeps its indentation.
    fn apply(&self, text: &str) -> String {
        let Range { start, end } = self.token;
        let end = match self.edit {
            Edit::Insert => start,
            Edit::Delete | Edit::Replace => end,
        };
        let (before, after) = (&text[..start], &text[end..]);
        let edited = format!(" {} {after}", self.new);
        let before_blanks = before.trim_end_matches([' ', '\t']);
        if before_blanks.is_empty() || before_blanks.ends_with('\n') {
            before.to_owned() + edited.trim_start_matches([' ', '\t'])
        } else {
            before.to_owned() + &edited
        }
    }
}

impl fmt::Display for Mutation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Input { name, text, .. } = self.file;
        let line = 1 + text[..self.token.start].matches('\n').count();
        let [old, new] = [&text[self.token.clone()], self.new].map(|it| it.replace('\n', "\\n"));
        write!(f, "{name}:{line}: ")?;
        match self.edit {
            Edit::Delete => write!(f, "delete `{old:.24}`"),
            Edit::Insert => write!(f, "insert `{new:.24}` before `{old:.24}`"),
            Edit::Replace => write!(f, "replace `{old:.24}` by `{new:.24}`"),
        }
    }
}
