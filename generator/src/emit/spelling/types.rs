//! The parser's types, and the stacks that hold their values.
//!
//! Each of the author's types is written once, in an alias, so that a wrong one is one error.

use indexmap::IndexMap;

use super::generics::{Generic, Generics};
use super::names::{Namer, camel_case, place, snake_case};
use super::parameters::Parameters;
use crate::containers::{BitSet, Id};
use crate::diagnostic::{Source, Span};
use crate::emit::routines::Routines;
use crate::grammar::{Grammar, TypeId};
use crate::syntax::Positions;
use crate::syntax::code::{self, Kind};

/// Types that cannot be misspelt or missing, and that are `Copy`, `Debug` and `PartialEq`.
const PRIMITIVES: &str =
    "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
/// Our own types' names, as a namer has them.
const RESERVED: [&str; 10] = [
    "error",
    "form",
    "lexer_error",
    "option",
    "other_error",
    "payload",
    "result",
    "token",
    "values",
    "vec",
];

pub(crate) struct Types<'a> {
    pub(crate) source: &'a Source,
    pub(crate) grammar: &'a Grammar,
    /// Those of `Parser`, and those of the token enum that a grammar without `%token-type` gets.
    pub(crate) generics: Generics,
    pub(crate) own_token_generics: Generics,
    pub(crate) parameters: Parameters,
    /// Each under its type as the author wrote it, and whether it is one of values.
    pub(crate) aliases: IndexMap<(String, bool), Alias>,
    pub(crate) stacks: Vec<Stack>,
    pub(crate) token: String,
    pub(crate) error: String,
    pub(crate) position: String,
    spellings: IndexMap<TypeId, Spelling>,
}

pub(crate) struct Alias {
    pub(crate) name: String,
    pub(crate) ty: String,
    pub(crate) place: String,
}

pub(crate) struct Stack {
    /// What the tables call it.
    pub(crate) number: usize,
    pub(crate) name: String,
    pub(crate) ty: String,
}

struct Spelling {
    /// `vec_expr`, and `__VecExpr<'src>`.
    word: String,
    rust: String,
}

impl<'a> Types<'a> {
    /// Those that the token type needs, with their bounds.
    pub(crate) fn token_generics(&self) -> Generics {
        self.generics.bounds_of(&self.generics.needed_for(&self.token))
    }

    pub(crate) fn new(source: &'a Source, grammar: &'a Grammar, routines: &Routines<'_>) -> Self {
        let (host, texts) = (&grammar.written.host, &grammar.code.types);
        let (stacked, needed) = used_types(grammar, routines);
        let written = host.token_type.iter().chain(needed.iter().map(|ty| &texts[ty]));
        let generics = Generics::of_parser(host, written.chain(&host.error_type));
        let variants = grammar.tokens.iter().filter(|token| token.variant.is_some());
        let carried: BitSet<TypeId> = variants.filter_map(|token| token.ty).collect();
        let carried: Vec<&str> = carried.iter().map(|ty| texts[ty].text.as_str()).collect();
        let mut types = Self {
            source,
            grammar,
            own_token_generics: generics.needed_for(&carried.join(" ")),
            parameters: Parameters::new(host, &generics),
            generics,
            aliases: IndexMap::new(),
            stacks: Vec::new(),
            token: String::new(),
            error: "::core::convert::Infallible".to_owned(),
            position: "usize".to_owned(),
            spellings: IndexMap::new(),
        };
        types.token = match &host.token_type {
            Some(ty) => types.declare("Token", &ty.text, ty.span),
            None => format!("__Token{}", types.own_token_generics.applied()),
        };
        if let Some(ty) = &host.error_type {
            types.error = types.declare("Error", &ty.text, ty.span);
        }
        let mut namer = Namer::without(&RESERVED);
        if let Some(Positions { ty, .. }) = &host.positions {
            let name = camel_case(&namer.name("position".to_owned()));
            types.position = types.declare(&name, &ty.text, ty.span);
        }
        for ty in needed.iter() {
            // `a_1` and `a1` are one name in camel case.
            let word = namer.name(snake_case(&camel_case(&stem(&texts.plain_text(Some(ty)))), ""));
            let rust = types.declare(&camel_case(&word), &texts[ty].text, texts[ty].span);
            types.spellings.insert(ty, Spelling { word, rust });
            if stacked.contains(ty) {
                let (name, spelled) = (types.stack(ty), types.of(Some(ty)).to_owned());
                types.stacks.push(Stack { number: ty.index() + 1, name, ty: spelled });
            }
        }
        types
    }

    /// How generated code writes a type.
    pub(crate) fn of(&self, ty: Option<TypeId>) -> &str {
        ty.map_or("()", |ty| &self.spellings[&ty].rust)
    }

    /// The field that holds its stack.
    pub(crate) fn stack(&self, ty: TypeId) -> String {
        format!("{}_stack", self.spellings[&ty].word)
    }

    /// A name for it among variants.
    pub(crate) fn variant(&self, ty: TypeId) -> String {
        match camel_case(&self.spellings[&ty].word) {
            name if matches!(name.as_str(), "None" | "Self") => name + "Value",
            name => name,
        }
    }

    /// `__Values<'src, B>`.
    pub(crate) fn values(&self) -> String {
        format!("__Values{}", self.generics.applied())
    }

    /// The type's alias with its lifetimes. One with other parameters has none, for want of bounds.
    fn declare(&mut self, name: &str, ty: &str, span: Span) -> String {
        let generics = self.generics.named_in(ty);
        let is_of_values = !matches!(name, "Token" | "Error");
        let is_primitive = is_of_values && words(ty).all(is_primitive) && words(ty).count() == 1;
        if is_primitive || !generics.all.iter().all(Generic::is_lifetime) {
            return ty.to_owned();
        }
        // `Vec<Expr>` names the alias of `Expr`, if that has one.
        let wrapped = ty.split_once('<').and_then(|(wrapper, rest)| {
            Some(format!(
                "{wrapper}<{}>",
                self.aliases.get(&(rest.strip_suffix('>')?.to_owned(), true))?.name
            ))
        });
        let alias = Alias {
            name: format!("__{name}{}", generics.applied()),
            ty: wrapped.unwrap_or_else(|| ty.to_owned()),
            place: place(self.source, span),
        };
        self.aliases.entry((ty.to_owned(), is_of_values)).or_insert(alias).name.clone()
    }
}

pub(crate) fn words(ty: &str) -> impl Iterator<Item = &str> {
    code::significant(ty).filter(|piece| piece.kind == Kind::Word).map(|piece| piece.text)
}

pub(crate) fn is_primitive(word: &str) -> bool {
    PRIMITIVES.split(' ').any(|primitive| primitive == word)
}

/// `vec_expr` for `Vec<crate::ast::Expr<'src>>`.
fn stem(ty: &str) -> String {
    let last_names = code::significant(ty).filter(|piece| {
        piece.kind == Kind::Word
            && !ty[piece.end()..].starts_with("::")
            && !matches!(piece.text, "dyn" | "mut")
    });
    let mut words: Vec<&str> = last_names.map(|piece| piece.text).collect();
    // The enums of that name are ours.
    if let Some(first) =
        words.first_mut().filter(|first| first.trim_start_matches('_').starts_with("OneOf"))
    {
        *first = "Choice";
    }
    snake_case(&words.join(" "), "value")
}

/// The types that have a stack, and all that generated code names.
fn used_types(grammar: &Grammar, routines: &Routines<'_>) -> (BitSet<TypeId>, BitSet<TypeId>) {
    let used_tokens = grammar.tokens.iter().filter(|token| token.is_used).map(|token| token.ty);
    let nonterminals = grammar.nonterminals.iter().map(|nonterminal| nonterminal.ty);
    let outputs = routines.reductions.iter().map(|reduction| reduction.routine.output);
    let stacked: BitSet<TypeId> =
        used_tokens.chain(nonterminals).chain(outputs).flatten().collect();

    let mut needed = stacked.clone();
    for routine in routines.all() {
        needed.extend(routine.steps.iter().map(|step| step.ty).chain([routine.output]).flatten());
    }
    needed.extend(routines.reached_actions().flat_map(|(action, _)| action.parameter_types()));
    if grammar.written.host.token_type.is_none() {
        needed.extend(grammar.tokens.iter().filter_map(|token| token.ty));
    }
    (stacked, needed)
}
