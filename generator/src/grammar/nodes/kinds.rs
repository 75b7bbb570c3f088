//! Hands out the kinds of node by name, and refuses a name that two things would have.

use indexmap::IndexMap;

use crate::containers::{Id, IdVec};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::findings::Findings;
use crate::grammar::variant_names::{type_for_name, variant_for_name};
use crate::grammar::{NodeId, NonterminalId, Resolved};
use crate::syntax::Text;

pub(super) struct Kinds<'a> {
    resolved: &'a Resolved,
    /// Everyone who has asked for each name.
    claims: IndexMap<String, Vec<Claim>>,
}

#[derive(Clone, Copy, PartialEq)]
struct Claim {
    span: Span,
    /// The nonterminal whose own name it is, unless it is only that of a `%node`.
    owner: Option<NonterminalId>,
}

impl<'a> Kinds<'a> {
    pub(super) fn new(resolved: &'a Resolved) -> Self {
        Self { resolved, claims: IndexMap::new() }
    }

    pub(super) fn of(&mut self, lhs: NonterminalId) -> NodeId {
        let span = self.resolved.symbols.nonterminals[lhs].span;
        self.claim(self.name_of(lhs), Claim { span, owner: Some(lhs) })
    }

    /// That of a `%node`, in an alternative of `lhs` or of a group or a `%rule`.
    pub(super) fn named(&mut self, name: &Text, lhs: Option<NonterminalId>) -> NodeId {
        let kind = type_for_name(&name.text);
        let owner = lhs.filter(|&lhs| !self.resolved.is_hidden(lhs) && self.name_of(lhs) == kind);
        self.claim(kind, Claim { span: name.span, owner })
    }

    pub(super) fn finish(
        mut self,
        stands_for: &IdVec<NonterminalId, Option<Vec<NodeId>>>,
        findings: &mut Findings,
    ) -> IdVec<NodeId, (String, Span)> {
        let kinds = self.claims.iter().map(|(name, all)| (name.clone(), all[0].span)).collect();
        // These are enums, which need their names too.
        for (lhs, kinds) in stands_for.enumerate() {
            if kinds.as_ref().is_some_and(|kinds| kinds.len() > 1) && !self.resolved.is_hidden(lhs)
            {
                self.of(lhs);
            }
        }
        self.claims
            .iter()
            .filter_map(|(name, all)| clash(name, all))
            .for_each(|it| findings.report(it));
        kinds
    }

    fn name_of(&self, lhs: NonterminalId) -> String {
        variant_for_name(&self.resolved.symbols.nonterminals[lhs].name)
    }

    fn claim(&mut self, name: String, claim: Claim) -> NodeId {
        let entry = self.claims.entry(name);
        let id = NodeId::new(entry.index());
        entry.or_default().push(claim);
        id
    }
}

fn clash(name: &str, claims: &[Claim]) -> Option<Diagnostic> {
    let fix = |claim: &Claim| match claim.owner {
        Some(_) => "rename the nonterminal, or put `_` before its name to give it no node",
        None => "give this `%node` another name",
    };
    if let Some((_, user)) =
        [("Error", "the tree"), ("Self", "Rust")].iter().find(|it| it.0 == name)
    {
        let error = Diagnostic::error(claims[0].span, format!("no node can be called `{name}`"));
        return Some(error.here(format!("{user} has a use for that name")).help(fix(&claims[0])));
    }
    let first = claims.iter().find(|claim| claim.owner.is_some())?;
    let other = claims.iter().find(|claim| claim.owner != first.owner)?;
    let error = Diagnostic::error(other.span, format!("two things in the tree would be `{name}`"));
    Some(error.label(first.span, "this nonterminal has that name").help(fix(other)))
}
