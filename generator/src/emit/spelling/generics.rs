//! The generic parameters of a parser, and those of each call of it.

use indexmap::IndexSet;

use crate::grammar::Host;
use crate::syntax::Text;
use crate::syntax::code::{self, Kind};

/// Lifetimes come first.
#[derive(Clone, Default)]
pub(crate) struct Generics {
    pub(crate) all: Vec<Generic>,
    /// The parts of the `where` clause.
    pub(crate) predicates: Vec<String>,
}

#[derive(Clone)]
pub(crate) struct Generic {
    pub(crate) name: String,
    /// The name with its bounds.
    pub(crate) declaration: String,
}

impl Generic {
    pub(crate) fn bare(name: String) -> Self {
        Self { declaration: name.clone(), name }
    }

    pub(crate) fn is_lifetime(&self) -> bool {
        self.name.starts_with('\'')
    }

    pub(crate) fn is_const(&self) -> bool {
        self.declaration.starts_with("const ")
    }

    /// How many times `rust` names it.
    pub(crate) fn count_in(&self, rust: &str) -> usize {
        code::significant(rust).filter(|piece| piece.text == self.name).count()
    }
}

impl Generics {
    /// Those of `%generics`, and each lifetime that they or the `types` name.
    pub(crate) fn of_parser<'t>(host: &'t Host, types: impl Iterator<Item = &'t Text>) -> Self {
        let declared = |Text { text, .. }: &Text| {
            let name = code::significant(text).find(|piece| piece.text != "const")?;
            Some(Generic { name: name.text.to_owned(), declaration: text.clone() })
        };
        let explicit: Vec<Generic> = host.generics.iter().filter_map(declared).collect();
        let mut implied = lifetimes(types.chain(&host.generics).chain(&host.predicates));
        implied.retain(|name| explicit.iter().all(|known| known.name != *name));
        let mut all: Vec<Generic> =
            implied.into_iter().map(Generic::bare).chain(explicit).collect();
        all.sort_by_key(|generic| !generic.is_lifetime());
        Self { all, predicates: host.predicates.iter().map(|one| one.text.clone()).collect() }
    }

    /// Those that `rust` names, without the `where` clause.
    pub(crate) fn named_in(&self, rust: &str) -> Self {
        let all = self.all.iter().filter(|generic| generic.count_in(rust) > 0).cloned().collect();
        Self { all, predicates: Vec::new() }
    }

    /// What a type needs that holds values of the types in `rust`.
    pub(crate) fn needed_for(&self, rust: &str) -> Self {
        // Only a path such as `B::Node` needs the bounds of `B`, and so what those name.
        let is_projected = |one: &Generic| {
            [format!("{}::", one.name), format!("<{} as ", one.name)]
                .iter()
                .any(|path| rust.contains(path))
        };
        let bounded: Vec<&Generic> = self.all.iter().filter(|one| is_projected(one)).collect();
        let mut predicates = self.predicates.clone();
        predicates
            .retain(|one| bounded.iter().any(|known| one.starts_with(&format!("{}:", known.name))));
        let bounds = bounded.iter().map(|one| &one.declaration).chain(&predicates);
        let mut needed = self.named_in(&bounds.fold(rust.to_owned(), |all, one| all + " " + one));
        for one in needed.all.iter_mut().filter(|one| !one.is_const() && !is_projected(one)) {
            one.declaration.clone_from(&one.name);
        }
        Self { predicates, ..needed }
    }

    /// Those of `some`, with each bound that names no other: a caller could not infer one.
    pub(crate) fn bounds_of(&self, some: &Self) -> Self {
        let among = |one: &Generic| some.all.iter().any(|known| known.name == one.name);
        let stays_within =
            |rust: &str| self.all.iter().all(|one| among(one) || one.count_in(rust) == 0);
        let bounded = |bare: &Generic| {
            let declared = self.all.iter().find(|one| one.name == bare.name);
            declared.filter(|one| stays_within(&one.declaration)).unwrap_or(bare).clone()
        };
        Self {
            all: some.all.iter().map(bounded).collect(),
            predicates: self.predicates.iter().filter(|one| stays_within(one)).cloned().collect(),
        }
    }

    /// `<'src, B: Builder>`.
    pub(crate) fn declared(&self) -> String {
        angled(self.all.iter().map(|generic| &generic.declaration))
    }

    /// `<'src, B>`.
    pub(crate) fn applied(&self) -> String {
        angled(self.all.iter().map(|generic| &generic.name))
    }

    /// `::<'src, B>`.
    pub(crate) fn turbofish(&self) -> String {
        if self.all.is_empty() { String::new() } else { format!("::{}", self.applied()) }
    }

    /// `use<B>`, for an `impl Trait` that borrows nothing, in any edition.
    pub(crate) fn captures(&self) -> String {
        let types = self.all.iter().filter(|generic| !generic.is_lifetime());
        format!("use<{}>", types.map(|generic| &*generic.name).collect::<Vec<_>>().join(", "))
    }

    /// ` where B::Node: Debug`.
    pub(crate) fn clause(&self) -> String {
        if self.predicates.is_empty() {
            String::new()
        } else {
            format!(" where {}", self.predicates.join(", "))
        }
    }

    /// Types that name each lifetime and type parameter, as a struct's fields must.
    pub(crate) fn phantoms(&self) -> impl Iterator<Item = String> {
        self.all.iter().filter(|generic| !generic.is_const()).map(|generic| {
            let name = &generic.name;
            if generic.is_lifetime() { format!("&{name} ()") } else { format!("*const {name}") }
        })
    }

    /// The same, with each piece of text changed.
    pub(crate) fn respelled(&self, respell: impl Fn(&str) -> String) -> Self {
        let generic = |one: &Generic| Generic {
            name: respell(&one.name),
            declaration: respell(&one.declaration),
        };
        Self {
            all: self.all.iter().map(generic).collect(),
            predicates: self.predicates.iter().map(|one| respell(one)).collect(),
        }
    }
}

/// `<a, b>`, or nothing for no items.
pub(crate) fn angled(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}

/// The free lifetimes in some types: not `'static`, `'_`, or one that a `for<…>` binds.
pub(crate) fn lifetimes<'t>(types: impl Iterator<Item = &'t Text>) -> IndexSet<String> {
    let mut found = IndexSet::new();
    for ty in types {
        let (mut bound, mut in_binder) = (vec!["'static", "'_"], false);
        for piece in code::significant(&ty.text) {
            match (piece.text, piece.kind) {
                ("for", _) => in_binder = true,
                (">", _) => in_binder = false,
                (name, Kind::Lifetime) if in_binder => bound.push(name),
                (name, Kind::Lifetime) if !bound.contains(&name) => found.extend([name.to_owned()]),
                _ => {}
            }
        }
    }
    found
}
