//! The signatures of `parse`, `recover` and `Parser`, for each start symbol.

use super::lexer::LexerView;
use super::spelling::generics::{Generic, Generics, angled};
use super::spelling::names::{Namer, doc_code, module, snake_case, unique};
use super::spelling::types::Types;
use crate::syntax::code::{self, Kind, respell};
use crate::table::Packed;

/// The types and modules that `%tree` adds to a generated module.
const OF_A_TREE: [&str; 6] =
    ["Language", "SyntaxElement", "SyntaxKind", "SyntaxNode", "SyntaxToken", "ast"];

pub(super) struct ApiView {
    pub(super) starts: Vec<Start>,
    /// Those of `Parser`.
    pub(super) generics: Generics,
    /// Those of a free function that reads tokens, of such a method, and of any other method.
    pub(super) function_generics: String,
    pub(super) reader_generics: String,
    pub(super) method_generics: String,
    /// What each of those begins with.
    pub(super) prelude: Vec<String>,
    pub(super) token: String,
    pub(super) error: String,
    pub(super) position: String,
    /// The lexer's own error type if the parser names it, and `, ` with the name that it gets.
    pub(super) other_error: Option<OtherError>,
    pub(super) other_argument: String,
    pub(super) parameters: Vec<ApiParameter>,
    /// `, name` for each parse parameter: to pass it on, and to let `reduce` carry it.
    pub(super) arguments: String,
    pub(super) carried: String,
    /// The names of our own arguments, which give way to the author's.
    pub(super) tokens_name: String,
    pub(super) token_name: String,
    pub(super) span_name: String,
    pub(super) text_name: String,
    /// The generics of a function that takes text, and the tokens of that text.
    pub(super) text_generics: String,
    pub(super) text_clause: String,
    pub(super) lexed: &'static str,
    /// The functions for text that the top level has, each after its module.
    pub(super) text_exports: Vec<(String, &'static str)>,
    /// Those of the token type, and those of a function that makes a tree of tokens.
    pub(super) token_generics: Generics,
    pub(super) tree_generics: String,
    pub(super) recycled: Recycled,
}

pub(super) struct Start {
    pub(super) name: String,
    /// Its module as users name it, and as we do.
    pub(super) module: String,
    pub(super) inner_module: String,
    pub(super) index: usize,
    pub(super) state: usize,
    pub(super) ty: String,
    /// Takes its value from `__values`.
    pub(super) value: String,
}

pub(super) struct ApiParameter {
    /// `mut `, if a function that lends it needs that.
    pub(super) mode: &'static str,
    pub(super) declaration: String,
}

pub(super) struct OtherError {
    pub(super) name: String,
    /// The type with `'static` for its lifetimes, and as it is.
    pub(super) fixed: String,
    pub(super) ty: String,
}

/// `Parser` under fresh lifetimes.
pub(super) struct Recycled {
    pub(super) fresh: Generics,
    pub(super) applied: String,
}

pub(super) fn view(types: &Types<'_>, packed: &Packed, lexer: Option<&LexerView>) -> ApiView {
    let parameters = &types.parameters.all;
    let generics = types.generics.respelled(from_submodule);
    let declared = || generics.all.iter().map(|generic| generic.declaration.as_str());
    let (of_call, prelude) = types.parameters.generics_for(parameters.iter(), "");
    let lifetimes =
        || of_call.all.iter().filter(|one| one.is_lifetime()).map(|one| one.name.as_str());
    let inferred = ["__LexerError", "__Form"];
    let own = |name| unique(name, |name| parameters.iter().any(|one| one.name == name));
    let other_error = other_error(types);
    let starts = starts(types, packed);
    let is_new = |name: &&str| generics.all.iter().chain(&of_call.all).all(|one| one.name != *name);
    let of_text = lexer.map(|lexer| lexer.lifetime.as_str()).filter(is_new);
    let is_verbatim = lexer.is_some_and(|lexer| lexer.error == lexer.own_error);
    let token_generics = types.token_generics().respelled(from_submodule);
    let mut for_text = generics.clone();
    for_text.predicates.extend(lexer.and_then(|lexer| lexer.extras.clone()));
    ApiView {
        text_clause: for_text.clause(),
        tree_generics: angled(
            token_generics.all.iter().map(|one| &*one.declaration).chain(inferred),
        ),
        token_generics,
        text_name: own("text"),
        text_generics: angled(of_text.into_iter().chain(lifetimes()).chain(declared())),
        lexed: if is_verbatim {
            "::core::iter::Iterator::map(__lexer::lex(__text), __rt::Lexed)"
        } else {
            "__lexer::lex(__text)"
        },
        text_exports: text_exports(types, &starts[0]),
        starts,
        function_generics: angled(lifetimes().chain(declared()).chain(inferred)),
        reader_generics: angled(lifetimes().chain(inferred)),
        method_generics: angled(lifetimes()),
        prelude,
        token: from_submodule(&types.token),
        error: from_submodule(&types.error),
        position: from_submodule(&types.position),
        other_argument: other_error
            .as_ref()
            .map_or(String::new(), |other| format!(", {}", other.name)),
        other_error,
        parameters: (parameters.iter())
            .map(|one| ApiParameter {
                mode: if one.is_lent() { "mut " } else { "" },
                declaration: format!("{}: {}", one.name, from_submodule(&one.ty)),
            })
            .collect(),
        arguments: parameters.iter().map(|one| format!(", {}", one.name)).collect(),
        carried: (parameters.iter())
            .map(|one| format!(", {}{}", if one.is_lent() { "&mut " } else { "" }, one.name))
            .collect(),
        tokens_name: own("tokens"),
        token_name: own("token"),
        span_name: own("span"),
        recycled: recycled(&generics),
        generics,
    }
}

/// Ours give way to any that the author's code may take from the module around the parser.
fn text_exports(types: &Types<'_>, first: &Start) -> Vec<(String, &'static str)> {
    let (text, start) = (&types.source.text, first.inner_module.as_str());
    let may_be_authors = |name: &str| {
        types.grammar.written.host.own_lexer.is_none()
            && code::mentions(text, "super")
            && code::mentions(text, name)
    };
    let all = [("__lexer", "lex"), (start, "parse_text"), (start, "recover_text")];
    all.into_iter()
        .filter(|one| !may_be_authors(one.1))
        .map(|one| (one.0.to_owned(), one.1))
        .collect()
}

fn starts(types: &Types<'_>, packed: &Packed) -> Vec<Start> {
    let (mut modules, mut namer) = (Vec::new(), Namer::default());
    let starts = types.grammar.starts.iter().zip(&packed.starts).map(|(&start, &state)| {
        let start = &types.grammar.nonterminals[start];
        let name = module(&start.name, &modules);
        let is_taken = |it: &str| {
            (types.grammar.settings.tree.is_some() && OF_A_TREE.contains(&it))
                || modules.iter().any(|other| other == it)
        };
        modules.push(unique(&name, is_taken));
        Start {
            name: doc_code(&start.name),
            module: modules[modules.len() - 1].clone(),
            inner_module: format!("__start_{}", namer.name(snake_case(&start.name, "symbol"))),
            index: modules.len() - 1,
            state,
            ty: from_submodule(types.of(start.ty)),
            value: start
                .ty
                .map_or("()".to_owned(), |ty| format!("__values.{}.pop()", types.stack(ty))),
        }
    });
    starts.collect()
}

/// The author's type as it must be written one module further in, where `Parser` is ours.
fn from_submodule(ty: &str) -> String {
    respell(ty, |word| match word {
        "Parser" | "super" => Some(format!("super::{word}")),
        "self" => Some("super".to_owned()),
        _ => None,
    })
}

/// Logos knows the error type of its enum, which the grammar need not import.
fn other_error(types: &Types<'_>) -> Option<OtherError> {
    let logos = types.grammar.written.host.lexer.as_ref()?.asks_error_of.as_ref()?;
    let token = &types.token;
    let error_of =
        |token: &str, source: &str| format!("<{token} as {logos}::Logos<{source}>>::Error");
    let fixed = error_of(
        &respell(token, |word| word.starts_with('\'').then(|| "'static".to_owned())),
        "'static",
    );
    let (name, ty) = match code::significant(token)
        .filter(|piece| piece.kind == Kind::Lifetime)
        .collect::<Vec<_>>()[..]
    {
        [only] => (format!("__OtherError<{}>", only.text), error_of(token, only.text)),
        _ => ("__OtherError".to_owned(), fixed.clone()),
    };
    types.generics.named_in(token).all.iter().all(Generic::is_lifetime).then_some(OtherError {
        name,
        fixed,
        ty,
    })
}

fn recycled(generics: &Generics) -> Recycled {
    // Rustc cannot tell `B: Trait<'a>` from `B: Trait<'b>`, so such a `B` must be fresh too.
    let bounds = generics.all.iter().filter(|one| !one.is_lifetime()).map(|one| &one.declaration);
    let renews_types = bounds.chain(&generics.predicates).any(|bound| bound.contains('\''));
    let is_renewed = |one: &Generic| one.is_lifetime() || renews_types;
    let mut fresh = generics.respelled(|text| {
        respell(text, |word| {
            let generic = generics.all.iter().find(|one| one.name == word && is_renewed(one))?;
            let suffix = if generic.is_lifetime() {
                "_next"
            } else if generic.is_const() {
                "_NEXT"
            } else {
                "Next"
            };
            Some(format!("{word}{suffix}"))
        })
    });
    let applied = fresh.applied();
    fresh.all.retain(is_renewed);
    fresh.predicates.retain(|_| renews_types);
    Recycled { fresh, applied }
}
