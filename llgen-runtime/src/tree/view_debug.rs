//! `Debug` for typed views: one short line, or with `{:#?}` the whole structure.
//!
//! The structure is written from the views' descriptions with a stack on the heap, because calling
//! the `Debug` of each field would overflow the native stack on a deep tree.

use alloc::vec::Vec;
use core::fmt;

use super::display::MAX_INDENT;
use super::fields::FieldIndices;
use super::flat::Flat;
use super::node::{Child, Node};
use super::view::Undamaged;
use crate::language::Language;
use crate::view_info::{Arity, FieldInfo, ViewInfo};

/// How many characters of a node's text the short form shows.
const SHOWN: usize = 60;

impl<L: Language> Undamaged<'_, L> {
    /// Writes the struct that views this node: `ExprAdd@0..5 "1 + 2"`, or with `{:#?}` its fields
    /// in place of its text.
    ///
    /// # Errors
    ///
    /// Those of the formatter.
    pub fn describe(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let node = self.node();
        if !f.alternate() {
            return write_short(node, f);
        }
        let mut writer = Writer {
            tree: node.tree,
            pending: Vec::new(),
            depth: 0,
            f,
        };
        writer.open_struct(node)?;
        while let Some(step) = writer.pending.pop() {
            writer.take(step)?;
        }
        Ok(())
    }
}

/// Writes a variant of an enum view. It adds no level of indentation, as a derived `Debug` would.
///
/// # Errors
///
/// Those of the formatter.
pub fn describe_variant(
    name: &str,
    held: &dyn fmt::Debug,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    write!(f, "{name}(")?;
    held.fmt(f)?;
    f.write_str(")")
}

fn write_short<L: Language>(node: Node<'_, L>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let text = node.text();
    write!(f, "{:?}@{:?} ", node.production(), node.span())?;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => write!(f, "{:?}..", &text[..end]),
        None => write!(f, "{text:?}"),
    }
}

/// Something that is still to be written.
enum Step<'t, L> {
    Text(&'static str),
    /// The view of the child with this index.
    Value(u32),
    /// The remaining fields of a struct, and its closing brace.
    Fields(Node<'t, L>, &'static [FieldInfo]),
    /// The remaining items of a list, and its closing bracket.
    Items(FieldIndices<'t>),
}

struct Writer<'t, 'a, 'f, L> {
    tree: &'t Flat<'t>,
    /// The last is the next to be taken.
    pending: Vec<Step<'t, L>>,
    depth: usize,
    f: &'a mut fmt::Formatter<'f>,
}

impl<'t, L: Language> Writer<'t, '_, '_, L> {
    fn take(&mut self, step: Step<'t, L>) -> fmt::Result {
        match step {
            Step::Text(text) => self.f.write_str(text),
            Step::Value(index) => match Child::<L>::new(self.tree, index) {
                Child::Node(node) => self.open_view(node),
                token => write!(self.f, "{token:?}"),
            },
            Step::Fields(_, []) => self.close_block("}"),
            Step::Fields(node, [field, rest @ ..]) => {
                self.pending
                    .extend([Step::Fields(node, rest), Step::Text(",")]);
                self.open_field(node, field)
            }
            Step::Items(mut items) => match items.next() {
                Some(item) => {
                    self.pending
                        .extend([Step::Items(items), Step::Text(","), Step::Value(item)]);
                    self.new_line()
                }
                None => self.close_block("]"),
            },
        }
    }

    fn open_view(&mut self, node: Node<'t, L>) -> fmt::Result {
        match node.view_info() {
            Some(ViewInfo::Direct { name }) => {
                self.open_variant(name)?;
                let only_child = self.tree.children(node.index).next();
                self.pending.extend(only_child.map(Step::Value));
                Ok(())
            }
            Some(ViewInfo::Struct {
                variant: Some(name),
                ..
            }) => {
                self.open_variant(name)?;
                self.open_struct(node)
            }
            Some(ViewInfo::Struct { .. }) | None => self.open_struct(node),
        }
    }

    fn open_variant(&mut self, name: &str) -> fmt::Result {
        self.pending.push(Step::Text(")"));
        write!(self.f, "{name}(")
    }

    fn open_struct(&mut self, node: Node<'t, L>) -> fmt::Result {
        let fields = node.view_info().map_or(&[][..], ViewInfo::fields);
        if fields.is_empty() {
            return write_short(node, self.f);
        }
        write!(self.f, "{:?}@{:?} ", node.production(), node.span())?;
        self.open_block("{", Step::Fields(node, fields))
    }

    fn open_field(&mut self, node: Node<'t, L>, field: &FieldInfo) -> fmt::Result {
        self.new_line()?;
        write!(self.f, "{}: ", field.name)?;
        let children = field.children(self.tree, node.index);
        match (field.arity, children.clone().next()) {
            (Arity::Many, None) => self.f.write_str("[]"),
            (Arity::Many, Some(_)) => self.open_block("[", Step::Items(children)),
            (Arity::One | Arity::Optional, None) => self.f.write_str("None"),
            (Arity::One | Arity::Optional, Some(child)) => {
                if let Arity::Optional = field.arity {
                    self.open_variant("Some")?;
                }
                self.pending.push(Step::Value(child));
                Ok(())
            }
        }
    }

    fn open_block(&mut self, opener: &str, content: Step<'t, L>) -> fmt::Result {
        self.depth += 1;
        self.pending.push(content);
        self.f.write_str(opener)
    }

    fn close_block(&mut self, closer: &str) -> fmt::Result {
        self.depth -= 1;
        self.new_line()?;
        self.f.write_str(closer)
    }

    fn new_line(&mut self) -> fmt::Result {
        self.f.write_str("\n")?;
        (0..self.depth.min(MAX_INDENT)).try_for_each(|_| self.f.write_str("    "))
    }
}
