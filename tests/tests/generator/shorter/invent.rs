//! A seed goes in; a grammar comes out that has no conflicts but those that precedence settles.
//!
//! Each token stands in one place, so it only remains to tell where a repeat ends and whether
//! something is absent. For that, whatever is repeated or optional is *anchored*: each of its
//! alternatives has a token that comes exactly once. Elsewhere one alternative may be *loose*.

use std::mem;

use super::chance::Chance;
use super::scribe::Scribe;
use super::written::{Alternative, Associativity, Fixity, Grammar, List, Rule, RuleKind, Symbol};

const DEPTH: usize = 3;
/// Past so many tokens nothing new is nested, which keeps the tables quick to build.
const ENOUGH_TOKENS: usize = 36;

pub fn grammar(seed: u64) -> Grammar {
    let mut chance = Chance::new(seed);
    let kinds = [Associativity::Left, Associativity::Right, Associativity::Nonassoc];
    let mut levels = vec![Associativity::Left, Associativity::Right];
    levels.insert(chance.below(3), chance.pick(&kinds));
    let mut inventor = Inventor {
        scribe: Scribe::new(Chance::new(!seed), levels.len()),
        long_rules_left: chance.between(1, 2),
        chance,
        rules: Vec::new(),
        unplaced_parameters: Vec::new(),
    };
    if inventor.chance.one_in(2) {
        inventor.expression(DEPTH);
    } else {
        inventor.rule(RuleKind::Plain, DEPTH, Shape::Loose);
    }
    Grammar { levels, tokens: inventor.scribe.into_tokens(), rules: inventor.rules }
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Anchored,
    Loose,
}

struct Inventor {
    chance: Chance,
    scribe: Scribe,
    rules: Vec<Rule>,
    long_rules_left: usize,
    /// Those of the `%rule` being written that do not stand in it yet.
    unplaced_parameters: Vec<usize>,
}

impl Inventor {
    fn symbol(&mut self, depth: usize) -> Symbol {
        if self.is_spent(depth) {
            return self.leaf();
        }
        match self.chance.below(8) {
            0..3 => self.anchored(depth),
            3..6 => self.optional_part(depth),
            6 => self.rule(RuleKind::Plain, depth - 1, Shape::Loose),
            _ => {
                let (open, close) = self.chance.pick(&[(true, true), (true, false), (false, true)]);
                let [open, close] = [open, close].map(|has| has.then(|| self.scribe.token()));
                Symbol::Enclosed(open, Box::new(self.symbol(depth - 1)), close)
            }
        }
    }

    /// Most of these multiply the combinations of the alternative that they stand in.
    fn optional_part(&mut self, depth: usize) -> Symbol {
        match self.chance.below(8) {
            0 if !self.is_spent(depth) => self.group(depth - 1, Shape::Loose),
            1 if !self.is_spent(depth) => self.rule(RuleKind::Inline, depth - 1, Shape::Loose),
            2 | 3 => {
                let list = match self.chance.below(6) {
                    0 | 1 => List::Star,
                    2 => List::Plus,
                    3 => List::Separated(self.scribe.separator()),
                    4 => List::SeparatedNonempty(self.scribe.separator()),
                    _ => List::SeparatedTrailing(self.scribe.separator()),
                };
                Symbol::List(list, Box::new(self.anchored(depth)))
            }
            _ => Symbol::Optional(Box::new(self.anchored(depth))),
        }
    }

    fn anchored(&mut self, depth: usize) -> Symbol {
        if self.is_spent(depth) {
            // Even here some have actions, or there would be little order to get wrong.
            return if self.chance.one_in(2) { self.leaf() } else { self.logged_leaf() };
        }
        match self.chance.below(12) {
            0..3 => self.group(depth - 1, Shape::Anchored),
            3..5 => self.rule(RuleKind::Inline, depth - 1, Shape::Anchored),
            5 => self.rule(RuleKind::Plain, depth - 1, Shape::Anchored),
            6 => {
                let parameters = self.chance.between(1, 3);
                self.rule(RuleKind::Template { parameters }, depth - 1, Shape::Anchored)
            }
            7 if depth > 1 => self.expression(depth - 1),
            8 | 9 if !self.rules.is_empty() => {
                let rule = self.chance.below(self.rules.len());
                let again = self.call(rule, depth - 1);
                let symbols = self.bracketed(again);
                self.scribe.logged(symbols, true)
            }
            _ => self.leaf(),
        }
    }

    fn is_spent(&self, depth: usize) -> bool {
        depth == 0 || self.scribe.token_count() > ENOUGH_TOKENS
    }

    fn leaf(&mut self) -> Symbol {
        let parameter = self.unplaced_parameters.pop();
        parameter.map_or_else(|| Symbol::Token(self.scribe.token()), Symbol::Parameter)
    }

    fn logged_leaf(&mut self) -> Symbol {
        let symbols = vec![self.leaf()];
        self.scribe.logged(symbols, !self.chance.one_in(3))
    }

    /// New brackets let a rule be used again, though its own tokens then stand in two places.
    fn bracketed(&mut self, symbol: Symbol) -> Vec<Symbol> {
        vec![Symbol::Token(self.scribe.token()), symbol, Symbol::Token(self.scribe.token())]
    }

    /// A few symbols, or so many optional parts that the rule must be split.
    fn sequence(&mut self, depth: usize, shape: Shape) -> Vec<Symbol> {
        let mut symbols: Vec<_> = if self.long_rules_left > 0 && self.chance.one_in(3) {
            self.long_rules_left -= 1;
            let part = |this: &mut Self| {
                let depth = if this.chance.one_in(3) { depth } else { 0 };
                this.optional_part(depth)
            };
            (0..self.chance.between(7, 12)).map(|_| part(self)).collect()
        } else {
            (0..self.chance.below(3)).map(|_| self.symbol(depth)).collect()
        };
        if shape == Shape::Anchored {
            let anchor = Symbol::Token(self.scribe.token());
            symbols.insert(self.chance.below(symbols.len() + 1), anchor);
        }
        symbols
    }

    /// The symbols of one or two alternatives.
    fn sequences(&mut self, depth: usize, shape: Shape) -> Vec<Vec<Symbol>> {
        let mut all = vec![self.sequence(depth, shape)];
        if all[0].is_empty() || self.chance.one_in(3) {
            all.insert(self.chance.below(2), self.sequence(depth, Shape::Anchored));
        }
        all
    }

    fn group(&mut self, depth: usize, shape: Shape) -> Symbol {
        let sequences = self.sequences(depth, shape);
        Symbol::Group(self.scribe.group_alternatives(sequences))
    }

    fn rule(&mut self, kind: RuleKind, depth: usize, shape: Shape) -> Symbol {
        let outer = mem::replace(&mut self.unplaced_parameters, (1..kind.parameters()).collect());
        let mut sequences = self.sequences(depth, shape);
        let unplaced = mem::replace(&mut self.unplaced_parameters, outer);
        // The first parameter is never repeated or optional, so its argument need not be anchored.
        for parameter in (0..kind.parameters()).take(1).chain(unplaced) {
            let at = self.chance.below(sequences[0].len() + 1);
            sequences[0].insert(at, Symbol::Parameter(parameter));
        }
        let alternatives = sequences.into_iter().map(|all| self.scribe.rule_alternative(all));
        self.rules.push(Rule { kind, alternatives: alternatives.collect() });
        self.call(self.rules.len() - 1, depth)
    }

    fn call(&mut self, rule: usize, depth: usize) -> Symbol {
        let parameters = self.rules[rule].kind.parameters();
        let argument = |at| {
            let symbol = if at == 0 { self.optional_part(depth) } else { self.anchored(depth) };
            if symbol.has_value() { symbol } else { self.scribe.logged(vec![symbol], true) }
        };
        Symbol::Rule(rule, (0..parameters).map(argument).collect())
    }

    fn expression(&mut self, depth: usize) -> Symbol {
        let outer = mem::take(&mut self.unplaced_parameters);
        let mut fixities = vec![Fixity::Infix];
        let any = [Fixity::Infix, Fixity::Infix, Fixity::Prefix, Fixity::Prefix, Fixity::Postfix];
        fixities.extend((0..self.chance.between(1, 2)).map(|_| self.chance.pick(&any)));
        let operators: Vec<_> = fixities.iter().map(|_| self.operator(depth - 1)).collect();
        let operand = self.sequence(0, Shape::Anchored);
        self.unplaced_parameters = outer;

        // Only now that the rules inside it are written is its own index known.
        let index = self.rules.len();
        let itself = || Symbol::Rule(index, Vec::new());
        let bracketed = self.bracketed(itself());
        let mut alternatives =
            Vec::from([operand, bracketed].map(|symbols| self.scribe.rule_alternative(symbols)));
        for (fixity, mut symbols) in fixities.into_iter().zip(operators) {
            // A token of its own after the operator might leave the alternative no precedence.
            let has_own_token = symbols[1..].iter().any(|one| matches!(one, Symbol::Token(_)));
            let stated_level =
                (has_own_token || self.chance.one_in(4)).then(|| self.scribe.level());
            if fixity != Fixity::Prefix {
                symbols.insert(0, itself());
            }
            if fixity != Fixity::Postfix {
                symbols.push(itself());
            }
            // So would a mid-rule action that named the operator; and one before it is a conflict.
            let symbols = self.scribe.add_mid_rules(symbols, 2);
            let alternative = self.scribe.with_action(symbols, true);
            alternatives.push(Alternative { fixity, stated_level, ..alternative });
        }
        self.rules.push(Rule { kind: RuleKind::Expression, alternatives });
        itself()
    }

    /// What stands beside the operands. It begins with a token that has a precedence.
    fn operator(&mut self, depth: usize) -> Vec<Symbol> {
        let sign = match self.chance.below(4) {
            0 => Symbol::Group(self.scribe.choice_of_operators()),
            1 => {
                let alternatives = self.scribe.choice_of_operators();
                self.rules.push(Rule { kind: RuleKind::Inline, alternatives });
                self.call(self.rules.len() - 1, 0)
            }
            _ => Symbol::Token(self.scribe.operator()),
        };
        let mut symbols = self.sequence(depth, Shape::Loose);
        symbols.insert(0, sign);
        symbols
    }
}
