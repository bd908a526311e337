//! A stack that does not allocate until it is deep.

use alloc::vec::Vec;

/// The first `N` items are stored inline and the rest on the heap.
#[derive(Clone, Debug)]
pub struct Stack<T, const N: usize> {
    len: usize,
    inline: [T; N],
    spilled: Vec<T>,
}

impl<T: Copy + Default, const N: usize> Stack<T, N> {
    #[inline]
    pub fn new() -> Self {
        Self {
            len: 0,
            inline: [T::default(); N],
            spilled: Vec::new(),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        match self.inline.get_mut(self.len) {
            Some(slot) => *slot = item,
            None => self.spilled.push(item),
        }
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        match self.inline.get(self.len) {
            Some(&item) => Some(item),
            None => self.spilled.pop(),
        }
    }

    #[inline]
    pub fn last(&self) -> Option<T> {
        let inline = self.inline.get(self.len.wrapping_sub(1));
        inline.or_else(|| self.spilled.last()).copied()
    }

    #[inline]
    pub fn last_mut(&mut self) -> Option<&mut T> {
        let inline = self.inline.get_mut(self.len.wrapping_sub(1));
        inline.or_else(|| self.spilled.last_mut())
    }

    /// The item with `index` items below it.
    #[inline]
    pub fn at(&self, index: usize) -> T {
        match self.inline.get(index) {
            Some(&item) => item,
            None => self.spilled[index - N],
        }
    }

    pub fn clear(&mut self) {
        self.len = 0;
        self.spilled.clear();
    }

    /// The items, newest first.
    pub fn top_down(&self) -> impl Iterator<Item = T> {
        let inline = &self.inline[..self.len.min(N)];
        inline.iter().chain(&self.spilled).rev().copied()
    }
}
