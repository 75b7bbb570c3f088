//! An enum's parameters and options go in; its type, and those of its fields, come out as code
//! outside the enum must write them.

use indexmap::IndexMap;

use super::attributes::Attributes;
use super::options::Options;
use super::trees::Trees;

pub(super) struct Generics<'a> {
    pub(super) enum_type: String,
    /// The types that logos gives to parameters.
    arguments: IndexMap<&'a str, String>,
}

impl<'a> Generics<'a> {
    /// `parameters` is what stands in the angle brackets after `name`.
    pub(super) fn new(name: &str, parameters: Trees<'a>, options: &Options<'a>) -> Self {
        let parameters: Vec<&str> = parameters.split_at_commas().filter_map(name_of).collect();
        let own = options.lifetime.or(parameters.first().copied());
        let source = own.filter(|own| is_lifetime(own)).unwrap_or("'src");
        let argument = |parameter| {
            let ty = *options.types.get(parameter)?;
            Some((parameter, borrow_from(source, ty, options.lifetime.is_some())))
        };
        let arguments: IndexMap<_, _> = parameters.iter().copied().filter_map(argument).collect();
        let written: Vec<&str> =
            parameters.iter().map(|&one| arguments.get(one).map_or(one, String::as_str)).collect();
        let enum_type = match written[..] {
            [] => name.to_owned(),
            _ => format!("{name}<{}>", written.join(", ")),
        };
        Self { enum_type, arguments }
    }

    pub(super) fn field_type(&self, ty: Trees<'_>) -> String {
        ty.respell(|before, word, after| {
            let ty = if word == "Self" { &self.enum_type } else { self.arguments.get(word)? };
            match (before, after) {
                // The end of a path, or the name of an associated type.
                (":", _) | (_, "=") => None,
                (_, ":") => Some(format!("<{ty}>")),
                _ => Some(ty.clone()),
            }
        })
    }
}

fn name_of(mut parameter: Trees<'_>) -> Option<&str> {
    Attributes::take(&mut parameter);
    parameter.skip("const");
    parameter.peek()
}

fn is_lifetime(piece: &str) -> bool {
    piece.starts_with('\'')
}

/// `ty`, with the source's lifetime where it leaves one out. Unless the enum says `lifetime = …`,
/// logos puts that in place of the named ones too, even `'static`, but not in a bound.
fn borrow_from(source: &str, ty: Trees<'_>, keeps_named: bool) -> String {
    ty.respell(|before, piece, after| match piece {
        "&" if !is_lifetime(after) => Some(format!("&{source} ")),
        "'_" => Some(source.to_owned()),
        _ if keeps_named || before == "+" || after == "+" => None,
        _ => is_lifetime(piece).then(|| source.to_owned()),
    })
}
