//! A rule's alternatives go in; the columns of their `%node`s and actions come out.
//!
//! Neighbours share columns for as long as they all fit.

use super::alternative::Alternative;
use super::page::{INDENT, WIDTH, flat_width};
use super::words::Joint;

const GAP: usize = 2;
/// Past this, the eye loses the way from the symbols to their action.
const MOST_PADDING: usize = 40;

/// The widest of each part, among some alternatives. A part that none has is 0 wide.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    symbols: usize,
    node: usize,
    action: usize,
    narrowest_symbols: usize,
}

impl Columns {
    /// Nothing, unless the alternative fits on a line.
    fn of(alternative: &Alternative<'_>) -> Option<Self> {
        let Alternative { symbols, node, action, .. } = alternative;
        if node.iter().chain(*action).any(|word| word.joint == Joint::Line) {
            return None;
        }
        let (symbols, node, action) =
            (flat_width(symbols)?, flat_width(node)?, flat_width(action)?);
        Some(Self { symbols, node, action, narrowest_symbols: symbols }).filter(Self::fits)
    }

    pub(super) fn node_column(&self) -> usize {
        INDENT + self.symbols + GAP
    }

    pub(super) fn action_column(&self) -> usize {
        self.node_column() + if self.node > 0 { self.node + GAP } else { 0 }
    }

    fn fits(&self) -> bool {
        let end = match (self.node, self.action) {
            (_, 0) => self.action_column() - GAP,
            (_, action) => self.action_column() + action,
        };
        end <= WIDTH && self.symbols - self.narrowest_symbols <= MOST_PADDING
    }

    fn with(self, other: Self) -> Self {
        Self {
            symbols: self.symbols.max(other.symbols),
            node: self.node.max(other.node),
            action: self.action.max(other.action),
            narrowest_symbols: self.narrowest_symbols.min(other.narrowest_symbols),
        }
    }
}

/// For each alternative its columns, or nothing if it has nothing to align or takes several lines.
pub(super) fn align(alternatives: &[Alternative<'_>]) -> Vec<Option<Columns>> {
    let mut groups: Vec<Columns> = Vec::new();
    let mut is_open = false;
    let mut group_of = |alternative: &Alternative<'_>| {
        let own = Columns::of(alternative);
        let is_tall = alternative.action.iter().any(|word| word.is_tall());
        is_open &= !is_tall && !alternative.follows_blank_line();
        let own = own.filter(|own| own.node + own.action > 0);
        let group = own.map(|own| {
            match groups.last_mut().filter(|last| is_open && last.with(own).fits()) {
                Some(last) => *last = last.with(own),
                None => groups.push(own),
            }
            is_open = true;
            groups.len() - 1
        });
        is_open &= !alternative.below.iter().any(|comment| comment.follows_blank_line());
        group
    };
    let members: Vec<_> = alternatives.iter().map(&mut group_of).collect();
    members.into_iter().map(|group| Some(groups[group?])).collect()
}
