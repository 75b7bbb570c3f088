//! The `%parse-param`s, as each function between `parse` and an action takes them.

use super::generics::{Generic, Generics, lifetimes};
use super::names::{Namer, snake_case};
use crate::containers::BitSet;
use crate::grammar::Host;
use crate::syntax::code;

pub(crate) struct Parameters {
    pub(crate) all: Vec<Parameter>,
    /// The lifetimes that only parameters name, and a type for each `impl Trait` in them.
    pub(crate) generics: Generics,
}

pub(crate) struct Parameter {
    /// As the author wrote them.
    pub(crate) name: String,
    pub(crate) ty: String,
    /// Its name on the way to an action, which rustc never calls unused.
    carrier: String,
    /// Its type with a name for each `impl Trait`.
    pub(crate) named_type: String,
}

impl Parameter {
    /// What is not plainly a reference travels by one, and is copied or cloned for each action.
    pub(crate) fn is_lent(&self) -> bool {
        !self.ty.starts_with('&')
    }

    /// `_env_param: &mut Env`.
    pub(crate) fn carried(&self) -> String {
        format!("{}: {}", self.carrier, self.carried_type())
    }

    pub(crate) fn carried_type(&self) -> String {
        format!("{}{}", if self.is_lent() { "&mut " } else { "" }, self.named_type)
    }

    /// The argument for one of our functions, or for an action.
    pub(crate) fn argument(&self, is_for_action: bool) -> String {
        let carrier = &self.carrier;
        if is_for_action && self.is_lent() {
            format!("__rt::lend({carrier})")
        } else {
            carrier.clone()
        }
    }
}

impl Parameters {
    pub(crate) fn new(host: &Host, of_parser: &Generics) -> Self {
        let mut own = lifetimes(host.parameters.iter().map(|(_, ty)| ty));
        own.retain(|name| of_parser.all.iter().all(|known| known.name != *name));
        let mut generics =
            Generics { all: own.into_iter().map(Generic::bare).collect(), predicates: Vec::new() };
        let mut namer = Namer::default();
        let all = host.parameters.iter().map(|(name, ty)| Parameter {
            name: name.clone(),
            ty: ty.text.clone(),
            carrier: format!("_{}_param", namer.name(snake_case(name, "a"))),
            named_type: name_impls(&ty.text, &mut generics.all),
        });
        Self { all: all.collect(), generics }
    }

    pub(crate) fn some<'a>(
        &'a self,
        which: &'a BitSet<usize>,
    ) -> impl Iterator<Item = &'a Parameter> + Clone {
        self.all.iter().enumerate().filter(|(at, _)| which.contains(*at)).map(|(_, one)| one)
    }

    /// The generics under which a call's type parameters can be named, and those parameters.
    pub(crate) fn with_bounds(&self, of_parser: &Generics) -> (Generics, Generics) {
        let mut types = self.generics.clone();
        types.all.retain(|generic| !generic.is_lifetime());
        let mut all = of_parser.clone();
        all.all.extend(self.generics.named_in(&types.declared()).all);
        all.all.sort_by_key(|generic| !generic.is_lifetime());
        (all, types)
    }

    /// The generics of a function with these parameters and this body, and statements that name
    /// each lifetime that would else be named only once, which a lint faults.
    pub(crate) fn generics_for<'a>(
        &self,
        parameters: impl Iterator<Item = &'a Parameter>,
        body: &str,
    ) -> (Generics, Vec<String>) {
        if self.generics.all.is_empty() {
            return Default::default();
        }
        let mut rust = parameters.fold(body.to_owned(), |all, one| all + "\n" + &one.named_type);
        // An `impl Trait` may hold others, which come before it.
        for generic in self.generics.all.iter().rev() {
            if generic.count_in(&rust) > 0 {
                rust += &generic.declaration[generic.name.len()..];
            }
        }
        let generics = self.generics.named_in(&rust);
        let lone = generics.all.iter().filter(|one| one.is_lifetime() && one.count_in(&rust) == 1);
        let statements = lone.map(|lifetime| format!("let _: &{} ();", lifetime.name)).collect();
        (generics, statements)
    }
}

/// `ty` with a new type parameter in the place of each `impl Trait`, the innermost first.
fn name_impls(ty: &str, generics: &mut Vec<Generic>) -> String {
    let mut ty = ty.to_owned();
    while let Some(keyword) = code::significant(&ty).filter(|piece| piece.text == "impl").last() {
        let (start, bounds) = (keyword.start, &ty[keyword.end()..]);
        let mut depth = 0_usize;
        let closer = code::significant(bounds).find(|piece| match piece.text {
            "(" | "[" | "<" => {
                depth += 1;
                false
            }
            ">" if bounds[..piece.start].ends_with('-') => false,
            ")" | "]" | ">" => depth.checked_sub(1).map(|less| depth = less).is_none(),
            other => depth == 0 && matches!(other, "," | ";"),
        });
        let length = closer.map_or(bounds.len(), |closer| closer.start);
        let name = format!("__Impl{}", generics.len());
        generics.push(Generic {
            declaration: format!("{name}:{}", &bounds[..length]),
            name: name.clone(),
        });
        let (before, after) = (&ty[..start], &bounds[length..]);
        // The brackets of `&mut (impl A + B)` are needed no more.
        ty = match (before.strip_suffix('('), after.strip_prefix(')')) {
            (Some(before), Some(after)) => format!("{before}{name}{after}"),
            _ => format!("{before}{name}{after}"),
        };
    }
    ty
}
