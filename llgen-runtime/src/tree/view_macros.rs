//! What all generated views have in common, written once so that a generated module stays short.

/// Completes a struct whose one field, `node`, is an `Undamaged` node of `$production`.
#[doc(hidden)]
#[macro_export]
macro_rules! __struct_view {
    ($grammar:ty, $name:ident, $production:path) => {
        impl<'t> $name<'t> {
            /// The view of `node`, if it has this production and no error below it.
            #[inline]
            pub fn cast(node: $crate::Node<'t, $grammar>) -> ::core::option::Option<Self> {
                $crate::__private::Undamaged::cast(node, &[$production])
            }

            /// The untyped node.
            #[inline]
            pub fn node(self) -> $crate::Node<'t, $grammar> {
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

        impl<'t> $crate::__private::View<'t, $grammar> for $name<'t> {
            #[inline]
            fn view(node: $crate::__private::Undamaged<'t, $grammar>) -> Self {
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

/// Completes an enum. Each variant holds the `whole` node of its production, or its `only` child.
#[doc(hidden)]
#[macro_export]
macro_rules! __enum_view {
    ($grammar:ty, $name:ident { $($production:path => $variant:ident($part:ident),)+ }) => {
        impl<'t> $name<'t> {
            /// The view of `node`, if it is of this rule and has no error below it.
            #[inline]
            pub fn cast(node: $crate::Node<'t, $grammar>) -> ::core::option::Option<Self> {
                $crate::__private::Undamaged::cast(node, &[$($production),+])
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

        impl<'t> $crate::__private::View<'t, $grammar> for $name<'t> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn view(node: $crate::__private::Undamaged<'t, $grammar>) -> Self {
                match node.production() {
                    $($production => Self::$variant(node.$part()),)+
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
