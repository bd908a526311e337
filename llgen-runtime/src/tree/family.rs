//! Parents and siblings. Elements point only downwards, so these come from an index.

use alloc::vec;
use alloc::vec::Vec;

use super::flat::Flat;
use super::indexes::Links;
use super::node::Node;
use crate::language::Language;

impl Flat<'_> {
    /// The node that has the element at `index` as a child.
    pub fn parent(&self, index: u32) -> Option<u32> {
        present(self.links(index).parent)
    }

    fn links(&self, index: u32) -> Links {
        self.indexes().links.get(|| self.link_all())[index as usize]
    }

    fn link_all(&self) -> Vec<Links> {
        let unlinked = Links {
            parent: Links::ABSENT,
            previous: Links::ABSENT,
            next: Links::ABSENT,
        };
        let mut links = vec![unlinked; self.elements.len()];
        for parent in self.nodes() {
            let mut previous = None;
            for child in self.children(parent) {
                links[child as usize].parent = parent;
                if self.at(child).is_node()
                    && let Some(previous) = previous.replace(child)
                {
                    links[child as usize].previous = previous;
                    links[previous as usize].next = child;
                }
            }
        }
        links
    }
}

fn present(link: u32) -> Option<u32> {
    (link != Links::ABSENT).then_some(link)
}

impl<L: Language> Node<'_, L> {
    /// The node that has it as a child. The root has none.
    pub fn parent(self) -> Option<Self> {
        self.follow(self.tree.links(self.index).parent)
    }

    /// Its parent, the parent of that, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        core::iter::successors(self.parent(), |node| node.parent())
    }

    /// The next node among the children of its parent. Tokens in between are passed over.
    pub fn next_sibling(self) -> Option<Self> {
        self.follow(self.tree.links(self.index).next)
    }

    /// The previous node among the children of its parent. Tokens in between are passed over.
    pub fn prev_sibling(self) -> Option<Self> {
        self.follow(self.tree.links(self.index).previous)
    }

    fn follow(self, link: u32) -> Option<Self> {
        present(link).map(|index| Self::new(self.tree, index))
    }
}
