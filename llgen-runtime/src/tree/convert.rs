//! What the conversions from views to a generated `owned` tree are made of.
//!
//! The type of a field says how to convert what its accessor gives. A module implements [`Convert`]
//! for its own types, and options, lists and boxes of them are seen to here.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::{Debug, Display};
use core::str::FromStr;

use super::nesting::Nesting;
use super::node::Node;
use super::view::{View, Views};
use crate::error::{Error, ErrorKind, Report};
use crate::language::Language;
use crate::token::Token;

/// An owned value that can be made from a `V` of the grammar `L`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not the owned form of `{V}`")]
pub trait Convert<L, V>: Sized {
    /// Makes it, in a value that is already nested as deep as `nesting` says.
    fn convert(view: V, nesting: Nesting) -> Result<Self, Error<L>>;
}

/// The type of a token's value.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the type of a token, as the call of `token_type` asks",
    label = "the type given to `token_type`",
    note = "it must implement `FromStr`, with an error that implements `Display`, and `Clone`, `Debug` and `PartialEq`"
)]
pub trait TokenValue: Sized {
    /// The value of `token`.
    fn of<L: Language>(token: Token<'_, L>) -> Result<Self, Error<L>>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err: Display> + Clone + Debug + PartialEq> TokenValue for T {
    #[inline]
    fn of<L: Language>(token: Token<'_, L>) -> Result<Self, Error<L>> {
        token.text().parse().map_err(|why| bad_value(token, &why))
    }
}

/// Fails to compile, when used in a constant, unless `T` can be the type of a token.
pub const fn check_token_type<T: TokenValue>() {}

#[cold]
fn bad_value<L: Language>(token: Token<'_, L>, why: &dyn Display) -> Error<L> {
    let mut report = Report::plain(
        ErrorKind::Custom,
        token.source(),
        token.span(),
        why.to_string(),
    );
    report.token.kind = L::raw_kind(token.kind());
    Error::new(Box::new(report))
}

impl Nesting {
    /// The value of a field.
    #[inline]
    pub fn field<L, V, T: Convert<L, V>>(&self, view: V) -> Result<T, Error<L>> {
        T::convert(view, *self)
    }

    /// The value of an enum. As one call, it keeps an arm's temporaries out of the frame of the
    /// whole `match`, which in a debug build would grow with the number of variants.
    #[inline]
    pub fn variant<L, V: Copy, T: Convert<L, V>, E>(
        &self,
        held: &V,
        variant: impl FnOnce(T) -> E,
    ) -> Result<E, Error<L>> {
        T::convert(*held, *self).map(variant)
    }

    /// As [`variant`](Self::variant), for a `node` that `cast` is known to take.
    #[inline]
    pub fn cast<'t, L, V: Copy, T: Convert<L, V>, E>(
        &self,
        node: Node<'t, L>,
        cast: impl FnOnce(Node<'t, L>) -> Option<V>,
        variant: impl FnOnce(T) -> E,
    ) -> Result<E, Error<L>> {
        let view = cast(node).expect("a node below a view is undamaged");
        self.variant(&view, variant)
    }
}

impl<L, V, T: Convert<L, V>> Convert<L, V> for Box<T> {
    #[inline]
    fn convert(view: V, nesting: Nesting) -> Result<Self, Error<L>> {
        T::convert(view, nesting).map(Box::new)
    }
}

impl<L, V, T: Convert<L, V>> Convert<L, Option<V>> for Option<T> {
    #[inline]
    fn convert(view: Option<V>, nesting: Nesting) -> Result<Self, Error<L>> {
        match view {
            Some(view) => T::convert(view, nesting).map(Some),
            None => Ok(None),
        }
    }
}

impl<L> Convert<L, Option<Token<'_, L>>> for bool {
    #[inline]
    fn convert(token: Option<Token<'_, L>>, _: Nesting) -> Result<Self, Error<L>> {
        Ok(token.is_some())
    }
}

impl<'t, L: Language, V: View<'t, L>, T: Convert<L, V>> Convert<L, Views<'t, L, V>> for Vec<T> {
    #[inline]
    fn convert(views: Views<'t, L, V>, nesting: Nesting) -> Result<Self, Error<L>> {
        let nesting = nesting.in_list::<T>();
        let mut items = Vec::with_capacity(views.len());
        for view in views {
            match T::convert(view, nesting) {
                Ok(item) => items.push(item),
                Err(error) => return Err(error),
            }
        }
        Ok(items)
    }
}
