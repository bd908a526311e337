//! Expands one list of names into an enum and what goes with it, so that a generated module spells
//! each name once.

/// Defines an enum with its constant `ALL`. With `mod`, it also defines a module that has each
/// variant's number as a constant of the runtime's type for it, which patterns and tables use.
#[doc(hidden)]
#[macro_export]
macro_rules! __enumeration {
    (#[$doc:meta] pub enum $name:ident { $(#[$variant_doc:meta] $variant:ident,)+ }) => {
        #[$doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        pub enum $name {
            $(#[$variant_doc] $variant,)+
        }

        impl $name {
            /// All of them, in order.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];
        }
    };
    (
        mod $module:ident: $id:ident;
        #[$doc:meta] pub enum $name:ident { $(#[$variant_doc:meta] $variant:ident,)+ }
    ) => {
        $crate::__enumeration!(#[$doc] pub enum $name { $(#[$variant_doc] $variant,)+ });

        mod $module {
            $(pub const $variant: $crate::__private::$id =
                $crate::__private::$id(super::$name::$variant as u16);)+
        }
    };
}
