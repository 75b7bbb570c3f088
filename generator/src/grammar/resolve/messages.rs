//! Resolves what the grammar says of its syntax errors: `%describe` and `%message`.

use indexmap::IndexMap;

use super::names::Names;
use crate::containers::{Id, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::resolved::{Message, Template, TemplateId};
use crate::grammar::{DescriptionId, Symbol, TokenId};
use crate::syntax::{self, Mention, Spelling};

/// Gives each to its nonterminal, or to the definitions of its `%rule`.
pub(super) fn descriptions(
    names: &mut Names<'_>,
    templates: &mut IdVec<TemplateId, Vec<Template>>,
) -> IdVec<DescriptionId, String> {
    let (mut all, mut described) = (IdVec::default(), IndexMap::new());
    for (mention, words) in &names.file.descriptions {
        let (name, id) = (mention.text(), Some(all.push(words.text.clone())));
        if let Some(first) = described.insert(name, mention.span) {
            let error = Diagnostic::error(mention.span, format!("`{name}` is described twice"));
            names.findings.report(error.label(first, "first described here"));
        }
        let template = names.templates.get_index_of(name).map(TemplateId::new);
        if let Some(template) = template {
            templates[template].iter_mut().for_each(|one| one.description = id);
        }
        match if template.is_some() { names.get(name) } else { names.symbol(mention) } {
            Some(Symbol::Nonterminal(one)) => names.symbols.nonterminals[one].description = id,
            Some(Symbol::Token(token)) => {
                let message = format!("`%describe` takes a nonterminal, and `{name}` is a token");
                let mut error = Diagnostic::error(mention.span, message);
                if let Some(name) = &names.symbols.tokens[token].identifier {
                    error =
                        error.help(format!("give it an alias: `%token {name} {:?}`", words.text));
                }
                names.findings.report(error);
            }
            None => {}
        }
    }
    all
}

pub(super) fn messages(names: &mut Names<'_>) -> Vec<Message> {
    let file = names.file;
    let resolve = |syntax::Message { example, text }: &syntax::Message| {
        let tokens: Vec<_> =
            example.iter().map(|one| Some((token(names, one)?, one.span))).collect();
        Some(Message {
            example: tokens.into_iter().collect::<Option<_>>()?,
            text: text.text.clone(),
        })
    };
    file.messages.iter().filter_map(resolve).collect()
}

/// An example declares no token, as a rule would.
fn token(names: &mut Names<'_>, mention: &Mention) -> Option<TokenId> {
    let fault = match (names.find(mention), &mention.spelling) {
        (Some(Symbol::Token(TokenId::ERROR)), _) => "no lexer gives it",
        (None, Spelling::Literal(_)) => "no rule has it, and no `%token` declares it",
        _ => return names.token(mention, "%message"),
    };
    let message = format!("`{}` cannot stand in an example", mention.text());
    names.findings.report(Diagnostic::error(mention.span, message).here(fault));
    None
}
