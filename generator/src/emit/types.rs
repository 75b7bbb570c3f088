//! The parser's types and generic parameters.
//!
//! Each of the author's types is written once, in an alias, so that a wrong one is one error.

use indexmap::IndexSet;

use super::names::place;
use super::reductions::Routines;
use crate::containers::BitSet;
use crate::diagnostic::Source;
use crate::grammar::{Grammar, TypeId};
use crate::syntax::Text;
use crate::syntax::code::{self, Kind};

pub(super) struct Types<'a> {
    pub(super) source: &'a Source,
    pub(super) grammar: &'a Grammar,
    /// The parameters of `Parser`, lifetimes first.
    pub(super) generics: Vec<Generic>,
    /// The lifetimes that only parse parameters name, which belong to each call.
    pub(super) call_lifetimes: Vec<String>,
    pub(super) aliases: Vec<Alias>,
    pub(super) stacks: Vec<Stack>,
    pub(super) token: String,
    pub(super) error: String,
}

#[derive(Clone)]
pub(super) struct Generic {
    pub(super) name: String,
    /// The name with its bounds.
    pub(super) declaration: String,
}

impl Generic {
    pub(super) fn is_lifetime(&self) -> bool {
        self.name.starts_with('\'')
    }
}

pub(super) struct Alias {
    pub(super) name: String,
    pub(super) ty: String,
    pub(super) place: String,
}

pub(super) struct Stack {
    pub(super) number: u32,
    pub(super) ty: String,
}

impl<'a> Types<'a> {
    pub(super) fn new(source: &'a Source, grammar: &'a Grammar, routines: &Routines<'_>) -> Self {
        let code = &grammar.code;
        let used_tokens = grammar.tokens.iter().filter(|token| token.is_used).map(|token| token.ty);
        let nonterminals = grammar.nonterminals.iter().map(|nonterminal| nonterminal.ty);
        let outputs = routines.iter().map(|routine| routine.routine.output);
        let stacked: BitSet<TypeId> =
            used_tokens.chain(nonterminals).chain(outputs).flatten().collect();
        let mut needed = stacked.clone();
        needed
            .extend(routines.iter().flat_map(|one| &one.routine.steps).filter_map(|step| step.ty));
        needed.extend(
            grammar
                .tokens
                .iter()
                .filter(|_| code.token_type.is_none())
                .filter_map(|token| token.ty),
        );

        let declarations = code
            .token_type
            .iter()
            .chain(needed.iter().map(|ty| &code.types[ty]))
            .chain(&code.error_type);
        let generics = generics(&code.generics, declarations);
        let of_parameters = lifetimes(code.parameters.iter().map(|parameter| &parameter.1));
        let call_lifetimes = of_parameters
            .into_iter()
            .filter(|name| generics.iter().all(|known| known.name != *name));
        let mut types = Self {
            source,
            grammar,
            call_lifetimes: call_lifetimes.collect(),
            generics,
            aliases: Vec::new(),
            stacks: Vec::new(),
            token: String::new(),
            error: "::core::convert::Infallible".to_owned(),
        };
        types.token = match &code.token_type {
            Some(ty) => types.declare("__Token", ty),
            None => format!("__tokens::Token{}", names(&types.of_own_tokens())),
        };
        if let Some(ty) = &code.error_type {
            types.error = types.declare("__Error", ty);
        }
        for ty in needed.iter() {
            let spelled = types.declare(&format!("__Type{}", ty.0), &code.types[ty]);
            types
                .stacks
                .extend(stacked.contains(ty).then_some(Stack { number: ty.0, ty: spelled }));
        }
        types
    }

    /// How generated code writes a type.
    pub(super) fn of(&self, ty: Option<TypeId>) -> String {
        let Some(ty) = ty else { return "()".to_owned() };
        let written = &self.grammar.code.types[ty];
        self.alias(&format!("__Type{}", ty.0), written).unwrap_or_else(|| written.text.clone())
    }

    /// `<'src, B: Builder>`, and `<'src, B>`.
    pub(super) fn declared(&self) -> String {
        declarations(&self.generics)
    }

    pub(super) fn applied(&self) -> String {
        names(&self.generics)
    }

    /// Types that mention each lifetime and type parameter, which a struct must use.
    pub(super) fn phantoms(&self) -> Vec<String> {
        let used =
            self.generics.iter().filter(|generic| !generic.declaration.starts_with("const "));
        let phantom = |Generic { name, .. }: &Generic| {
            if name.starts_with('\'') { format!("&{name} ()") } else { format!("*const {name}") }
        };
        used.map(phantom).chain([self.token.clone()]).collect()
    }

    /// The parameters of the token enum that a grammar without `%token-type` gets.
    pub(super) fn of_own_tokens(&self) -> Vec<Generic> {
        let tokens = self.grammar.tokens.iter().filter(|token| token.variant.is_some());
        let types: BitSet<TypeId> = tokens.filter_map(|token| token.ty).collect();
        let mut text: String =
            types.iter().map(|ty| format!("{} ", self.grammar.code.types[ty].text)).collect();
        // Only a path such as `B::Node` needs the bounds of `B`, and so what those name.
        let projected =
            self.generics.iter().filter(|one| text.contains(&format!("{}::", one.name)));
        let bounded: Vec<&Generic> = projected.collect();
        text.extend(bounded.iter().map(|one| format!("{} ", one.declaration)));
        let mut generics = self.mentioned(&text);
        for one in &mut generics {
            if !one.declaration.starts_with("const ")
                && bounded.iter().all(|known| known.name != one.name)
            {
                one.declaration.clone_from(&one.name);
            }
        }
        generics
    }

    fn mentioned(&self, ty: &str) -> Vec<Generic> {
        let is_mentioned =
            |generic: &&Generic| code::significant(ty).any(|piece| piece.text == generic.name);
        self.generics.iter().filter(is_mentioned).cloned().collect()
    }

    /// The alias with its lifetimes. A type with other parameters has none, for want of bounds.
    fn alias(&self, name: &str, ty: &Text) -> Option<String> {
        let generics = self.mentioned(&ty.text);
        generics.iter().all(Generic::is_lifetime).then(|| format!("{name}{}", names(&generics)))
    }

    fn declare(&mut self, name: &str, ty: &Text) -> String {
        let Some(name) = self.alias(name, ty) else { return ty.text.clone() };
        // `Vec<Expr>` names the alias of `Expr`, if that has one.
        let wrapped = ty.text.split_once('<').and_then(|(wrapper, rest)| {
            let inner = self
                .aliases
                .iter()
                .find(|alias| Some(alias.ty.as_str()) == rest.strip_suffix('>'))?;
            Some(format!("{wrapper}<{}>", inner.name))
        });
        self.aliases.push(Alias {
            name: name.clone(),
            ty: wrapped.unwrap_or_else(|| ty.text.clone()),
            place: place(self.source, ty.span),
        });
        name
    }
}

/// `<a, b>`, or nothing for no items.
pub(super) fn angled(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}

pub(super) fn names(generics: &[Generic]) -> String {
    angled(generics.iter().map(|generic| &generic.name))
}

pub(super) fn declarations(generics: &[Generic]) -> String {
    angled(generics.iter().map(|generic| &generic.declaration))
}

/// Those of `%generics`, and each lifetime that they or the `types` name.
fn generics<'t>(declared: &'t [Text], types: impl Iterator<Item = &'t Text>) -> Vec<Generic> {
    let name = |text: &str| {
        code::significant(text)
            .find(|piece| piece.text != "const")
            .map(|piece| piece.text.to_owned())
    };
    let explicit: Vec<Generic> = declared
        .iter()
        .filter_map(|one| Some(Generic { name: name(&one.text)?, declaration: one.text.clone() }))
        .collect();
    let implied = lifetimes(types.chain(declared))
        .into_iter()
        .filter(|name| explicit.iter().all(|known| known.name != *name));
    let mut all: Vec<Generic> =
        implied.map(|name| Generic { declaration: name.clone(), name }).collect();
    all.extend(explicit);
    all.sort_by_key(|generic| !generic.is_lifetime());
    all
}

/// The free lifetimes in some types: not `'static`, `'_`, or one that a `for<…>` binds.
fn lifetimes<'t>(types: impl Iterator<Item = &'t Text>) -> IndexSet<String> {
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
