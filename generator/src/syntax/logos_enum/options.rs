//! An enum's attributes go in; what its `#[logos(…)]` say of types and paths comes out.

use indexmap::IndexMap;

use super::attributes::Attributes;
use super::trees::Trees;

pub(super) struct Options<'a> {
    pub(super) has_own_error: bool,
    pub(super) logos_path: String,
    /// `type S = &str`.
    pub(super) types: IndexMap<&'a str, Trees<'a>>,
    /// `lifetime = 'a` or `lifetime = none`.
    pub(super) lifetime: Option<&'a str>,
}

impl<'a> Options<'a> {
    pub(super) fn read(attributes: &Attributes<'a>) -> Self {
        let mut options = Self {
            has_own_error: false,
            logos_path: "::logos".to_owned(),
            types: IndexMap::new(),
            lifetime: None,
        };
        for mut rest in attributes.named("logos").flat_map(Trees::split_at_commas) {
            while let Some(name) = rest.take_word() {
                let Some(arguments) = rest.take_group("(") else {
                    options.set(name.text, rest);
                    break;
                };
                // logos needs no comma after `error(…)` or `skip(…)`.
                if let ("error", Some(ty)) = (name.text, arguments.split_at_commas().next()) {
                    options.set_error(ty);
                }
            }
        }
        options
    }

    /// `rest` is `= value`, or `name = value`.
    fn set(&mut self, option: &str, mut rest: Trees<'a>) {
        match (option, rest.take_word(), rest.skip("=")) {
            ("error", None, true) => self.set_error(rest),
            ("crate", None, true) => self.logos_path = rest.text(),
            ("lifetime", None, true) => self.lifetime = rest.peek(),
            ("type", Some(parameter), true) => drop(self.types.insert(parameter.text, rest)),
            _ => {}
        }
    }

    fn set_error(&mut self, ty: Trees<'_>) {
        self.has_own_error |= !ty.pieces().map(|piece| piece.text).eq(["(", ")"]);
    }
}
