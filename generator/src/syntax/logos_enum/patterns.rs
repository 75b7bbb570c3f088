//! The arguments of a `#[token]`, a `#[regex]` or a `skip` go in; what they match, and how, comes out.

use super::string;
use super::trees::Trees;
use crate::diagnostic::Span;

#[derive(Clone, Debug)]
pub struct LogosPattern {
    pub text: Vec<u8>,
    pub span: Span,
    pub is_regex: bool,
    /// Whether it is written as a byte string.
    pub is_bytes: bool,
    pub ignores_case: bool,
    pub priority: Option<usize>,
    /// Its variant as Rust must write it, unless it is skipped.
    pub variant: Option<String>,
    /// The code of its callback, unless that only skips.
    pub callback: Option<String>,
}

impl LogosPattern {
    pub(super) fn read(
        arguments: Trees<'_>,
        is_regex: bool,
        variant: Option<&str>,
        logos_path: &str,
    ) -> Option<Self> {
        let mut arguments = arguments.split_at_commas();
        let literal = arguments.next()?;
        let mut pattern = Self {
            text: string::bytes(literal)?,
            span: Span::new(literal.pieces().next()?.start, literal.pieces().last()?.end()),
            is_regex,
            is_bytes: literal.peek()?.starts_with('b'),
            ignores_case: false,
            priority: None,
            variant: variant.map(str::to_owned),
            callback: None,
        };
        for argument in arguments {
            let mut rest = argument;
            match (rest.take_word().map(|word| word.text), rest.skip("=")) {
                (Some("priority"), true) => pattern.priority = rest.text().parse().ok(),
                (Some("allow_greedy"), true) => {}
                (Some("ignore"), false) if rest.peek() == Some("(") => pattern.ignores_case = true,
                _ if is_skip(argument, logos_path) => pattern.variant = None,
                (Some("callback"), true) => pattern.callback = Some(rest.text()),
                _ => drop(pattern.callback.get_or_insert_with(|| argument.text())),
            }
        }
        Some(pattern)
    }
}

/// Whether an argument is the callback `logos::skip`, or the closure `|_| logos::Skip`.
fn is_skip(mut argument: Trees<'_>, logos_path: &str) -> bool {
    if argument.skip("callback") && !argument.skip("=") {
        return false;
    }
    let is_closure = argument.skip("|") && argument.take_word().is_some() && argument.skip("|");
    let path: String = argument.pieces().map(|piece| piece.text).collect();
    let (module, name) = path.rsplit_once("::").unwrap_or(("logos", &path));
    name == (if is_closure { "Skip" } else { "skip" })
        && ["logos", "::logos", logos_path].contains(&module)
}
