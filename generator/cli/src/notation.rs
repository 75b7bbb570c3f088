//! How symbols, sentences and steps are spelled, and how text is laid out.

pub(crate) mod comments;
pub(crate) mod layout;
pub(crate) mod names;
pub mod sentence;
pub(crate) mod trace;
