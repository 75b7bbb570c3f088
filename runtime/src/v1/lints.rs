//! What keeps rustc's lints off generated code, though they reach the author's code in it.
//!
//! `#[allow]` will not do, since it is an error in a crate that says `#[forbid]`.

/// The item as it is. Rustc does not lint what another crate's macro has begun, so it is not
/// called unused, nor more public than its module.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_exempt {
    (use super::*;) => { use super::*; };
    (pub use self::$outer:ident::$inner:ident::{$($name:ident),*};) => {
        $(pub use self::$outer::$inner::$name;)*
    };
    ($(#[$note:meta])* pub use self::$outer:ident::$inner:ident as $name:ident;) => {
        $(#[$note])* pub use self::$outer::$inner as $name;
    };
    ($(#[$note:meta])* pub fn $name:ident $($rest:tt)*) => { $(#[$note])* pub fn $name $($rest)* };
    ($(#[$note:meta])* pub mod $name:ident $($rest:tt)*) => { $(#[$note])* pub mod $name $($rest)* };
    ($(#[$note:meta])* pub struct $name:ident $($rest:tt)*) => {
        $(#[$note])* pub struct $name $($rest)*
    };
    ($(#[$note:meta])* pub enum $name:ident $($rest:tt)*) => {
        $crate::v1::exempt! { @enum [$(#[$note])* pub enum $name] $($rest)* }
    };
    ($(#[$note:meta])* enum $name:ident $($rest:tt)*) => {
        $crate::v1::exempt! { @enum [$(#[$note])* enum $name] $($rest)* }
    };
    (@enum [$($head:tt)*] { $($(#[$note:meta])* $variant:ident $(($field:ty))?,)* }) => {
        $($head)* { $($(#[$note])* $variant $(($field))?,)* }
    };
    (@enum [$($head:tt)*] $next:tt $($rest:tt)*) => {
        $crate::v1::exempt! { @enum [$($head)* $next] $($rest)* }
    };
}

/// Rustc takes all that an impl of this for `()` names to be in use, even if no one parses.
pub trait InUse<Values, Others> {
    fn name_all();
}
