//! How generated code writes names, types, generics and parse parameters.

pub(super) mod generics;
pub(super) mod names;
pub(super) mod parameters;
pub(super) mod types;
