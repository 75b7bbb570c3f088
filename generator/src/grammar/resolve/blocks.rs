//! Code and the symbols before it go in; a [`Block`] comes out, in which each reference has a meaning.

use crate::diagnostic::{Diagnostic, Span, closest, counted};
use crate::grammar::findings::Findings;
use crate::grammar::{Block, Meaning, Reference};
use crate::syntax::code::{self, Dialect};
use crate::syntax::sigils::{Sigil, Target, sigils};
use crate::syntax::{Element, File, Text};

/// What an action can refer to.
#[derive(Clone, Copy, Default)]
pub(super) struct Sight<'a> {
    /// The name that stands for `$$`.
    pub(super) head: Option<&'a str>,
    /// The symbols before it.
    pub(super) elements: &'a [Element],
    /// The type of its value, where that is written on its rule.
    pub(super) ty: Option<&'a str>,
    /// Whether `$text` is the text of a token, which counts as the first symbol.
    pub(super) has_text: bool,
}

pub(super) fn action(code: &Text, sight: Sight<'_>, file: &File, findings: &mut Findings) -> Block {
    let mut references = Vec::new();
    for sigil in sigils(&code.text, file.dialect) {
        // Of another language's references, only a number can be known to be wrong.
        let is_beyond = matches!(sigil.target, Target::Position(at) if at > sight.elements.len());
        if file.is_foreign && !is_beyond {
            continue;
        }
        match meaning(&sigil, code, sight) {
            Ok(meaning) => references.push(Reference { range: sigil.range, meaning }),
            Err(_) if sigil.is_in_macro_rules && !is_beyond => {}
            Err(error) => findings.report(error),
        }
    }
    let mut block = Block { code: code.clone(), references, returns_result: false };
    block.returns_result = !file.is_foreign && returns_result(&block, sight, file);
    block
}

/// The block of a `%regex`, which can refer only to `$text`.
pub(super) fn of_text(code: &Text, findings: &mut Findings) -> Block {
    let mut block = Block { code: code.clone(), references: Vec::new(), returns_result: true };
    for sigil in sigils(&code.text, Dialect::Rust) {
        let mut reference = Reference { range: sigil.range, meaning: Meaning::Escape };
        match block.text_of(&reference) {
            "\\" => {}
            "$text" => reference.meaning = Meaning::Value(0),
            _ if sigil.is_in_macro_rules => continue,
            other => {
                let message = format!("`{other}` means nothing in the block of a `%regex`");
                let error = Diagnostic::error(block.span_of(&reference), message);
                findings.report(
                    error.help("`$text` is the text, and the block's value is the token's"),
                );
            }
        }
        block.references.push(reference);
    }
    block
}

/// A `%pattern`, in which only `$$` is ours, or the `$1`, `$2`… of a tuple.
pub(super) fn pattern(code: &Text) -> Block {
    let references = sigils(&code.text, Dialect::Rust).into_iter().filter_map(|sigil| {
        let meaning = match sigil.target {
            Target::Result if !sigil.is_span => Meaning::Result,
            Target::Position(number) if !sigil.is_span => Meaning::Value(number - 1),
            Target::Escape => Meaning::Escape,
            _ => return None,
        };
        Some(Reference { range: sigil.range, meaning })
    });
    Block { code: code.clone(), references: references.collect(), returns_result: false }
}

fn returns_result(block: &Block, sight: Sight<'_>, file: &File) -> bool {
    let pieces = || code::significant(&block.code.text).map(|piece| piece.text);
    if file.host.error_type.is_some() {
        // A macro may hide a `return`.
        return pieces().any(|piece| matches!(piece, "?" | "!" | "return"));
    }
    // An action that can fail may say `return Ok(…)`, whether or not it can fail with an error.
    block.says(Meaning::Fail)
        && pieces().zip(pieces().skip(1)).any(|pair| pair == ("return", "Ok"))
        && !sight.ty.and_then(|ty| ty.split('<').next()).is_some_and(|ty| ty.ends_with("Result"))
}

fn meaning(sigil: &Sigil<'_>, code: &Text, sight: Sight<'_>) -> Result<Meaning, Diagnostic> {
    let written = &code.text[sigil.range.clone()];
    let place = Span::new(code.span.start + sigil.range.start, code.span.start + sigil.range.end);
    let is_label = || sight.elements.iter().any(|element| element.name() == Some(&written[1..]));
    match written {
        "\\" => return Ok(Meaning::Escape),
        "$text" if sight.has_text => return Ok(Meaning::Value(0)),
        "$errok" if !is_label() => return Ok(Meaning::Errok),
        "$clearin" if !is_label() => return Ok(Meaning::Clearin),
        "$fail" if !is_label() => return Ok(Meaning::Fail),
        _ => {}
    }
    let position = position(sigil.target, written, place, sight).map_err(|error| {
        let is_in_macro = code::significant(&code.text[..sigil.range.start])
            .any(|piece| piece.text == "!")
            && !matches!(sigil.target, Target::Position(_));
        let mark = &written[..1];
        let escape = format!("if this `{mark}` is meant for a macro, write `\\{mark}`");
        if is_in_macro { error.help(escape) } else { error }
    })?;
    if sigil.is_span && is_changed(&code.text, sigil) {
        return Err(Diagnostic::error(place, format!("`{written}` cannot be changed"))
            .note("it is a copy of a span that the parser keeps for itself")
            .help(format!("build the span that you want, and put it in the rule's value: `let mut span = {written};`")));
    }
    Ok(match (position, sigil.is_span) {
        (Some(at), false) => Meaning::Value(at),
        (Some(at), true) => Meaning::Span(at),
        (None, false) => Meaning::Result,
        (None, true) => Meaning::WholeSpan,
    })
}

/// Whether a span or one of its ends is assigned to, or `@$` is lent out to be.
fn is_changed(code: &str, sigil: &Sigil<'_>) -> bool {
    let after: Vec<_> = code::significant(&code[sigil.range.end..]).take(3).collect();
    let operator = match &after[..] {
        [dot, field, next] if dot.text == "." && matches!(field.text, "start" | "end") => next,
        [next, ..] => next,
        [] => return false,
    };
    let is_assigned = code::starts_with_assignment(&code[sigil.range.end + operator.start..]);
    let is_lent = code[..sigil.range.start].trim_end().ends_with("&mut");
    is_assigned || (is_lent && sigil.target == Target::Result)
}

/// The position, from 0, that a reference means; `None` for the symbol that is being made.
fn position(
    target: Target<'_>,
    written: &str,
    place: Span,
    sight: Sight<'_>,
) -> Result<Option<usize>, Diagnostic> {
    let error = |message: String| Diagnostic::error(place, message);
    let before = sight.elements.len();
    match target {
        Target::Result => Ok(None),
        Target::Position(number) if number <= before => Ok(Some(number - 1)),
        Target::Position(_) => Err(error(format!("`{written}` is out of range"))
            .here(format!("this action comes after {}", counted(before, "symbol")))
            .help("symbols count from 1, and a mid-rule action or a group counts as one")),
        Target::Name(name) => {
            let elements =
                sight.elements.iter().enumerate().map(|(at, element)| (element.name(), Some(at)));
            let known = elements.chain([(sight.head, None)]);
            match known.clone().filter(|known| known.0 == Some(name)).collect::<Vec<_>>()[..] {
                [(_, position)] => Ok(position),
                [] => {
                    let known =
                        known.filter_map(|known| known.0).chain(["errok", "clearin", "fail"]);
                    let otherwise = format!(
                        "label one, as in `symbol[{name}]`; a label in a group is known only there"
                    );
                    Err(error(format!("`{written}` names no symbol before this action"))
                        .suggest(closest(name, known), otherwise))
                }
                _ => Err(error(format!("`{written}` could mean several symbols")).help(format!(
                    "label the one that you mean, as in `{name}[left]`, and write `$left`"
                ))),
            }
        }
        Target::Under => Err(error(format!(
            "`{written}` reaches under its rule, where no type is known"
        ))
        .help(
            "pass the value through a `%parse-param`, or return it to the rule that has both parts",
        )),
        Target::Tagged => Err(error("`$<…>` chooses a member of a C union".to_owned())
            .help("write `$1` or `$$`, and give a mid-rule action its type as `<Type>{ … }`")),
        Target::Malformed | Target::Escape => {
            Err(error("this `$` refers to nothing".to_owned()).help("write `$1`, `$name` or `$$`"))
        }
    }
}
