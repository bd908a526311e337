//! Expands a short description of a grammar's typed views into their types and methods, so that a
//! generated module stays small.
//!
//! `views!` makes the module `ast`. The other macros are used inside it, and name the items of its parent through `super`.

use super::select::Select;

/// The view of a whole rule.
pub trait RuleView {
    /// The rule's nodes that have no label.
    const NODES: Select;
}

/// Defines the enum `Production`, and the module `ast` with every view of a grammar and with `VIEWS`,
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

            pub(super) const VIEWS: &[$crate::__private::ViewInfo] = &[$(
                $($crate::__private::ViewInfo::Struct { fields: $name::FIELDS },)?
                $($($crate::__variant!(info $variant = $production $content),)+)?
            )*];
        }
    };
}

/// Implements [`RuleView`] for the rule with these consecutive productions.
#[doc(hidden)]
#[macro_export]
macro_rules! __rule_view {
    ($name:ident: $($production:ident)+) => {
        impl $crate::__private::RuleView for $name<'_> {
            const NODES: $crate::__private::Select = {
                let all = [$(super::production::$production),+];
                $crate::__private::Select::rule(all[0], all[all.len() - 1])
            };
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
        #[derive(Clone, Copy)]
        pub struct $name<'t> {
            node: $crate::__private::Undamaged<'t, super::Grammar>,
        }

        impl<'t> $name<'t> {
            const FIELDS: &'static [$crate::__private::FieldInfo] =
                &[$($crate::__field!(info $accessor: $arity<$($item)::+> $(= $by $what)?)),*];

            $($crate::__field!(method<'t> $accessor: $arity<$($item)::+> $(= $by $what)?);)*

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
                self.node.node().span()
            }

            /// The text of its span.
            #[inline]
            pub fn text(self) -> &'t str {
                self.node.node().text()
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

/// One accessor of a struct: its `FieldInfo`, or its method.
#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    (info $name:ident: $arity:ident<$rule:ident>) => {
        $crate::__field!(info $name, $arity, None, Some($crate::__select!(rule($rule))))
    };
    (method<$t:lifetime> $name:ident: $arity:ident<$rule:ident>) => {
        $crate::__field!(method<$t> $name: $arity<$rule> = rule($rule));
    };
    (method<$t:lifetime> $name:ident: $arity:ident<$($item:ident)::+> = $by:ident $what:tt) => {
        $crate::__field!(
            #[doc = $crate::__accessor_doc!($arity $by $what)]
            $name: $arity<$($item)::+<$t>> = $by $what
        );
    };
    (info $name:ident: $arity:ident<$($item:ident)::+> = left($label:literal)) => {
        $crate::__field!(info $name, $arity, Some($label), None)
    };
    (info $name:ident: $arity:ident<$($item:ident)::+> = $by:ident($what:ident, $label:literal)) => {
        $crate::__field!(info $name, $arity, Some($label), Some($crate::__select!($by($what))))
    };
    (info $name:ident: $arity:ident<$($item:ident)::+> = $by:ident $what:tt) => {
        $crate::__field!(info $name, $arity, None, Some($crate::__select!($by $what)))
    };
    (info $name:ident, $arity:ident, $label:expr, $select:expr) => {
        $crate::__private::FieldInfo {
            name: ::core::stringify!($name),
            label: $label,
            arity: $crate::__private::Arity::$arity,
            select: $select,
        }
    };
    (#[$doc:meta] $name:ident: One<$item:ty> = left $what:tt) => {
        #[$doc]
        #[inline]
        pub fn $name(self) -> $item {
            self.node.left_operand()
        }
    };
    (#[$doc:meta] $name:ident: One<$item:ty> = $by:ident $what:tt) => {
        #[$doc]
        #[inline]
        pub fn $name(self) -> $item {
            self.node.required($crate::__select!($by $what))
        }
    };
    (#[$doc:meta] $name:ident: Optional<$item:ty> = $by:ident $what:tt) => {
        #[$doc]
        #[inline]
        pub fn $name(self) -> ::core::option::Option<$item> {
            self.node.optional($crate::__select!($by $what))
        }
    };
    (#[$doc:meta] $name:ident: Many<$item:ty> = $by:ident $what:tt) => {
        #[$doc]
        #[inline]
        pub fn $name(self) -> super::Views<'t, $item> {
            self.node.repeated($crate::__select!($by $what))
        }
    };
}

/// The documentation of an accessor.
#[doc(hidden)]
#[macro_export]
macro_rules! __accessor_doc {
    (One left $what:tt) => { "The operand before the operator." };
    (One $by:ident $what:tt) => { ::core::concat!("The ", $crate::__accessor_doc!(@$by $what), ".") };
    (Optional $by:ident $what:tt) => {
        ::core::concat!("The ", $crate::__accessor_doc!(@$by $what), ", if there is one.")
    };
    (Many $by:ident $what:tt) => {
        ::core::concat!("Each ", $crate::__accessor_doc!(@$by $what), ", in order.")
    };
    (@label($label:ident, $spelling:literal)) => { ::core::concat!("child labelled `", $spelling, "`") };
    (@token($kind:ident)) => { ::core::concat!("`", ::core::stringify!($kind), "` token") };
    (@rule($view:ident)) => { ::core::concat!("`", ::core::stringify!($view), "`") };
}

/// The [`Select`] of an accessor.
#[doc(hidden)]
#[macro_export]
macro_rules! __select {
    (label($label:ident $(, $spelling:literal)?)) => {
        $crate::__private::Select::label(super::label::$label)
    };
    (token($kind:ident)) => {
        $crate::__private::Select::token(super::kind::$kind)
    };
    (rule($view:ident)) => {
        <$view<'static> as $crate::__private::RuleView>::NODES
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
        #[derive(Clone, Copy)]
        pub enum $name<'t> {
            $(#[$variant_doc] $variant($crate::__variant!(type 't $production $content)),)+
        }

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
            #[cfg_attr(not(debug_assertions), inline(always))]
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
    (info $name:ident = $production:ident ($($only:tt)+)) => {
        $crate::__private::ViewInfo::Direct { name: ::core::stringify!($name) }
    };
    (info $name:ident = $production:ident $fields:tt) => {
        $crate::__private::ViewInfo::Variant {
            name: ::core::stringify!($name),
            fields: $production::FIELDS,
        }
    };
}
