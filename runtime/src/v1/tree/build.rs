//! Events and the pieces of a text go in; a green tree comes out.

use alloc::vec::Vec;
use core::ops::Range;

use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

use super::events::Event;
use super::pieces::Piece;
use super::shape::{ERROR, MISSING, Shape};

/// Rowan drops and searches a tree by recursion, as most of its users do.
pub(super) const MOST_LEVELS: usize = 1000;

/// The tree, and the first token that lies too deep for it, if any does.
pub(super) fn build(
    shape: &Shape<'_>,
    text: &str,
    pieces: &[Piece],
    root: u16,
    mut events: &[Event],
) -> (GreenNode, Option<Range<usize>>) {
    let mut builder = Builder {
        shape,
        text,
        pieces,
        next: 0,
        green: GreenNodeBuilder::new(),
        open: Vec::new(),
        too_deep: None,
    };
    builder.obey(Event::Open(root));
    loop {
        let (length, lowest, token) = gap(events);
        events[..lowest].iter().for_each(|&event| builder.obey(event));
        builder.pass_over(token.unwrap_or(pieces.len()));
        events[lowest..length].iter().for_each(|&event| builder.obey(event));
        if token.is_none() {
            break;
        }
        builder.add_piece();
        events = &events[length + 1..];
    }
    builder.green.finish_node();
    let too_deep = builder.too_deep.map(|piece| builder.span(piece.min(pieces.len())));
    (builder.green.finish(), too_deep)
}

/// How many events come before the next token, after how many of them the fewest nodes are open, and
/// that token's piece. Trivia go there, so that no node begins or ends with any.
fn gap(events: &[Event]) -> (usize, usize, Option<usize>) {
    let (mut height, mut lowest) = (0_usize, 0);
    for (index, event) in events.iter().enumerate() {
        match *event {
            Event::Token(piece) => return (index, lowest, Some(piece as usize)),
            Event::Open(_) => height += 1,
            Event::Close => height = height.saturating_sub(1),
            Event::Missing(_) => {}
        }
        if height == 0 {
            lowest = index + 1;
        }
    }
    (events.len(), lowest, None)
}

struct Builder<'a> {
    shape: &'a Shape<'a>,
    text: &'a str,
    pieces: &'a [Piece],
    next: usize,
    green: GreenNodeBuilder<'static>,
    /// The kinds of the open nodes, with those that lie too deep to be made.
    open: Vec<u16>,
    too_deep: Option<usize>,
}

impl Builder<'_> {
    fn obey(&mut self, event: Event) {
        let levels = self.open.len();
        match event {
            Event::Open(kind) => {
                if levels < MOST_LEVELS {
                    self.green.start_node(SyntaxKind(kind));
                } else if levels == MOST_LEVELS {
                    self.green.start_node(SyntaxKind(MISSING | kind));
                    self.too_deep.get_or_insert(self.next);
                }
                self.open.push(kind);
            }
            // A parse that gave up may have the tail of a rule and not its head.
            Event::Close if levels == 1 => {}
            Event::Close => {
                if levels <= MOST_LEVELS + 1 {
                    self.green.finish_node();
                }
                self.open.pop();
            }
            Event::Missing(kind) => {
                let parent = &self.open[levels - 1];
                if levels <= MOST_LEVELS && self.shape.keep_places.binary_search(parent).is_ok() {
                    self.green.start_node(SyntaxKind(MISSING | kind));
                    self.green.finish_node();
                }
            }
            Event::Token(_) => self.add_piece(),
        }
    }

    /// Adds the pieces before `end`, which the parser did not take. The tokens among them go in a node.
    fn pass_over(&mut self, end: usize) {
        let (first, pieces, first_token) = (self.next, self.pieces, self.shape.first_token);
        let is_token = |&at: &usize| pieces[at].kind == ERROR || pieces[at].kind >= first_token;
        if let Some(start) = (first..end).find(is_token) {
            let last = (start..end).rfind(is_token).unwrap_or(start);
            (first..start).for_each(|_| self.add_piece());
            self.green.start_node(SyntaxKind(ERROR));
            (start..=last).for_each(|_| self.add_piece());
            self.green.finish_node();
        }
        (self.next..end).for_each(|_| self.add_piece());
    }

    fn add_piece(&mut self) {
        self.green.token(SyntaxKind(self.pieces[self.next].kind), &self.text[self.span(self.next)]);
        self.next += 1;
    }

    fn span(&self, piece: usize) -> Range<usize> {
        let start = piece.checked_sub(1).map_or(0, |before| self.pieces[before].end as usize);
        start..self.pieces.get(piece).map_or(start, |own| own.end as usize)
    }
}
