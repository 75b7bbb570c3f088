//! The Rust types of values. The generator knows them only by their spelling.

use std::ops::Index;

use indexmap::IndexMap;

use crate::containers::{Id, define_id};
use crate::diagnostic::Span;
use crate::syntax::{Text, code};

define_id! {
    /// A type of value, and so one of the parser's value stacks.
    TypeId
}

/// Spelled in full, since the author may have types of the same names, or no `std`.
pub(crate) const OPTION: &str = "::core::option::Option";
pub(crate) const VEC: &str = "::anoa_runtime::v1::Vec";
pub(crate) const SPAN: &str = "::anoa_runtime::v1::Span";
/// That of a `%regex` with none of its own.
pub(crate) const TEXT: &str = "&'src str";

/// Each type once, as it was first written, under its spelling without spaces or comments.
#[derive(Clone, Debug, Default)]
pub struct Types(IndexMap<String, Text>);

impl Types {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The id that all types spelled like this one share. `()` has none.
    pub(crate) fn intern(&mut self, ty: &str, span: Span) -> Option<TypeId> {
        let key = code::significant(ty).map(|piece| piece.text).collect::<Vec<_>>().join(" ");
        if matches!(key.as_str(), "" | "( )") {
            return None;
        }
        let entry = self.0.entry(key);
        let id = TypeId::new(entry.index());
        entry.or_insert_with(|| Text { text: code::one_line(ty), span });
        Some(id)
    }

    pub(crate) fn tuple(&mut self, fields: &[TypeId], span: Span) -> Option<TypeId> {
        let texts: Vec<_> = fields.iter().map(|&field| self.text(Some(field))).collect();
        let comma = if fields.len() == 1 { "," } else { "" };
        self.intern(&format!("({}{comma})", texts.join(", ")), span)
    }

    pub(crate) fn text(&self, ty: Option<TypeId>) -> &str {
        ty.map_or("()", |ty| &self[ty].text)
    }

    /// The type with the `Vec` and `Option` of a repeat spelled as an author would.
    pub fn plain_text(&self, ty: Option<TypeId>) -> String {
        self.text(ty).replace(OPTION, "Option").replace(VEC, "Vec").replace(SPAN, "Span")
    }

    /// Spelled as no author would, so that it has a stack of its own, which no action counts on.
    pub(crate) fn keyword_text(&mut self, span: Span) -> Option<TypeId> {
        self.intern("&'src ::core::primitive::str", span)
    }

    /// Whether a piece of the input can be a value of this type as it is.
    pub(crate) fn is_text(&self, ty: Option<TypeId>) -> bool {
        let words: Vec<_> = code::significant(self.text(ty)).map(|piece| piece.text).collect();
        matches!(words[..], ["&", lifetime, "str"] if lifetime.starts_with('\'') && lifetime != "'static")
    }

    pub(crate) fn are_alike(&self, a: Option<TypeId>, b: Option<TypeId>) -> bool {
        a == b || self.plain_text(a).replace(' ', "") == self.plain_text(b).replace(' ', "")
    }
}

impl Index<TypeId> for Types {
    type Output = Text;

    fn index(&self, ty: TypeId) -> &Text {
        &self.0[ty.index()]
    }
}
