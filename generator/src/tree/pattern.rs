//! What a kind of node can hold goes in; the automaton that sorts its children at run time comes out,
//! unless that could give one child two different labels.

use indexmap::{IndexMap, IndexSet};

use super::automaton::{Child, Content, ENTRY, EXIT, reached};
use super::model::{Kind, Pattern};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

/// The slot of each child. Those of the same kinds and the same methods share one.
pub(super) fn slots<'m>(
    children: &[Child<'_>],
    members: impl Iterator<Item = &'m Vec<usize>>,
) -> Vec<u32> {
    let mut methods = vec![Vec::new(); children.len()];
    for (method, indices) in members.enumerate() {
        indices.iter().for_each(|&index| methods[index].push(method));
    }
    let mut known = IndexSet::new();
    children
        .iter()
        .zip(methods)
        .map(|(it, own)| known.insert_full((&it.kinds, own)).0 as u32)
        .collect()
}

/// For each state, the index of each child that may come next, and the state after it.
type Moves = Vec<Vec<(usize, u32)>>;

pub(super) fn checked(
    content: &Content<'_>,
    slots: &[u32],
    first_token: Kind,
    span: Span,
) -> Result<Pattern, Diagnostic> {
    let children = &content.children;
    let mut work = Work { steps: 0, span };
    let mut leaving = vec![Vec::new(); content.skips.len()];
    children.iter().enumerate().for_each(|(index, child)| leaving[child.from].push(index));
    let (mut states, mut moves, mut ends) = (IndexSet::from([ENTRY]), Moves::new(), Vec::new());
    while let Some(&state) = states.get_index(moves.len()) {
        let near = reached(&content.skips, [state]);
        ends.extend(near.contains(EXIT).then_some(moves.len() as u32));
        let next = near.iter().flat_map(|state| &leaving[state]);
        let next: Vec<_> =
            next.map(|&at| (at, states.insert_full(children[at].to).0 as u32)).collect();
        work.spend(near.len() + next.len())?;
        moves.push(next);
    }
    if let Some([one, other]) = rivals(children, &moves, &ends, &mut work)? {
        return Err(confusion(&children[one], &children[other]));
    }
    let kinds: IndexMap<u32, Vec<Kind>> =
        slots.iter().zip(children).map(|(&slot, child)| (slot, child.kinds.clone())).collect();
    let by_slot =
        |row: Vec<(usize, u32)>| row.into_iter().map(|(at, to)| (slots[at], to)).collect();
    Ok(Pattern {
        first_token,
        slots: kinds.into_values().collect(),
        moves: moves.into_iter().map(by_slot).collect(),
        ends,
    })
}

struct Work {
    steps: usize,
    span: Span,
}

impl Work {
    fn spend(&mut self, steps: usize) -> Result<(), Diagnostic> {
        self.steps += steps;
        if self.steps <= limits::TREE_STEPS {
            return Ok(());
        }
        let error =
            Diagnostic::too_large(self.span, limits::TREE_STEPS, "steps to sort a node's children");
        Err(error.help("give some of its alternatives kinds of their own with `%node`"))
    }
}

/// Two places with different labels that one child of some whole row could be in. It runs the
/// automaton twice over, side by side.
fn rivals(
    children: &[Child<'_>],
    moves: &Moves,
    ends: &[u32],
    work: &mut Work,
) -> Result<Option<[usize; 2]>, Diagnostic> {
    if children.iter().all(|child| child.labels.is_empty()) {
        return Ok(None);
    }
    let names: Vec<IndexSet<&str>> = children
        .iter()
        .map(|child| child.labels.iter().map(|it| it.text.as_str()).collect())
        .collect();
    // Two states and whether the ways to them have differed, with where they first did.
    let mut pairs = IndexMap::from([((0, 0, false), None)]);
    let mut index = 0;
    while let Some((&(left, right, _), &differed)) = pairs.get_index(index) {
        if differed.is_some() && ends.contains(&left) && ends.contains(&right) {
            return Ok(differed);
        }
        let (left, right) = (&moves[left as usize], &moves[right as usize]);
        work.spend(left.len() * right.len())?;
        for &(one, after_one) in left {
            for &(other, after_other) in right {
                let others = &children[other].kinds;
                if children[one].kinds.iter().any(|kind| others.binary_search(kind).is_ok()) {
                    let differs = differed.or((names[one] != names[other]).then_some([one, other]));
                    pairs.entry((after_one, after_other, differs.is_some())).or_insert(differs);
                }
            }
        }
        index += 1;
    }
    Ok(None)
}

fn confusion(one: &Child<'_>, other: &Child<'_>) -> Diagnostic {
    let lacking = |own: &Child<'_>, rival: &Child<'_>| {
        let mut labels = own.labels.iter().copied();
        labels.find(|label| rival.labels.iter().all(|it| it.text != label.text)).cloned()
    };
    let (label, rival) = match lacking(one, other) {
        Some(label) => (label, other),
        None => (lacking(other, one).unwrap_or_default(), one),
    };
    Diagnostic::error(label.span, format!("a tree cannot tell `{}` from its neighbour", label.text))
        .label(rival.span, "the same child could be this")
        .help("give the two one label, or give one a kind of its own with `%node`")
}
