//! Finds out whether a lexer's own error type can be displayed.
//!
//! `()` becomes `UnrecognisedInput`, and one impl cannot take every type but `()`. So
//! [`Item`](super::Item) takes each error that is `Display`, and one more that its parser names.

use core::fmt::Display;
use core::marker::PhantomData;

/// The second type if the first, which is the same with `'static` lifetimes, needs naming.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_undisplayed {
    ($fixed:ty, $error:ty) => {
        <$crate::v1::If<
            {
                use $crate::v1::NoAnswer as _;
                !<$crate::v1::Ask<$fixed>>::IS_DISPLAY && !<$crate::v1::Ask<$fixed>>::IS_UNIT
            },
        > as $crate::v1::Then<$error>>::Type
    };
}

/// Its own constants are there only where they are true, and hide those of [`NoAnswer`].
pub struct Ask<T>(PhantomData<T>);

impl<T: Display> Ask<T> {
    pub const IS_DISPLAY: bool = true;
}

impl Ask<()> {
    pub const IS_UNIT: bool = true;
}

pub trait NoAnswer {
    const IS_DISPLAY: bool = false;
    const IS_UNIT: bool = false;
}

impl<T> NoAnswer for Ask<T> {}

pub struct If<const CONDITION: bool>;

pub trait Then<T> {
    type Type;
}

impl<T> Then<T> for If<true> {
    type Type = T;
}

impl<T> Then<T> for If<false> {
    type Type = NoOther;
}

/// The error type of no lexer.
pub enum NoOther {}
