//! Rules go in; rules for the same language come out, in forms that Anoa has.

mod conditions;
mod levels;
mod lists;
mod names;

use anoa::internals::diagnostic::Diagnostic;

pub(super) use self::lists::use_standard_lists;
use super::model::Grammar;

pub(super) fn write_out(mut grammar: Grammar) -> Result<Grammar, Diagnostic> {
    names::check(&grammar)?;
    names::respell(&mut grammar);
    levels::write_out(&mut grammar)?;
    conditions::write_out(&mut grammar)?;
    Ok(grammar)
}
