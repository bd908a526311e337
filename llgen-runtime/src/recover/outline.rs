//! Reads off the repaired tree what lies around each error.

use alloc::vec::Vec;

use crate::explain::pairs::Pairing;
use crate::explain::spelling;
use crate::raw::{Absent, ProductionId, RuleId};
use crate::source::Input;
use crate::tables::Tables;
use crate::tree::flat::{Element, Form};

/// A pairing that has heard of every absence. `damage` has the indices of the skipped and missing
/// `elements`.
pub fn pairing<'a>(input: Input<'a>, elements: &[Element], damage: &[u32]) -> Pairing<'a> {
    let mut pairing = Pairing::new(input.tables, input.text);
    let missing = damage.iter().map(|&index| index as usize);
    let missing = missing.filter(|&index| !elements[index].covers_text());
    let may_close = |&index: &usize| match elements[index].absent() {
        Absent::Token(kind) => (input.tables.literal(kind))
            .is_some_and(|text| spelling::is_keyword(text) || spelling::opener_of(text).is_some()),
        Absent::Rule(_) | Absent::Part => false,
    };
    // Most errors need no walk, and none needs it beyond the last closer.
    let walked = missing.clone().rfind(may_close).map_or(0, |last| last + 1);
    let mut ends = Vec::new();
    for (index, element) in elements[..walked].iter().enumerate() {
        match element.tag.form() {
            Form::Node | Form::Operator => {
                ends.push(element.first as usize);
                pairing.add_node(ProductionId(element.tag.id()));
            }
            Form::Token => pairing.add_token(element.token()),
            Form::Link | Form::Skipped => {}
            _ => pairing.add_absence(element.absent()),
        }
        while ends.pop_if(|end| *end <= index + 1).is_some() {
            pairing.end_node();
        }
    }
    for index in missing.filter(|&index| index >= walked) {
        pairing.add_absence(elements[index].absent());
    }
    pairing
}

/// Finds the nodes around ascending places in a tree, in one pass.
pub struct Ancestors<'a> {
    tables: &'a Tables,
    elements: &'a [Element],
    /// The first element that has not been looked at.
    next: usize,
    /// Outermost first, each with the index after its last element.
    open: Vec<(RuleId, usize)>,
}

impl<'a> Ancestors<'a> {
    pub fn new(tables: &'a Tables, elements: &'a [Element]) -> Self {
        Self {
            tables,
            elements,
            next: 0,
            open: Vec::new(),
        }
    }

    /// The rules of the nodes that hold the last leaf before `index` and more, outermost first.
    pub fn before(&mut self, index: usize) -> impl DoubleEndedIterator<Item = RuleId> {
        let is_leaf = |element: &Element| !element.is_node() && !element.tag.is(Form::Link);
        let before = self.elements.get(self.next..index).unwrap_or_default();
        let after = (before.iter().rposition(is_leaf)).map_or(self.next, |at| self.next + at + 1);
        while self.open.pop_if(|(_, end)| *end <= after).is_some() {}
        while self.next < after {
            let element = self.elements[self.next];
            self.next += 1;
            if element.is_node() && element.first as usize > after {
                let rule = self.tables.rule_of(ProductionId(element.tag.id()));
                self.open.push((rule, element.first as usize));
            } else if element.is_node() {
                self.next = self.next.max(element.first as usize);
            }
        }
        self.open.iter().map(|&(rule, _)| rule)
    }
}
