//! What lets an action be a plain Rust block, and yet fail and share the parse parameters.

use alloc::rc::Rc;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

/// Leaves an action that [`unless_failed`] runs.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_fail {
    () => {
        match ::core::future::pending::<::core::convert::Infallible>().await {}
    };
}

/// `?` for a reduction of `$length` symbols, whose error goes into `$error`.
#[doc(hidden)]
#[macro_export]
macro_rules! __v1_or_abandon {
    ($outcome:expr, $parser:ident, $length:literal, $error:ident) => {
        match $outcome {
            ::core::result::Result::Ok(value) => value,
            ::core::result::Result::Err(failure) => {
                *$error = ::core::convert::From::from(failure);
                return $parser.abandon($length);
            }
        }
    };
}

/// The value of an action that may say `$fail`, or `Err(None)` if it does.
///
/// `return` and `?` must mean what they do in any other action, so `$fail` needs another way out,
/// with no value. To stop waiting is that way: an `async` block that is dropped half done.
#[inline(always)]
pub fn unless_failed<T, E>(action: impl Future<Output = T>) -> Result<T, Option<E>> {
    match pin!(action).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => Ok(value),
        Poll::Pending => Err(None),
    }
}

/// Stands in a branch that is never taken, so that rustc finds what follows the other reachable.
pub fn never<T>() -> T {
    unreachable!()
}

/// A parse parameter, which each action is given anew. `Form` is inferred.
#[diagnostic::on_unimplemented(
    message = "a `%parse-param` must be a reference, a `Copy` value, an `Rc` or an `Arc`",
    label = "each action would need a `{Self}` of its own",
    note = "declare it as `&{Self}` or `&mut {Self}`"
)]
pub trait Parameter<'a, Form> {
    type Lent;

    fn lend(&'a mut self) -> Self::Lent;
}

pub struct Copied;
pub struct Reborrowed;
pub struct Counted;

#[diagnostic::do_not_recommend]
impl<T: Copy> Parameter<'_, Copied> for T {
    type Lent = T;

    #[inline(always)]
    fn lend(&mut self) -> T {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized + 'a> Parameter<'a, Reborrowed> for &mut T {
    type Lent = &'a mut T;

    #[inline(always)]
    fn lend(&'a mut self) -> &'a mut T {
        self
    }
}

macro_rules! counted {
    ($pointer:ty) => {
        #[diagnostic::do_not_recommend]
        impl<T: ?Sized> Parameter<'_, Counted> for $pointer {
            type Lent = Self;

            #[inline(always)]
            fn lend(&mut self) -> Self {
                Self::clone(self)
            }
        }
    };
}
counted!(Rc<T>);
#[cfg(target_has_atomic = "ptr")]
counted!(alloc::sync::Arc<T>);

#[inline(always)]
pub fn lend<'a, Form, T: Parameter<'a, Form>>(parameter: &'a mut T) -> T::Lent {
    parameter.lend()
}
