//! An enum's attributes go in; what its `#[logos(…)]` say of types and paths comes out.

use indexmap::IndexMap;

use super::attributes::Attributes;
use super::patterns::LogosPattern;
use super::trees::Trees;

pub(super) struct Options<'a> {
    pub(super) has_own_error: bool,
    pub(super) logos_path: String,
    /// `type S = &str`.
    pub(super) types: IndexMap<&'a str, Trees<'a>>,
    /// `lifetime = 'a` or `lifetime = none`.
    pub(super) lifetime: Option<&'a str>,
    pub(super) has_extras: bool,
    pub(super) has_own_source: bool,
    pub(super) patterns: Patterns,
}

/// What an enum's lexer matches.
#[derive(Clone, Debug, Default)]
pub struct Patterns {
    pub all: Vec<LogosPattern>,
    pub subpatterns: Vec<(String, LogosPattern)>,
    pub is_of_bytes: bool,
}

impl<'a> Options<'a> {
    pub(super) fn read(attributes: &Attributes<'a>) -> Self {
        let mut options = Self {
            has_own_error: false,
            logos_path: "::logos".to_owned(),
            types: IndexMap::new(),
            lifetime: None,
            has_extras: false,
            has_own_source: false,
            patterns: Patterns::default(),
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
                } else if name.text == "skip" {
                    options.add_skip(arguments);
                }
            }
        }
        options
    }

    /// `rest` is `= value`, or `name = value`.
    fn set(&mut self, option: &str, mut rest: Trees<'a>) {
        if option == "skip" {
            return self.add_skip(rest);
        }
        match (option, rest.take_word(), rest.skip("=")) {
            ("extras", None, true) => self.has_extras |= rest.text() != "()",
            ("utf8", None, true) => self.patterns.is_of_bytes = rest.text() == "false",
            ("source", None, true) => match &*rest.text() {
                "[u8]" => self.patterns.is_of_bytes = true,
                other => self.has_own_source |= other != "str",
            },
            ("subpattern", Some(name), true) => {
                let pattern = LogosPattern::read(rest, true, None, &self.logos_path);
                self.patterns.subpatterns.extend(pattern.map(|it| (name.text.to_owned(), it)));
            }
            ("error", None, true) => self.set_error(rest),
            ("crate", None, true) => self.logos_path = rest.text(),
            ("lifetime", None, true) => self.lifetime = rest.peek(),
            ("type", Some(parameter), true) => drop(self.types.insert(parameter.text, rest)),
            _ => {}
        }
    }

    fn add_skip(&mut self, arguments: Trees<'_>) {
        self.patterns.all.extend(LogosPattern::read(arguments, true, None, &self.logos_path));
    }

    fn set_error(&mut self, ty: Trees<'_>) {
        self.has_own_error |= !ty.pieces().map(|piece| piece.text).eq(["(", ")"]);
    }
}
