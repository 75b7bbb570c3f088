//! A resolved grammar with `%tree` goes in; the kinds of node that its alternatives make come out.

mod kinds;
mod lists;

use self::kinds::Kinds;
use super::budget::Budget;
use super::findings::Findings;
use super::resolved::{Alternative, Term};
use super::{AlternativeId, NodeId, Nodes, NonterminalId, Resolved, Role, Symbol, TokenId};
use crate::containers::{BitSet, IdVec};
use crate::diagnostic::{Diagnostic, Lint};

type Alternatives = IdVec<NonterminalId, Vec<AlternativeId>>;

pub(super) fn nodes(
    resolved: &Resolved,
    findings: &mut Findings,
) -> Result<Option<Nodes>, Diagnostic> {
    if resolved.settings.tree.is_none() {
        if let Some(name) = resolved.alternatives.iter().find_map(|one| one.node.as_ref()) {
            let warning =
                Diagnostic::warning(Lint::IgnoredDirective, name.span, "`%node` has no effect");
            findings.report(
                warning.help("add `%tree` to the declarations").declaring("%tree".to_owned()),
            );
        }
        return Ok(None);
    }
    let mut roles = resolved.alternatives.map(|one| first_role(one, findings));
    let mut usable: Alternatives = resolved.alternatives_of_each();
    usable.iter_mut().for_each(|ids| ids.retain(|&id| roles[id] != Role::Unused));
    let (loose, mut kinds) = (loose(resolved, &usable), Kinds::new(resolved));
    let mut roots = resolved.alternatives.map(|_| None);
    for (lhs, ids) in usable.enumerate() {
        let is_list = !resolved.is_hidden(lhs) && lists::is_list(resolved, &usable, lhs);
        for &id in ids {
            let alternative = &resolved.alternatives[id];
            let passes = only_nonterminal(alternative).is_some_and(|only| !loose.contains(only));
            if let Some(name) = &alternative.node {
                roles[id] = Role::Makes(kinds.named(name, Some(lhs)));
            } else if is_list && lists::begins_with(alternative, lhs) {
                roles[id] = Role::Extends(kinds.of(lhs));
            } else if is_list || !(passes || resolved.is_hidden(lhs)) {
                roles[id] = Role::Makes(kinds.of(lhs));
            } else if resolved.starts.contains(&lhs) {
                roots[id] = Some(kinds.of(lhs));
            }
        }
    }
    for (id, alternative) in resolved.alternatives.enumerate() {
        if let (Some(name), Role::Dissolves) = (&alternative.node, roles[id]) {
            roles[id] = Role::Makes(kinds.named(name, None));
        }
    }
    let mut nodes = Nodes { roles, roots, ..Nodes::default() };
    let mut budget = Budget::default();
    for lhs in usable.ids() {
        let kinds =
            (!loose.contains(lhs)).then(|| stands_for(resolved, &usable, &nodes, lhs, &mut budget));
        nodes.stands_for.push(kinds.transpose()?);
    }
    nodes.kinds = kinds.finish(&nodes.stands_for, findings);
    Ok(Some(nodes))
}

fn first_role(alternative: &Alternative, findings: &mut Findings) -> Role {
    let mut symbols = alternative.elements.iter().filter_map(|element| element.symbol());
    if !symbols.any(|symbol| symbol == Symbol::Token(TokenId::ERROR)) {
        return Role::Dissolves;
    }
    if let Some(name) = &alternative.node {
        let warning =
            Diagnostic::warning(Lint::IgnoredDirective, name.span, "no tree has this node");
        findings.report(
            warning
                .help("`parse_tree` repairs, and takes no rule with `error`: remove the `%node`"),
        );
    }
    Role::Unused
}

fn only_nonterminal(alternative: &Alternative) -> Option<NonterminalId> {
    let mut elements =
        alternative.elements.iter().filter(|one| !matches!(one.term, Term::MidRule(_)));
    elements.next().filter(|_| elements.next().is_none())?.symbol()?.nonterminal()
}

/// The nonterminals that are not always one node.
fn loose(resolved: &Resolved, usable: &Alternatives) -> BitSet<NonterminalId> {
    let (mut passed_up_by, mut found) = (usable.map(|_| Vec::new()), Vec::new());
    for (lhs, ids) in usable.enumerate().filter(|&(lhs, _)| resolved.is_hidden(lhs)) {
        for alternative in ids.iter().map(|&id| &resolved.alternatives[id]) {
            match only_nonterminal(alternative) {
                _ if alternative.node.is_some() => {}
                Some(only) => passed_up_by[only].push(lhs),
                None => found.push(lhs),
            }
        }
    }
    let mut loose = BitSet::new();
    while let Some(next) = found.pop() {
        if loose.insert(next) {
            found.extend(&passed_up_by[next]);
        }
    }
    loose
}

fn stands_for(
    resolved: &Resolved,
    usable: &Alternatives,
    nodes: &Nodes,
    lhs: NonterminalId,
    budget: &mut Budget,
) -> Result<Vec<NodeId>, Diagnostic> {
    let mut kinds: Vec<NodeId> = usable[lhs].iter().filter_map(|&id| nodes.roots[id]).collect();
    let is_only_root =
        !kinds.is_empty() && !resolved.alternatives.iter().any(|one| one.mentions(lhs));
    let (mut unread, mut seen) = (vec![lhs], BitSet::from_iter([lhs]));
    while let Some(next) = unread.pop() {
        budget.spend(usable[next].len(), resolved.symbols.nonterminals[lhs].span)?;
        for &id in &usable[next] {
            match nodes.roles[id] {
                Role::Makes(kind) | Role::Extends(kind) => kinds.push(kind),
                _ if is_only_root => {}
                _ => unread.extend(
                    only_nonterminal(&resolved.alternatives[id]).filter(|&it| seen.insert(it)),
                ),
            }
        }
    }
    kinds.sort_unstable();
    kinds.dedup();
    Ok(kinds)
}
