//! Events and the pieces of a text go in; a green tree comes out.

use alloc::vec::Vec;
use core::ops::Range;

use rowan::GreenNode;

use super::events::Event;
use super::green::Green;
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
    events: &[Event],
) -> (GreenNode, Option<Range<usize>>) {
    let mut builder = Builder {
        shape,
        text,
        pieces,
        next: 0,
        green: Green::new(text),
        open: Vec::new(),
        too_deep: None,
    };
    builder.obey(Event::Open(root));
    for gap in events.split(|event| matches!(event, Event::Token)) {
        let token = (builder.next..pieces.len()).find(|&at| pieces[at].is_taken);
        let (before, after) =
            gap.split_at(if token == Some(builder.next) { 0 } else { lowest(gap) });
        before.iter().for_each(|&event| builder.obey(event));
        builder.pass_over(token.unwrap_or(pieces.len()));
        after.iter().for_each(|&event| builder.obey(event));
        if token.is_some() {
            builder.add_piece();
        }
    }
    let too_deep = builder.too_deep.map(|piece| builder.span(piece.min(pieces.len())));
    (builder.green.finish(), too_deep)
}

/// After how many of the events between two tokens the fewest nodes are open. Trivia go there, so that
/// no node begins or ends with any.
fn lowest(gap: &[Event]) -> usize {
    let (mut height, mut lowest) = (0_usize, 0);
    for (index, event) in gap.iter().enumerate() {
        height = (height + usize::from(matches!(event, Event::Open(_))))
            .saturating_sub(usize::from(matches!(event, Event::Close)));
        if height == 0 {
            lowest = index + 1;
        }
    }
    lowest
}

struct Builder<'a> {
    shape: &'a Shape<'a>,
    text: &'a str,
    pieces: &'a [Piece],
    next: usize,
    green: Green,
    /// The kinds of the open nodes, with those that lie too deep to be made.
    open: Vec<u16>,
    too_deep: Option<usize>,
}

impl Builder<'_> {
    #[inline(always)]
    fn obey(&mut self, event: Event) {
        let levels = self.open.len();
        match event {
            Event::Open(kind) => {
                if levels < MOST_LEVELS {
                    self.green.open(kind);
                } else if levels == MOST_LEVELS {
                    self.green.open(MISSING | kind);
                    self.too_deep.get_or_insert(self.next);
                }
                self.open.push(kind);
            }
            // A parse that gave up may have the tail of a rule and not its head.
            Event::Close if levels == 1 => {}
            Event::Close => {
                if levels <= MOST_LEVELS + 1 {
                    self.green.close();
                }
                self.open.pop();
            }
            Event::Missing(kind) => {
                let parent = &self.open[levels - 1];
                if levels <= MOST_LEVELS && self.shape.keep_places.binary_search(parent).is_ok() {
                    self.green.open(MISSING | kind);
                    self.green.close();
                }
            }
            Event::Token => self.add_piece(),
        }
    }

    /// Adds the pieces before `end`, which the parser did not take. The tokens among them go in a node.
    #[inline(always)]
    fn pass_over(&mut self, end: usize) {
        let (first, pieces, first_token) = (self.next, self.pieces, self.shape.first_token);
        let is_token = |&at: &usize| pieces[at].kind == ERROR || pieces[at].kind >= first_token;
        if let Some(start) = (first..end).find(is_token) {
            let last = (start..end).rfind(is_token).unwrap_or(start);
            (first..start).for_each(|_| self.add_piece());
            self.green.open(ERROR);
            (start..=last).for_each(|_| self.add_piece());
            self.green.close();
        }
        (self.next..end).for_each(|_| self.add_piece());
    }

    fn add_piece(&mut self) {
        self.green.token(self.pieces[self.next].kind, self.text, self.span(self.next));
        self.next += 1;
    }

    fn span(&self, piece: usize) -> Range<usize> {
        let start = piece.checked_sub(1).map_or(0, |before| self.pieces[before].end as usize);
        start..self.pieces.get(piece).map_or(start, |own| own.end as usize)
    }
}
