//! A text and its lexemes go in; a lossless rowan tree comes out, whatever is wrong with the text.
//!
//! | Step | Gives |
//! |---|---|
//! | `pieces` | the text, cut into tokens and trivia |
//! | `record` | each shift, reduction and insertion of a parse that repairs |
//! | `events` | where each node opens and closes |
//! | `build` | the tree, with trivia and skipped tokens in their places |

mod build;
mod events;
mod fields;
mod green;
mod macros;
mod pieces;
mod record;
mod shape;

use alloc::vec::Vec;
use core::ops::Range;

pub use fields::{Field, Pattern, elements, nodes, tokens, untyped};
pub use pieces::{Lexeme, lexemes};
use rowan::{GreenNode, SyntaxKind};
pub use shape::{ERROR, MISSING, Mark, Shape, Start, TRIVIA, repairing};

use self::pieces::Cutter;
use crate::Error;
pub use crate::{__v1_ast as ast, __v1_kinds as kinds};

/// Rowan counts bytes in a `u32`.
const MOST_BYTES: usize = u32::MAX as usize;

/// The errors are in the order of the text. `constant` is a function so that the tables can fold into
/// the parser's loop.
pub fn parse<'a, L>(
    constant: impl Fn() -> &'a Shape<'a>,
    start: Start,
    text: &str,
    lexemes: impl Iterator<Item = (Result<Lexeme, L>, Range<usize>)>,
) -> (GreenNode, Vec<Error<L>>) {
    if text.len() > MOST_BYTES {
        let error = Error::TooLong { span: MOST_BYTES..text.len(), limit: MOST_BYTES };
        return (GreenNode::new(SyntaxKind(start.kind), []), Vec::from([error]));
    }
    let shape = constant();
    let mut cutter = Cutter::new(shape, text, lexemes);
    let (steps, is_whole, mut errors) = record::record(constant, start.state, &mut cutter);
    let mut pieces = cutter.finish();
    let (root, events) = events::of(shape, steps, is_whole, &mut pieces);
    let (tree, too_deep) = build::build(shape, text, &pieces, root.unwrap_or(start.kind), &events);
    errors.extend(too_deep.map(|span| Error::Depth {
        span,
        limit: build::MOST_LEVELS,
        is_tree: true,
    }));
    errors.sort_by_key(|error| error.span().start);
    (tree, errors)
}
