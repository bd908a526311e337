//! Expands a short description of a grammar's typed views into their types and methods, so that a
//! generated module stays small.
//!
//! `views!` makes the module `ast`. The other macros are used inside it, and name the items of its parent through `super`.

use super::select::Select;
use crate::raw::ProductionId;

/// The view of a whole rule.
pub trait RuleView {
    /// The rule's productions, which are consecutive.
    const PRODUCTIONS: &'static [ProductionId];
    /// Its nodes that have no label.
    const NODES: Select = Select::rule(Self::PRODUCTIONS);
}

/// Defines the enum `Production`, and the module `ast` with every view of a grammar and with `views`,
/// which describes them by production.
///
/// ```text
/// /// A rule with several productions.
/// enum Value {
///     /// A variant, its production, and the accessors of the struct of that name.
///     Object = ValueObject {
///         // The arity, the item, and which children they are.
///         members: Many<Member> = label(Members, "members"),
///     },
///     /// A variant that holds the node's only child.
///     Number = ValueNumber(super::Token),
/// };
///
/// /// A rule with one production.
/// struct Member {
///     // One more way to select a child is `left("lhs")`.
///     string: One<super::Token> = token(String),
///     // The nodes of that rule that have no label.
///     value: One<Value>,
/// };
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __views {
    ($(
        #[$doc:meta]
        $(struct $name:ident $fields:tt)?
        $(enum $rule:ident {
            $(#[$variant_doc:meta] $variant:ident = $production:ident $content:tt,)+
        })?;
    )*) => {
        $crate::__enumeration! {
            mod production: ProductionId;

            /// An alternative of a rule. Each node of a tree has one.
            pub enum Production {$(
                $(#[$doc] $name,)?
                $($(#[$variant_doc] $production,)+)?
            )*}
        }

        /// Typed views of the tree: an enum for a choice, and a struct for a sequence.
        pub mod ast {
            $(
                $(
                    $crate::__struct_view!(#[$doc] $name $fields);
                    $crate::__rule_view!($name: $name);
                )?
                $(
                    $crate::__enum_view!(#[$doc] $rule {
                        $(#[$variant_doc] $variant = $production $content,)+
                    });
                    $crate::__rule_view!($rule: $($production)+);
                    $($crate::__struct_view!(#[$variant_doc] $production $content);)+
                )?
            )*

            // The compiler evaluates every constant, but this only if the program asks for it.
            #[inline]
            pub(super) fn views() -> &'static [$crate::__private::ViewInfo] {
                &[$(
                    $($crate::__view_info!($fields, None),)?
                    $($($crate::__view_info!($variant $content),)+)?
                )*]
            }
        }
    };
}

/// Implements [`RuleView`] for the rule with these consecutive productions.
#[doc(hidden)]
#[macro_export]
macro_rules! __rule_view {
    ($name:ident: $($production:ident)+) => {
        impl $crate::__private::RuleView for $name<'_> {
            const PRODUCTIONS: &'static [$crate::__private::ProductionId] =
                &[$(super::production::$production),+];
        }
    };
}

/// Defines the struct for a production, unless its variant holds the only child.
#[doc(hidden)]
#[macro_export]
macro_rules! __struct_view {
    (#[$doc:meta] $name:ident ($($only:tt)+)) => {};
    (#[$doc:meta] $name:ident {$(
        $accessor:ident: $arity:ident<$($item:ident)::+> $(= $by:ident $what:tt)?,
    )*}) => {
        #[$doc]
        pub struct $name<'t> {
            node: $crate::__private::Undamaged<'t, super::Grammar>,
        }

        $crate::__copy!($name);

        impl<'t> $name<'t> {
            $($crate::__accessor!($accessor: $arity<$($item)::+>, $($by $what)?);)*

            /// The view of `node`, if it has this production and no error below it.
            #[inline]
            pub fn cast(node: $crate::Node<'t, super::Grammar>) -> ::core::option::Option<Self> {
                $crate::__private::Undamaged::cast(node, &[super::production::$name])
            }

            /// The untyped node.
            #[inline]
            pub fn node(self) -> $crate::Node<'t, super::Grammar> {
                self.node.node()
            }

            /// The bytes from its first token to its last.
            #[inline]
            pub fn span(self) -> ::core::ops::Range<usize> {
                self.node.span()
            }

            /// The text of its span.
            #[inline]
            pub fn text(self) -> &'t str {
                self.node.text()
            }
        }

        impl<'t> $crate::__private::View<'t, super::Grammar> for $name<'t> {
            #[inline]
            fn view(node: $crate::__private::Undamaged<'t, super::Grammar>) -> Self {
                Self { node }
            }
        }

        impl ::core::fmt::Debug for $name<'_> {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                self.node.describe(f)
            }
        }
    };
}

/// Implements `Clone` and `Copy`. A derive would check each field, which is slower to compile.
#[doc(hidden)]
#[macro_export]
macro_rules! __copy {
    ($name:ident) => {
        impl ::core::marker::Copy for $name<'_> {}

        impl ::core::clone::Clone for $name<'_> {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }
    };
}

/// Defines one accessor of a struct. The first rules say which children it gives, as a [`Select`]
/// and in words. The rules with `@` say how many.
#[doc(hidden)]
#[macro_export]
macro_rules! __accessor {
    ($name:ident: $arity:ident<$($item:ident)::+>, label($label:ident, $spelling:literal)) => {
        $crate::__accessor!(
            @$arity $name $($item)::+<'t>, $crate::__private::Select::label(super::label::$label),
            "child labelled `", $spelling
        );
    };
    ($name:ident: $arity:ident<$($item:ident)::+>, token($kind:ident)) => {
        $crate::__accessor!(
            @$arity $name $($item)::+<'t>, $crate::__private::Select::token(super::kind::$kind),
            "token `", ::core::stringify!($kind)
        );
    };
    ($name:ident: One<$item:ident>, left $what:tt) => {
        /// The operand before the operator.
        #[inline]
        pub fn $name(self) -> $item<'t> {
            self.node.left_operand()
        }
    };
    ($name:ident: $arity:ident<$view:ident>,) => {
        $crate::__accessor!(
            @$arity $name $view<'t>, <$view<'static> as $crate::__private::RuleView>::NODES,
            "`", ::core::stringify!($view)
        );
    };
    (@One $name:ident $item:ty, $select:expr, $($words:tt)+) => {
        #[doc = ::core::concat!("The ", $($words)+, "`.")]
        #[inline]
        pub fn $name(self) -> $item {
            self.node.required($select)
        }
    };
    (@Optional $name:ident $item:ty, $select:expr, $($words:tt)+) => {
        #[doc = ::core::concat!("The ", $($words)+, "`, if there is one.")]
        #[inline]
        pub fn $name(self) -> ::core::option::Option<$item> {
            self.node.optional($select)
        }
    };
    (@Many $name:ident $item:ty, $select:expr, $($words:tt)+) => {
        #[doc = ::core::concat!("Each ", $($words)+, "`, in order.")]
        #[inline]
        pub fn $name(self) -> super::Views<'t, $item> {
            self.node.repeated($select)
        }
    };
}

/// The `Selector` of an accessor.
#[doc(hidden)]
#[macro_export]
macro_rules! __selector {
    ($view:ident,) => {
        $crate::__private::Selector::Nodes(
            <$view<'static> as $crate::__private::RuleView>::PRODUCTIONS,
        )
    };
    ($($item:ident)+, label($label:ident, $spelling:literal)) => {
        $crate::__private::Selector::Label(super::label::$label, $spelling)
    };
    ($($item:ident)+, token($kind:ident)) => {
        $crate::__private::Selector::Token(super::kind::$kind)
    };
    ($($item:ident)+, left($spelling:literal)) => {
        $crate::__private::Selector::LeftOperand($spelling)
    };
}

/// The `ViewInfo` of a production.
#[doc(hidden)]
#[macro_export]
macro_rules! __view_info {
    ($variant:ident ($($only:tt)+)) => {
        $crate::__private::ViewInfo::Direct { name: ::core::stringify!($variant) }
    };
    ($variant:ident $fields:tt) => {
        $crate::__view_info!($fields, Some(::core::stringify!($variant)))
    };
    ({$(
        $accessor:ident: $arity:ident<$($item:ident)::+> $(= $by:ident $what:tt)?,
    )*}, $variant:expr) => {
        $crate::__private::ViewInfo::Struct {
            variant: $variant,
            fields: &[$($crate::__private::FieldInfo {
                name: ::core::stringify!($accessor),
                arity: $crate::__private::Arity::$arity,
                selector: $crate::__selector!($($item)+, $($by $what)?),
            }),*],
        }
    };
}

/// Defines the enum for a rule with several productions.
#[doc(hidden)]
#[macro_export]
macro_rules! __enum_view {
    (#[$doc:meta] $name:ident {
        $(#[$variant_doc:meta] $variant:ident = $production:ident $content:tt,)+
    }) => {
        #[$doc]
        pub enum $name<'t> {
            $(#[$variant_doc] $variant($crate::__variant!(type 't $production $content)),)+
        }

        $crate::__copy!($name);

        impl<'t> $name<'t> {
            /// The view of `node`, if it is of this rule and has no error below it.
            #[inline]
            pub fn cast(node: $crate::Node<'t, super::Grammar>) -> ::core::option::Option<Self> {
                $crate::__private::Undamaged::cast(node, &[$(super::production::$production),+])
            }

            /// The bytes from its first token to its last.
            #[inline]
            pub fn span(self) -> ::core::ops::Range<usize> {
                match self {
                    $(Self::$variant(held) => held.span(),)+
                }
            }

            /// The text of its span.
            #[inline]
            pub fn text(self) -> &'t str {
                match self {
                    $(Self::$variant(held) => held.text(),)+
                }
            }
        }

        impl<'t> $crate::__private::View<'t, super::Grammar> for $name<'t> {
            // A call would cost a typed walk a fifth more instructions.
            #[inline(always)]
            fn view(node: $crate::__private::Undamaged<'t, super::Grammar>) -> Self {
                match node.production() {
                    $(super::production::$production => {
                        Self::$variant($crate::__variant!(value node $content))
                    })+
                    _ => ::core::unreachable!(),
                }
            }
        }

        impl ::core::fmt::Debug for $name<'_> {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match self {
                    $(Self::$variant(held) => {
                        $crate::__private::describe_variant(::core::stringify!($variant), held, f)
                    })+
                }
            }
        }
    };
}

/// What differs between a variant that holds a struct, `{..}`, and one that holds a child, `(..)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __variant {
    (type $t:lifetime $production:ident ($($only:ident)::+)) => { $($only)::+<$t> };
    (type $t:lifetime $production:ident $fields:tt) => { $production<$t> };
    (value $node:ident ($($only:tt)+)) => { $node.only() };
    (value $node:ident $fields:tt) => { $node.whole() };
}
