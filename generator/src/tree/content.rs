//! The written rules go in; for each kind of node, an automaton of its children comes out.
//!
//! What makes no node is spelled out in its place, by Thompson's construction. Where such a thing
//! recurs, the automaton goes back to where it was entered, so it may take more than the rules do.

use indexmap::IndexSet;

use super::automaton::{Child, Content, ENTRY, EXIT, State};
use super::model::{Kind, Kinds};
use super::{names, notation};
use crate::containers::IdVec;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::resolved::{Element, Standard, TemplateId, Term};
use crate::grammar::{
    AlternativeId, Grammar, NodeId, Nodes, NonterminalId, Resolved, Role, Symbol, TokenId,
};
use crate::limits;
use crate::syntax::{Repeat, Text};

/// Where something is being spelled out.
#[derive(Clone)]
struct Site<'a> {
    node: NodeId,
    from: State,
    to: State,
    labels: Vec<&'a Text>,
    /// The calls that give `%rule` parameters their meaning, and that it lies in, by their indices.
    scope: Option<usize>,
    within: Option<usize>,
}

/// An element, and the scope that it is written in.
type Argument<'a> = (&'a Element, Option<usize>);

/// What is spelled out: a nonterminal, or a `%rule` with the places of its arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Callee {
    Nonterminal(NonterminalId),
    Template(TemplateId, Vec<Span>),
}

struct Call<'a> {
    callee: Callee,
    arguments: Vec<Argument<'a>>,
    /// That of its alternatives.
    inside: Site<'a>,
}

pub(super) struct Contents<'a> {
    written: &'a Resolved,
    nodes: &'a Nodes,
    kinds: &'a Kinds,
    definitions: IdVec<NonterminalId, Vec<AlternativeId>>,
    all: IdVec<NodeId, Content<'a>>,
    calls: Vec<Call<'a>>,
    pending: Vec<(&'a Element, Site<'a>)>,
    begun: IndexSet<(AlternativeId, Option<Callee>)>,
    work: usize,
}

impl<'a> Contents<'a> {
    pub(super) fn find(
        grammar: &'a Grammar,
        nodes: &'a Nodes,
        kinds: &'a Kinds,
    ) -> Result<IdVec<NodeId, Content<'a>>, Diagnostic> {
        let written = &*grammar.written;
        let definitions = written.alternatives_of_each();
        let all = nodes.kinds.map(|_| Content {
            alternatives: Vec::new(),
            skips: vec![Vec::new(); 2],
            children: Vec::new(),
        });
        let (calls, pending, begun) = Default::default();
        let mut this =
            Self { written, nodes, kinds, definitions, all, calls, pending, begun, work: 0 };
        written.definitions.iter().flat_map(|one| &one.1).for_each(|&id| this.begin(id, None));
        while let Some((element, site)) = this.pending.pop() {
            this.work += 1;
            if this.work > limits::TREE_STEPS {
                let error =
                    Diagnostic::too_large(element.span, limits::TREE_STEPS, "children of nodes");
                return Err(error.help("give more of the rules nodes of their own"));
            }
            this.element(element, site);
        }
        for content in this.all.iter_mut() {
            content.alternatives.sort_by_key(|&id| written.alternatives[id].span);
            content.alternatives.dedup();
            content.children.sort_by_key(|child| child.span);
        }
        Ok(this.all)
    }

    /// Adds an alternative to the node that it makes, if it makes one.
    fn begin(&mut self, id: AlternativeId, scope: Option<usize>) {
        let (node, from, skipped) = match (self.nodes.roles[id], self.nodes.roots[id]) {
            (Role::Makes(node), _) | (_, Some(node)) => (node, ENTRY, 0),
            (Role::Extends(node), _) => (node, EXIT, 1),
            _ => return,
        };
        if self.begun.insert((id, scope.map(|call| self.calls[call].callee.clone()))) {
            self.all[node].alternatives.push(id);
            let site = Site { node, from, to: EXIT, labels: Vec::new(), scope, within: None };
            self.sequence(&self.written.alternatives[id].elements[skipped..], &site);
        }
    }

    fn alternatives(&mut self, ids: &[AlternativeId], site: &Site<'a>) {
        for &id in ids {
            let alternative = &self.written.alternatives[id];
            match self.nodes.roles[id] {
                Role::Makes(node) | Role::Extends(node) => {
                    self.begin(id, site.scope);
                    let name = &self.nodes.kinds[node].0;
                    let kinds = vec![self.kinds.of_node(node)];
                    self.child(site, alternative.span, kinds, (name, names::method(name)), None);
                }
                Role::Dissolves => self.sequence(&alternative.elements, site),
                Role::Unused => {}
            }
        }
    }

    /// A label on the whole passes over punctuation, unless there is nothing else.
    fn sequence(&mut self, elements: &'a [Element], site: &Site<'a>) {
        let is_punctuation: Vec<bool> = elements
            .iter()
            .map(|one| !site.labels.is_empty() && self.is_punctuation(one, site.scope))
            .collect();
        let has_more = is_punctuation.contains(&false);
        let mut from = site.from;
        for (at, element) in elements.iter().enumerate() {
            let to = if at + 1 == elements.len() { site.to } else { self.state(site) };
            let labels =
                if has_more && is_punctuation[at] { Vec::new() } else { site.labels.clone() };
            self.pending.push((element, Site { from, to, labels, ..*site }));
            from = to;
        }
        if elements.is_empty() {
            self.skip(site, site.from, site.to);
        }
    }

    fn element(&mut self, element: &'a Element, mut site: Site<'a>) {
        site.labels.extend(&element.label);
        match &element.term {
            Term::Symbol(Symbol::Token(TokenId::END)) | Term::MidRule(_) | Term::Unknown => {
                self.skip(&site, site.from, site.to);
            }
            &Term::Symbol(symbol) => self.symbol(symbol, element.span, &site),
            Term::Parameter(_) => {
                let (argument, scope) = self.step_out((element, site.scope));
                self.pending.push((argument, Site { scope, ..site }));
            }
            Term::Repeat(inner, Repeat::Optional) => {
                self.skip(&site, site.from, site.to);
                self.pending.push((inner, site));
            }
            Term::Repeat(inner, repeat) => {
                let each = self.list(&site, *repeat == Repeat::Star);
                self.skip(&site, each.to, each.from);
                self.pending.push((inner, each));
            }
            Term::Group(ids) => self.alternatives(ids, &site),
            Term::Standard(rule, arguments) => self.standard(*rule, arguments, &site),
            Term::Call(template, arguments) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|one| self.bare((one, site.scope))).collect();
                let callee =
                    Callee::Template(*template, arguments.iter().map(|it| it.0.span).collect());
                let ids =
                    self.written.templates[*template].iter().flat_map(|one| &one.alternatives);
                self.call(callee, arguments, &ids.copied().collect::<Vec<_>>(), &site);
            }
        }
    }

    fn symbol(&mut self, symbol: Symbol, span: Span, site: &Site<'a>) {
        let spelling = notation::symbol(self.written, symbol);
        let (kinds, method) = match symbol {
            Symbol::Token(id) => {
                let kind = self.kinds.of_tokens[id];
                let name = self.kinds.name(kind);
                let method = match self.written.symbols.tokens[id].is_fixed_text() {
                    true => names::method(&format!("{}Token", name.trim_end_matches("Token"))),
                    false => names::method(spelling),
                };
                (vec![kind], method)
            }
            Symbol::Nonterminal(id) => match self.kinds_of(id) {
                Some(kinds) => (kinds, names::method(spelling)),
                None => {
                    let ids = self.definitions[id].clone();
                    return self.call(Callee::Nonterminal(id), Vec::new(), &ids, site);
                }
            },
        };
        self.child(site, span, kinds, (spelling, method), symbol.nonterminal());
    }

    /// What a nonterminal can be, if it is always one node or always one token.
    fn kinds_of(&self, id: NonterminalId) -> Option<Vec<Kind>> {
        if let Some(nodes) = &self.nodes.stands_for[id] {
            return Some(nodes.iter().map(|&node| self.kinds.of_node(node)).collect());
        }
        let only_token = |&id: &AlternativeId| match &self.written.alternatives[id].elements[..] {
            [only] if self.nodes.roles[id] == Role::Dissolves && only.label.is_none() => {
                Some(self.kinds.of_tokens[only.symbol()?.token()?]).filter(|&it| it != Kinds::ERROR)
            }
            _ => None,
        };
        let mut kinds = self.definitions[id].iter().map(only_token).collect::<Option<Vec<_>>>()?;
        kinds.sort_unstable();
        Some(kinds)
    }

    /// Only the item has the label.
    fn standard(&mut self, rule: Standard, arguments: &'a [Element], site: &Site<'a>) {
        let unlabelled = |from, to| Site { from, to, labels: Vec::new(), ..*site };
        if let Standard::Delimited | Standard::Preceded | Standard::Terminated = rule {
            let (item, mut from) = (rule.item(), site.from);
            for (at, argument) in arguments.iter().enumerate() {
                let to = self.state(site);
                let labels = if at == item { site.labels.clone() } else { Vec::new() };
                self.pending.push((argument, Site { labels, ..unlabelled(from, to) }));
                from = to;
            }
            return self.skip(site, from, site.to);
        }
        let (each, after) =
            (self.list(site, rule != Standard::SeparatedNonemptyList), self.state(site));
        self.pending.push((&arguments[0], unlabelled(each.to, after)));
        self.skip(site, after, each.from);
        if rule == Standard::SeparatedTrailingList {
            self.skip(site, after, site.to);
        }
        self.pending.push((&arguments[1], each));
    }

    /// The site of a list's item.
    fn list(&mut self, site: &Site<'a>, may_be_empty: bool) -> Site<'a> {
        let (from, to) = (self.state(site), self.state(site));
        self.skip(site, site.from, from);
        self.skip(site, to, site.to);
        if may_be_empty {
            self.skip(site, site.from, site.to);
        }
        Site { from, to, ..site.clone() }
    }

    fn call(
        &mut self,
        callee: Callee,
        arguments: Vec<Argument<'a>>,
        ids: &[AlternativeId],
        site: &Site<'a>,
    ) {
        let mut outer = site.within;
        while let Some(call) = outer.map(|index| &self.calls[index]) {
            if call.callee == callee {
                let (from, to) = (call.inside.from, call.inside.to);
                self.skip(site, site.from, from);
                return self.skip(site, to, site.to);
            }
            (outer, self.work) = (call.inside.within, self.work + 1);
        }
        let (inside, own) = (self.list(site, false), Some(self.calls.len()));
        let scope = own.filter(|_| !arguments.is_empty());
        self.calls.push(Call { callee, arguments, inside: inside.clone() });
        self.alternatives(ids, &Site { scope, within: own, ..inside });
    }

    /// What a parameter stands for, or else the element itself.
    fn step_out(&self, argument: Argument<'a>) -> Argument<'a> {
        match (&argument.0.term, argument.1) {
            (Term::Parameter(at), Some(call)) => self.calls[call].arguments[*at],
            _ => argument,
        }
    }

    /// An argument that only passes a parameter on is that parameter's argument.
    fn bare(&self, argument: Argument<'a>) -> Argument<'a> {
        if argument.0.label.is_none() { self.step_out(argument) } else { argument }
    }

    /// It recurses as deep as terms nest.
    fn is_punctuation(&self, element: &'a Element, scope: Option<usize>) -> bool {
        let is_fixed = |element: &Element| {
            let token = element.symbol().and_then(Symbol::token);
            token.is_some_and(|id| self.written.symbols.tokens[id].is_fixed_text())
        };
        match &element.term {
            Term::MidRule(_) => true,
            Term::Repeat(inner, _) => self.is_punctuation(inner, scope),
            Term::Group(ids) => ids.iter().map(|&id| &self.written.alternatives[id]).all(|one| {
                one.node.is_none() && one.elements.iter().all(|it| self.is_punctuation(it, scope))
            }),
            _ => is_fixed(self.step_out((element, scope)).0),
        }
    }

    fn child(
        &mut self,
        &Site { node, from, to, ref labels, .. }: &Site<'a>,
        span: Span,
        kinds: Vec<Kind>,
        (spelling, method): (&'a str, String),
        nonterminal: Option<NonterminalId>,
    ) {
        self.work += kinds.len();
        if kinds.first().is_some_and(|&first| first != Kinds::ERROR) {
            let labels = labels.clone();
            let child = Child { from, to, kinds, labels, spelling, method, nonterminal, span };
            self.all[node].children.push(child);
        }
    }

    fn state(&mut self, site: &Site<'_>) -> State {
        self.all[site.node].skips.push(Vec::new());
        self.all[site.node].skips.len() - 1
    }

    fn skip(&mut self, site: &Site<'_>, from: State, to: State) {
        self.all[site.node].skips[from].push(to);
    }
}
