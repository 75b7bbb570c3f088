//! The two functions between a `%position-type` and the offsets that the parser keeps.

use super::spelling::names::place;
use super::spelling::types::Types;
use crate::syntax::{Text, code};

pub(super) struct PositionsView {
    pub(super) ty: String,
    pub(super) to_offset: Conversion,
    pub(super) from_offset: Conversion,
}

pub(super) struct Conversion {
    pub(super) function: String,
    pub(super) place: String,
}

pub(super) fn view(types: &Types<'_>) -> Option<PositionsView> {
    let positions = types.grammar.written.host.positions.as_ref()?;
    let conversion = |written: Option<&Text>| Conversion {
        function: written.map_or("__rt::convert".to_owned(), |it| code::one_line(&it.text)),
        place: place(types.source, written.unwrap_or(&positions.ty).span),
    };
    let written = positions.conversions.as_ref();
    Some(PositionsView {
        ty: types.position.clone(),
        to_offset: conversion(written.map(|both| &both.0)),
        from_offset: conversion(written.map(|both| &both.1)),
    })
}
