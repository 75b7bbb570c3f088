//! Takes over the Rust around the rules, and faults what only another generator could use.

use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::grammar::Host;
use crate::grammar::findings::Findings;
use crate::syntax::code::{self, Dialect, Kind};
use crate::syntax::{File, ForeignDirective, Positions, Text};

/// Common types that no action could be given again and again. Rustc faults the others.
const OWNING_TYPES: [&str; 6] = ["BTreeMap", "Box", "HashMap", "RefCell", "String", "Vec"];

pub(super) fn read(file: &File, findings: &mut Findings) -> Host {
    if file.is_foreign {
        return Host::default();
    }
    let written = &file.host;
    let on_one_line = |ty: &Text| Text { text: code::one_line(&ty.text), span: ty.span };
    let mut host = Host {
        prologue: written.prologue.clone(),
        epilogue: written.epilogue.clone(),
        token_type: written.token_type.as_ref().map(on_one_line),
        error_type: written.error_type.as_ref().map(on_one_line),
        positions: (written.positions.clone())
            .map(|it| Positions { ty: on_one_line(&it.ty), ..it }),
        ..Host::default()
    };
    for (parameters, predicates) in written.generics.iter().map(split_at_where) {
        host.generics.extend(list_items(&parameters));
        host.predicates.extend(list_items(&predicates));
    }
    for generic in host.generics.iter().filter(|generic| has_default(&generic.text)) {
        let error =
            Diagnostic::error(generic.span, "a parser's type parameter cannot have a default");
        findings.report(error.help("remove the `= …`"));
    }
    for text in written.parameters.iter().flat_map(list_items) {
        match parameter(text, &host.parameters) {
            Ok(parameter) => host.parameters.push(parameter),
            Err(error) => findings.report(error),
        }
    }
    let blocks = written.prologue.iter().chain(&written.epilogue);
    let spills = blocks.filter_map(|block| spill(block, file.dialect));
    spills.chain(file.foreign_directives.iter().map(foreign)).for_each(|one| findings.report(one));
    host
}

fn foreign(
    ForeignDirective { name, span, changes_meaning, advice, .. }: &ForeignDirective,
) -> Diagnostic {
    let diagnostic = if *changes_meaning {
        Diagnostic::error(*span, format!("`{name}` has no meaning in a Rust parser"))
    } else {
        Diagnostic::warning(Lint::IgnoredDirective, *span, format!("`{name}` is ignored"))
    };
    diagnostic.help(*advice)
}

fn parameter(
    Text { text, span }: Text,
    others: &[(String, Text)],
) -> Result<(String, Text), Diagnostic> {
    let is_name = |name: &str| {
        let name = name.strip_prefix("r#").unwrap_or(name);
        name.starts_with(|first: char| !first.is_numeric())
            && name.chars().all(code::is_word_character)
    };
    let parts = text.split_once(':').map(|(name, ty)| (name.trim(), ty.trim()));
    let Some((name, ty)) = parts.filter(|&(name, ty)| {
        is_name(name) && !ty.is_empty() && (!ty.starts_with(':') || ty.starts_with("::"))
    }) else {
        return Err(Diagnostic::error(span, "this is not a Rust parameter")
            .help("write `%parse-param { name: Type }`, such as `{ env: &mut Env }`"));
    };
    if others.iter().any(|other| other.0 == name) {
        return Err(Diagnostic::error(span, format!("two parameters are called `{name}`")));
    }
    if OWNING_TYPES.contains(&ty.split('<').next().unwrap_or(ty)) {
        return Err(Diagnostic::error(span, "a parameter must be a reference or a `Copy` value")
            .help(format!("write `{name}: &{ty}` or `{name}: &mut {ty}`"))
            .replacing(span, &format!("{name}: &{ty}"), "take it by reference")
            .replacing(span, &format!("{name}: &mut {ty}"), "take it by mutable reference"));
    }
    Ok((name.to_owned(), Text { text: reborrowable(ty), span }))
}

/// The parameters of a `%generics`, and what follows its `where`.
fn split_at_where(Text { text, span }: &Text) -> (Text, Text) {
    let keyword = code::significant(text).find(|piece| piece.text == "where");
    let (end, start) = keyword.map_or((text.len(), text.len()), |word| (word.start, word.end()));
    let part = |from: usize, to: usize| Text {
        text: text[from..to].to_owned(),
        span: Span::new(span.start + from, span.start + to),
    };
    (part(0, end), part(start, text.len()))
}

/// Catches what would spill out of the module that a prologue or epilogue is put in.
fn spill(block: &Text, dialect: Dialect) -> Option<Diagnostic> {
    let at = |start: usize| Span::new(block.span.start + start, block.span.start + start + 1);
    let mut open = Vec::new();
    for piece in code::pieces(&block.text, dialect) {
        let after = &block.text[piece.end()..];
        let error = match piece.text {
            "#" if after.starts_with("include") || after.starts_with("define") => {
                Diagnostic::error(at(piece.start), "this is C, not Rust")
                    .help("write the prologue and the actions in Rust: `use crate::ast::Expr;`")
            }
            "{" => {
                open.push(piece.start);
                continue;
            }
            "}" if open.pop().is_none() => {
                Diagnostic::error(at(piece.start), "this `}` closes nothing")
            }
            _ if piece.is_closed => continue,
            _ if piece.kind == Kind::Comment => {
                Diagnostic::error(at(piece.start), "unclosed comment")
            }
            _ => Diagnostic::error(at(piece.start), "unclosed string"),
        };
        return Some(error);
    }
    open.first().map(|&start| Diagnostic::error(at(start), "unclosed block"))
}

fn list_items(list: &Text) -> impl Iterator<Item = Text> {
    code::split_list(&list.text).into_iter().map(|part| Text {
        span: Span::new(list.span.start + part.start, list.span.start + part.end),
        text: code::one_line(&list.text[part]),
    })
}

/// `&mut T` for `&'a mut T`: each action borrows it anew, for less than all of `'a`.
fn reborrowable(ty: &str) -> String {
    match ty.strip_prefix("&'").and_then(|rest| rest.split_once(' ')) {
        Some((_, rest)) if rest.starts_with("mut ") => format!("&{rest}"),
        _ => ty.to_owned(),
    }
}

/// Whether a generic parameter has an `=` outside its angle brackets.
fn has_default(parameter: &str) -> bool {
    parameter.match_indices('=').any(|(at, _)| {
        let before = parameter[..at].replace("->", "");
        before.matches('<').count() == before.matches('>').count()
    })
}
