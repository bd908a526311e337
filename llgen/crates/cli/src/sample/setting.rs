//! What the steps above and before a symbol leave open to it.

use crate::study::notation::{Choice, Notation};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{FlagSet, Guard, Item, NonterminalId};
use llgen_analysis::combinations::{inside, is_barred};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Setting {
    flags: FlagSet,
    /// The last `&x` or `&!x` that has been passed on the way to its first token.
    guard: Option<NonterminalId>,
}

impl Setting {
    /// That of the item at `index` in `choice`, whose owner has this one.
    pub fn of_item(self, notation: &Notation<'_>, choice: Choice, index: usize) -> Self {
        let bnf = &notation.analysed.bnf;
        let before = &notation.alternative(choice).items[..index];
        let steps = before.iter().rev().take_while(|it| bnf.step(it).is_some());
        let inherited = self.guard.filter(|_| steps.clone().count() == index);
        let looks_ahead = |&id: &NonterminalId| matches!(bnf.guard(id), Some(Guard::Ahead { .. }));
        Self {
            flags: inside(bnf, choice.owner, self.flags),
            guard: (steps.filter_map(Item::nonterminal).find(looks_ahead)).or(inherited),
        }
    }

    /// Whether the owner of `choice` can take it in this setting.
    pub fn allows(self, notation: &Notation<'_>, choice: Choice) -> bool {
        let Analysed { bnf, sets, .. } = notation.analysed;
        let items = &notation.alternative(choice).items;
        let flags = inside(bnf, choice.owner, self.flags);
        let passes = |guard: NonterminalId| {
            let admitted = sets.predict(guard, &bnf.nonterminals[guard].alternatives[0]);
            sets.is_nullable(items) || sets.first_of(items).meets(&admitted)
        };
        let mut inner = items.iter().filter_map(Item::nonterminal);
        !inner.any(|id| is_barred(bnf, id, flags)) && self.guard.is_none_or(passes)
    }
}
