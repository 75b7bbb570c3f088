//! A block goes in; out comes what stands round each of its references, as far as that changes
//! the Rust that must take its place.

use crate::grammar::Block;
use crate::syntax::code::{self, Kind, Piece};

#[derive(Clone, Copy, Default)]
pub(super) struct Surroundings {
    /// It is all of a field in a struct expression: `Point { $x, $y }`.
    pub(super) is_field: bool,
    /// A prefix operator needs brackets here: before `.`, `(`, `[` or `?`, or in a macro call.
    pub(super) binds_tightly: bool,
    /// It is assigned to, or borrowed to be.
    pub(super) is_changed: bool,
}

/// The code between two brackets.
#[derive(Clone, Copy, Default)]
struct Frame {
    is_in_macro: bool,
    braces: Braces,
    /// In the head of an `if` or the like, whose `{` begins no struct; and in a `let`'s pattern.
    is_in_head: bool,
    is_in_pattern: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Braces {
    #[default]
    Other,
    /// They follow a name, so they hold fields if they hold a list.
    AfterName,
    AfterType,
}

/// Whether each reference names a field too, as in `Point { $x, $y }`.
pub fn stand_as_fields(block: &Block) -> Vec<bool> {
    surroundings(block).into_iter().map(|around| around.is_field).collect()
}

/// One for each reference.
pub(super) fn surroundings(block: &Block) -> Vec<Surroundings> {
    let rust = &block.code.text;
    let pieces: Vec<Piece<'_>> = code::significant(rust).collect();
    let text = |at: Option<usize>| at.and_then(|at| pieces.get(at)).map_or("", |piece| piece.text);
    let (mut frame, mut outer) = (Frame::default(), Vec::new());
    let mut references = block.references.iter().peekable();
    let mut found = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        let before = text(at.checked_sub(1));
        if let Some(reference) = references.next_if(|next| next.range.start == piece.start) {
            let next = pieces.partition_point(|piece| piece.start < reference.range.end);
            let (after, rest) =
                (text(Some(next)), pieces.get(next).map_or("", |next| &rust[next.start..]));
            let is_alone = matches!(before, "{" | ",") && matches!(after, "," | "}");
            let is_in_list = before == "," || after == ",";
            found.push(Surroundings {
                is_field: is_alone
                    && (frame.braces == Braces::AfterType
                        || (frame.braces == Braces::AfterName && is_in_list)),
                binds_tightly: frame.is_in_macro || matches!(after, "." | "(" | "[" | "?"),
                is_changed: before == "mut" || code::starts_with_assignment(rest),
            });
        }
        match piece.text {
            "(" | "[" | "{" => {
                let name = at.checked_sub(2).map(|at| pieces[at]);
                let is_call = before == "!"
                    && name.is_some_and(|name| {
                        name.kind == Kind::Word && !code::is_keyword(name.text)
                    });
                let braces = if piece.text == "{" {
                    frame.open_braces(&pieces[..at])
                } else {
                    Braces::Other
                };
                outer.push(frame);
                frame =
                    Frame { is_in_macro: frame.is_in_macro || is_call, braces, ..Frame::default() };
            }
            ")" | "]" | "}" => frame = outer.pop().unwrap_or_default(),
            "if" | "while" | "match" | "for" | "in" => {
                (frame.is_in_head, frame.is_in_pattern) = (true, piece.text == "for");
            }
            "let" => frame.is_in_pattern = true,
            "=" => frame.is_in_pattern = false,
            ">" if before == "-" => frame.is_in_head = true,
            ">" if before == "=" => frame.is_in_head = false,
            ";" => (frame.is_in_head, frame.is_in_pattern) = (false, false),
            _ => {}
        }
    }
    found
}

impl Frame {
    /// What the braces are that open after these pieces.
    fn open_braces(&mut self, before: &[Piece<'_>]) -> Braces {
        if self.is_in_pattern || std::mem::take(&mut self.is_in_head) {
            return Braces::Other;
        }
        match before {
            [.., last] if last.text.starts_with(char::is_uppercase) => Braces::AfterType,
            [.., last] if last.kind == Kind::Word && !code::is_keyword(last.text) => {
                Braces::AfterName
            }
            [.., arrow, last] if last.text == ">" && arrow.text != "=" => {
                let has_turbofish =
                    before.windows(2).any(|two| (two[0].text, two[1].text) == (":", "<"));
                if has_turbofish { Braces::AfterType } else { Braces::Other }
            }
            _ => Braces::Other,
        }
    }
}
