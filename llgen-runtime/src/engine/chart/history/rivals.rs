//! Turns the first derivation into a second one, which shows where the input is ambiguous.
//!
//! Each merge on the way is a stretch with two derivations. Its loser can take the winner's place
//! whatever happens elsewhere, so all the innermost merges are turned at once.

use alloc::vec::Vec;

use super::{Event, Histories, History, Unsettled};

/// A way that has lost at a merge.
#[derive(Clone, Copy)]
struct Rival {
    merge: History,
    loser: History,
    /// The index of the winner's first choice that the loser lacks.
    parting: usize,
}

impl Histories {
    /// Makes `parts` take the losing way at each merge that has no other inside it.
    pub fn prefer_rivals(&mut self, parts: &[History], steps: &mut u64, allowance: u64) {
        self.losers = Some(Default::default());
        // The latest merge whose parting is still to come, and how much was pending there.
        let mut latest = None::<(Rival, usize)>;
        let mut pending = Vec::from_iter(parts.iter().rev().copied());
        // It walks back from the end, so a merge comes before those inside it.
        while let Some(history) = pending.pop()
            && *steps <= allowance
        {
            self.settle(history, steps, allowance);
            let index = history.0 as usize;
            match self.events.get(index) {
                None => {}
                Some(&Event::Chose { earlier, .. }) => {
                    if let Some((rival, _)) = latest.take_if(|(it, _)| it.parting == index) {
                        self.turn(rival);
                    }
                    pending.push(earlier);
                }
                Some(&Event::Called { earlier, inner }) => pending.extend([earlier, inner]),
                Some(&Event::Merged { best, .. }) => {
                    match (self.closest(history, best, steps, allowance), latest) {
                        // They overlap. The loser of the later one may have the earlier one too.
                        (Some(earlier), Some((later, len))) if earlier.parting < later.parting => {
                            self.turn(later);
                            pending.truncate(len);
                            pending.push(later.loser);
                            latest = None;
                        }
                        (rival, _) => {
                            latest = rival.map(|it| (it, pending.len())).or(latest);
                            pending.push(best);
                        }
                    }
                }
            }
        }
        self.losers = None;
    }

    fn turn(&mut self, Rival { merge, loser, .. }: Rival) {
        self.events[merge.0 as usize] = Event::Merged {
            best: loser,
            rivals: History::EMPTY,
        };
    }

    /// The loser of `merge` that parts from its `winner` last.
    fn closest(
        &mut self,
        merge: History,
        winner: History,
        steps: &mut u64,
        allowance: u64,
    ) -> Option<Rival> {
        let mut losers = self.losers.as_ref()?.get(&merge.0)?.clone();
        let mut rivals = Vec::new();
        while let Some(loser) = losers.pop()
            && *steps <= allowance
        {
            let parts = self.after_parting([winner, loser], steps);
            match parts.and_then(|parts| self.first_choices(parts, steps)) {
                Ok(None) => {}
                Ok(Some([(parting, _), _])) => rivals.push(Rival {
                    merge,
                    loser,
                    parting,
                }),
                Err(Unsettled(other)) => {
                    self.settle(other, steps, allowance);
                    losers.push(loser);
                }
            }
        }
        rivals.into_iter().max_by_key(|rival| rival.parting)
    }
}
