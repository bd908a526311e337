//! Seeded edits of one token.
//!
//! Every token of the corpus is as likely a place as any other, and the three edits are equally
//! likely. So is every kind for a new token, whose text is that of some token of the kind.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use fastrand::Rng;

use crate::engines::Engine;
use crate::files::File;

/// How many mistakes a file with scattered ones has, and the fewest tokens between them.
pub const SCATTERED: usize = 3;
const DISTANCE: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edit {
    Delete,
    Insert,
    Replace,
}

pub struct Mutation<'a> {
    pub edit: Edit,
    file: &'a File,
    /// The token that is edited, or inserted before.
    token: Range<usize>,
    new: &'a str,
}

pub struct Mutator<'a> {
    rng: Rng,
    places: Vec<(&'a File, Range<usize>)>,
    /// For each kind of token, its texts.
    texts: Vec<Vec<&'a str>>,
}

impl<'a> Mutator<'a> {
    pub fn new(files: &'a [File], engine: &dyn Engine, seed: u64) -> Self {
        let mut places = Vec::new();
        let mut texts = BTreeMap::<_, Vec<_>>::new();
        for file in files {
            for token in engine.tokens(&file.text) {
                let text = &file.text[token.span.clone()];
                texts.entry(token.kind).or_default().push(text);
                places.push((file, token.span));
            }
        }
        Self {
            rng: Rng::with_seed(seed),
            places,
            texts: texts.into_values().collect(),
        }
    }

    pub fn mutation(&mut self) -> Mutation<'a> {
        let place = self.rng.usize(..self.places.len());
        self.mutation_at(place)
    }

    /// Far-apart edits of one file, in order. The text after any one of them `is_mistake`.
    pub fn scattered(&mut self, is_mistake: impl Fn(&str) -> bool) -> [Mutation<'a>; SCATTERED] {
        loop {
            let (file, _) = *pick(&mut self.rng, &self.places);
            let is_own = |(other, _): &(&File, _)| std::ptr::eq(*other, file);
            let first = self.places.iter().take_while(|p| !is_own(p)).count();
            let count = self.places[first..].partition_point(is_own);
            let mut places = [(); SCATTERED].map(|()| first + self.rng.usize(..count));
            places.sort_unstable();
            if places.is_sorted_by(|a, b| a + DISTANCE < *b) {
                let mutations = places.map(|place| self.mutation_at(place));
                if mutations.iter().all(|one| is_mistake(&one.text())) {
                    return mutations;
                }
            }
        }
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

    /// Spaces keep the neighbouring tokens as they were.
    fn apply(&self, text: &str) -> String {
        let Range { start, end } = self.token;
        let end = match self.edit {
            Edit::Insert => start,
            Edit::Delete | Edit::Replace => end,
        };
        format!("{} {} {}", &text[..start], self.new, &text[end..])
    }
}

impl fmt::Display for Mutation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let File { path, text } = self.file;
        let line = 1 + text[..self.token.start].matches('\n').count();
        let (old, new) = (&text[self.token.clone()], self.new);
        write!(f, "{}:{line}: ", path.display())?;
        match self.edit {
            Edit::Delete => write!(f, "delete `{old:.24}`"),
            Edit::Insert => write!(f, "insert `{new:.24}` before `{old:.24}`"),
            Edit::Replace => write!(f, "replace `{old:.24}` by `{new:.24}`"),
        }
    }
}
