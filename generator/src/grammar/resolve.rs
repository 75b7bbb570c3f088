//! A syntax tree goes in; the same rules come out, with each name and each `$` looked up.

mod blocks;
mod declarations;
mod host;
mod logos;
mod messages;
mod names;
mod rules;
mod text_rules;
mod token_code;

use self::names::Names;
use super::Resolved;
use super::findings::Findings;
use crate::diagnostic::Source;
use crate::syntax::File;

/// Where there are errors, the result holds what could be resolved around them.
///
/// The order of these steps is the order of the tokens, which syntax errors show.
pub(super) fn resolve(file: &File, source: &Source, findings: &mut Findings) -> Resolved {
    let mut host = host::read(file, findings);
    let mut names = Names::new(file, source, findings);
    logos::declare_tokens(&mut names, &mut host);
    let declarations::Roles { starts, inlines } = declarations::declare(&mut names);
    host.own_lexer = text_rules::resolve(&mut names, &host);
    let rules::Rules { definitions, mut templates, alternatives } = rules::resolve(&mut names);
    host.patterns = token_code::patterns(&mut names);
    let inserts = token_code::inserts(&mut names);
    let fallbacks = token_code::fallbacks(&mut names, host.own_lexer.as_ref());
    let descriptions = messages::descriptions(&mut names, &mut templates);
    let messages = messages::messages(&mut names);
    Resolved {
        symbols: names.symbols,
        starts,
        inlines,
        definitions,
        templates,
        alternatives,
        inserts,
        fallbacks,
        descriptions,
        messages,
        settings: file.settings.clone(),
        host,
        is_foreign: file.is_foreign,
        nodes: None,
    }
}
