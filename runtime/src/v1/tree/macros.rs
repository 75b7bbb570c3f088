//! The types of one grammar's tree, from a list of their names.

/// `SyntaxKind`, and rowan's types for it. The first kind is `Error`.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_kinds {
    (first_token = $first_token:literal; $($(#[$note:meta])* $kind:ident,)*) => {
        /// What a node or a token of the tree is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        pub enum SyntaxKind { $($(#[$note])* $kind,)* }

        impl SyntaxKind {
            /// Whether it is text between tokens, which no rule sees.
            pub fn is_trivia(self) -> bool {
                ($crate::v1::tree::TRIVIA..$first_token).contains(&(self as u16))
            }
        }

        impl ::core::convert::From<SyntaxKind> for $crate::rowan::SyntaxKind {
            fn from(kind: SyntaxKind) -> Self {
                Self(kind as u16)
            }
        }

        /// Ties rowan's types to [`SyntaxKind`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Language {}

        impl $crate::rowan::Language for Language {
            type Kind = SyntaxKind;

            fn kind_from_raw(raw: $crate::rowan::SyntaxKind) -> SyntaxKind {
                const ALL: &[SyntaxKind] = &[$(SyntaxKind::$kind),*];
                *ALL.get(raw.0 as usize).unwrap_or(&ALL[0])
            }

            fn kind_to_raw(kind: SyntaxKind) -> $crate::rowan::SyntaxKind {
                $crate::rowan::SyntaxKind(kind as u16)
            }
        }

        /// A node of the tree.
        pub type SyntaxNode = $crate::rowan::SyntaxNode<Language>;
        /// A leaf of the tree.
        pub type SyntaxToken = $crate::rowan::SyntaxToken<Language>;
        /// A node or a leaf.
        pub type SyntaxElement = $crate::rowan::SyntaxElement<Language>;
    };
}

/// One type of the module `ast`, where any name may be a node's: so every path is a whole one.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_ast {
    (
        $(#[$note:meta])* struct $name:ident = $kind:ident;
        $($(#[$about:meta])* $method:ident: $count:ident $ty:ty = $find:ident($field:expr);)*
    ) => {
        $(#[$note])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name { syntax: super::SyntaxNode }

        impl $name {
            $($crate::v1::tree::ast! { @method $count $(#[$about])* $method: $ty = $find($field) })*
        }

        impl $crate::rowan::ast::AstNode for $name {
            type Language = super::Language;

            fn can_cast(kind: super::SyntaxKind) -> bool {
                kind == super::SyntaxKind::$kind
            }

            fn cast(syntax: super::SyntaxNode) -> ::core::option::Option<Self> {
                Self::can_cast(syntax.kind()).then_some(Self { syntax })
            }

            fn syntax(&self) -> &super::SyntaxNode {
                &self.syntax
            }
        }

        $crate::v1::tree::ast! { @display $name }
    };
    ($(#[$note:meta])* enum $name:ident { $($kind:ident($ty:ident),)* }) => {
        $(#[$note])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $(#[doc = ::core::concat!("A node of the kind `", ::core::stringify!($kind), "`.")] $kind($ty),)*
        }

        impl $crate::rowan::ast::AstNode for $name {
            type Language = super::Language;

            fn can_cast(kind: super::SyntaxKind) -> bool {
                ::core::matches!(kind, $(super::SyntaxKind::$kind)|*)
            }

            fn cast(syntax: super::SyntaxNode) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(match syntax.kind() {
                    $(super::SyntaxKind::$kind => Self::$kind($ty { syntax }),)*
                    _ => return ::core::option::Option::None,
                })
            }

            fn syntax(&self) -> &super::SyntaxNode {
                match self { $(Self::$kind(node) => &node.syntax,)* }
            }
        }

        $crate::v1::tree::ast! { @display $name }
    };
    (@method one $(#[$about:meta])* $method:ident: $ty:ty = $find:ident($field:expr)) => {
        $(#[$about])*
        pub fn $method(&self) -> ::core::option::Option<$ty> {
            ::core::iter::Iterator::next(&mut $crate::v1::tree::$find(&self.syntax, $field))
        }
    };
    (@method many $(#[$about:meta])* $method:ident: $ty:ty = $find:ident($field:expr)) => {
        $(#[$about])*
        pub fn $method(&self) -> impl ::core::iter::Iterator<Item = $ty> + use<> {
            $crate::v1::tree::$find(&self.syntax, $field)
        }
    };
    (@display $name:ident) => {
        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt($crate::rowan::ast::AstNode::syntax(self), f)
            }
        }
    };
}
