//! A written grammar goes in; a random derivation comes out, grouped as precedence says.

use super::chance::Chance;
use super::precedence;
use super::tree::{Kind, Node, Reduction};
use super::written::{Alternative, Grammar, List, RuleKind, Symbol};

pub fn derivation<'g>(grammar: &'g Grammar, chance: &mut Chance) -> Node<'g> {
    let mut deriver = Deriver {
        grammar,
        // Splitting has its edges where nearly all of the parts are there, or nearly none.
        eighths_present: chance.pick(&[1, 4, 4, 7]),
        operators_left: chance.between(2, 6),
        chance,
    };
    deriver.rule(grammar.start(), &Scope { arguments: &[], caller: None })
}

/// What the parameters of a `%rule` stand for.
struct Scope<'g, 's> {
    arguments: &'g [Symbol],
    caller: Option<&'s Scope<'g, 's>>,
}

struct Deriver<'g, 'c> {
    grammar: &'g Grammar,
    chance: &'c mut Chance,
    eighths_present: usize,
    operators_left: usize,
}

impl<'g> Deriver<'g, '_> {
    fn symbol(&mut self, symbol: &'g Symbol, scope: &Scope<'g, '_>) -> Node<'g> {
        match symbol {
            Symbol::Token(token) => Node::token(*token),
            Symbol::MidRule(action) => Node::new(Kind::MidRule(action), Vec::new()),
            Symbol::Rule(rule, arguments) => {
                self.rule(*rule, &Scope { arguments, caller: Some(scope) })
            }
            Symbol::Parameter(at) => self.symbol(&scope.arguments[*at], scope.caller.unwrap()),
            Symbol::Group(alternatives) => {
                let alternative = &alternatives[self.chance.below(alternatives.len())];
                let kind = Kind::Group { alternative, has_value: symbol.has_value() };
                Node::new(kind, self.children(alternative, scope)).inlined()
            }
            Symbol::Optional(inner) => {
                let child = self.is_present().then(|| self.symbol(inner, scope));
                let kind = Kind::Optional { of_value: inner.has_value() };
                Node::new(kind, Vec::from_iter(child)).inlined()
            }
            Symbol::List(list, item) => self.list(*list, item, scope),
            Symbol::Enclosed(open, inner, close) => {
                let kind = Kind::Enclosed { inner: usize::from(open.is_some()) };
                let children = [
                    open.map(Node::token),
                    Some(self.symbol(inner, scope)),
                    close.map(Node::token),
                ];
                Node::new(kind, children.into_iter().flatten().collect()).inlined()
            }
        }
    }

    fn rule(&mut self, index: usize, scope: &Scope<'g, '_>) -> Node<'g> {
        let rule = &self.grammar.rules[index];
        let mut choice = self.chance.below(rule.alternatives.len());
        if rule.kind == RuleKind::Expression && choice > 0 {
            match self.operators_left {
                0 => choice = 0,
                _ => self.operators_left -= 1,
            }
        }
        let alternative = &rule.alternatives[choice];
        let reduction =
            rule.kind.is_plain().then_some(Reduction { rule: index, alternative: choice });
        let node = Node::new(Kind::Rule(alternative, reduction), self.children(alternative, scope));
        match rule.kind {
            RuleKind::Inline => node.inlined(),
            RuleKind::Expression => precedence::regroup(node, &self.grammar.levels),
            RuleKind::Plain | RuleKind::Template { .. } => node,
        }
    }

    fn children(&mut self, alternative: &'g Alternative, scope: &Scope<'g, '_>) -> Vec<Node<'g>> {
        let child = |(at, symbol)| {
            let mut node = self.symbol(symbol, scope);
            node.is_inlined &= !alternative.pins(at);
            node
        };
        alternative.symbols.iter().enumerate().map(child).collect()
    }

    fn list(&mut self, list: List, item: &'g Symbol, scope: &Scope<'g, '_>) -> Node<'g> {
        let is_empty = list.may_be_empty() && !self.is_present();
        let length = if is_empty { 0 } else { self.chance.pick(&[1, 1, 2, 3]) };
        let may_trail = matches!(list, List::SeparatedTrailing(_));
        let mut children = Vec::new();
        for count in 1..=length {
            children.push(Node::new(Kind::Item, vec![self.symbol(item, scope)]));
            if count < length || (may_trail && self.chance.one_in(2)) {
                children.extend(list.separator().map(Node::token));
            }
        }
        Node::new(Kind::List { of_values: item.has_value() }, children)
    }

    fn is_present(&mut self) -> bool {
        self.chance.below(8) < self.eighths_present
    }
}
