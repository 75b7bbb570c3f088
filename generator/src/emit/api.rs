//! The signatures of `parse`, `recover` and `Parser`, for each start symbol.

use super::names::{comment, module, unique};
use super::types::{Generic, Types, angled};
use crate::syntax::code::respell;
use crate::table::Packed;

pub(super) struct ApiView {
    pub(super) starts: Vec<Start>,
    /// The generic parameters of `Parser` with and without bounds, and as a turbofish.
    pub(super) declared: String,
    pub(super) applied: String,
    pub(super) turbofish: String,
    /// Those of a free function that reads tokens, of such a method, and of any other method.
    pub(super) function_generics: String,
    pub(super) reader_generics: String,
    pub(super) method_generics: String,
    pub(super) token: String,
    pub(super) error: String,
    /// The name and type of each parse parameter.
    pub(super) parameters: Vec<(String, String)>,
    /// The names of our own arguments, which give way to the author's.
    pub(super) tokens_name: String,
    pub(super) token_name: String,
    pub(super) span_name: String,
    pub(super) recycled: Recycled,
}

pub(super) struct Start {
    pub(super) name: String,
    pub(super) module: String,
    pub(super) state: usize,
    pub(super) ty: String,
    /// Takes its value from `__values`.
    pub(super) value: String,
}

/// `Parser` under fresh lifetimes.
pub(super) struct Recycled {
    pub(super) declared: String,
    pub(super) applied: String,
}

pub(super) fn view(types: &Types<'_>, packed: &Packed) -> ApiView {
    let grammar = types.grammar;
    let mut modules = Vec::new();
    let starts = grammar.starts.iter().zip(&packed.starts).map(|(&start, &state)| {
        let start = &grammar.nonterminals[start];
        modules.push(module(&start.name, &modules));
        Start {
            name: comment(&start.name),
            module: modules[modules.len() - 1].clone(),
            state,
            ty: from_submodule(&types.of(start.ty)),
            value: start.ty.map_or("()".to_owned(), |ty| format!("__values.stack_{}.pop()", ty.0)),
        }
    });
    let declared: Vec<String> =
        types.generics.iter().map(|generic| from_submodule(&generic.declaration)).collect();
    let inferred = ["__LexerError".to_owned(), "__Form".to_owned()];
    let own = |name| {
        unique(name, |name| grammar.code.parameters.iter().any(|parameter| parameter.0 == name))
    };
    ApiView {
        starts: starts.collect(),
        declared: angled(&declared),
        applied: types.applied(),
        turbofish: if declared.is_empty() {
            String::new()
        } else {
            format!("::{}", types.applied())
        },
        function_generics: angled(types.call_lifetimes.iter().chain(&declared).chain(&inferred)),
        reader_generics: angled(types.call_lifetimes.iter().chain(&inferred)),
        method_generics: angled(&types.call_lifetimes),
        token: from_submodule(&types.token),
        error: from_submodule(&types.error),
        parameters: grammar
            .code
            .parameters
            .iter()
            .map(|(name, ty)| (name.clone(), from_submodule(&ty.text)))
            .collect(),
        tokens_name: own("tokens"),
        token_name: own("token"),
        span_name: own("span"),
        recycled: recycled(&types.generics),
    }
}

/// The author's type as it must be written one module further in, where `Parser` is ours.
fn from_submodule(ty: &str) -> String {
    respell(ty, |word| match word {
        "Parser" | "super" => Some(format!("super::{word}")),
        "self" => Some("super".to_owned()),
        _ => None,
    })
}

fn recycled(generics: &[Generic]) -> Recycled {
    // Rustc cannot tell `B: Trait<'a>` from `B: Trait<'b>`, so such a `B` must be fresh too.
    let renews_types =
        generics.iter().any(|one| one.declaration.contains('\'') && !one.is_lifetime());
    let renewed = || generics.iter().filter(|one| one.is_lifetime() || renews_types);
    let fresh = |text: &str| {
        respell(text, |word| renewed().any(|one| one.name == word).then(|| format!("{word}_next")))
    };
    Recycled {
        declared: angled(renewed().map(|one| from_submodule(&fresh(&one.declaration)))),
        applied: angled(generics.iter().map(|one| fresh(&one.name))),
    }
}
