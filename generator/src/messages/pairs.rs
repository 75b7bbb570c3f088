//! A grammar goes in; the tokens that open and close its constructs come out, rule by rule.
//!
//! Brackets are known by their text, or by standing in pairs in every rule. A keyword such as `end`
//! closes the keyword that begins its rule. If its rule has none, as in `body: '(' ')' block "end"`,
//! the nonterminal itself acts as the closer wherever it stands.

use indexmap::{IndexMap, IndexSet};

use super::words::{self, Side};
use crate::analysis::TokenSet;
use crate::containers::{BitSet, Id, IdVec};
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, Symbol, TokenId};
use crate::lr::StateId;
use crate::table::Table;

pub(super) struct Pairs<'g> {
    grammar: &'g Grammar,
    /// The positions of each opener and its closer.
    in_rules: IdVec<RuleId, Vec<(usize, usize)>>,
    pub(super) openers: TokenSet,
    pub(super) closers: TokenSet,
    pub(super) terminators: TokenSet,
}

/// What each token can be.
struct Roles<'g> {
    grammar: &'g Grammar,
    words: IdVec<TokenId, String>,
    is_fixed: TokenSet,
    brackets: IdVec<TokenId, Option<(usize, Side)>>,
    closing: TokenSet,
}

impl<'g> Pairs<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let roles = Roles::new(grammar);
        let mut in_rules = grammar.rules.map(|rule| roles.brackets_in(&rule.rhs));
        let keyword_pairs = roles.keyword_pairs(&in_rules);
        let (mut openers, mut closers) = (TokenSet::new(), roles.closing.clone());
        let mut terminators: TokenSet = roles
            .words
            .enumerate()
            .filter(|one| words::is_terminator(one.1))
            .map(|one| one.0)
            .collect();
        let mut inner = TokenSet::new();
        for (id, pairs) in in_rules.ids().zip(in_rules.iter_mut()) {
            let rhs = &grammar.rules[id].rhs;
            if let Some((open, close)) = keyword_pairs[id] {
                pairs.push((open, close));
                inner.extend(rhs[open + 1..close].iter().filter_map(|symbol| symbol.token()));
            }
            for &(open, close) in pairs.iter() {
                if rhs[open] == rhs[close] {
                    terminators.extend(rhs[close].token());
                } else {
                    openers.extend(rhs[open].token());
                    closers.extend(rhs[close].token());
                }
            }
        }
        // The `do` of `while … do … end` opens nothing more.
        let is_bracket = |&token: &TokenId| roles.brackets[token].is_some();
        let openers = openers.iter().filter(|token| is_bracket(token) || !inner.contains(*token));
        Self { grammar, in_rules, openers: openers.collect(), closers, terminators }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.in_rules.iter().all(Vec::is_empty)
    }

    /// The nearest opener in the state's rules that is not closed, and how many symbols back it
    /// lies. With none, how many symbols belong to those rules for certain.
    pub(super) fn enclosing(&self, table: &Table, state: StateId) -> (Option<TokenId>, usize) {
        let kernel = table.rows[state].state.kernel.iter();
        let items = kernel.map(|&item| (table.items.rule(item), table.items.dot(item)));
        let open = items.clone().flat_map(|(rule, dot)| {
            let around =
                self.in_rules[rule].iter().filter(move |pair| pair.0 < dot && dot <= pair.1);
            around.map(move |pair| (self.grammar.rules[rule].rhs[pair.0].token(), dot - pair.0))
        });
        let shortest = || (None, items.map(|(_, dot)| dot).min().unwrap_or(0));
        open.min_by_key(|&(_, distance)| distance).unwrap_or_else(shortest)
    }
}

impl<'g> Roles<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let words = grammar.tokens.map(words::word);
        let is_fixed = grammar.tokens.ids().filter(|&id| words::is_fixed(grammar, id)).collect();
        let brackets = words.map(|word| words::bracket(word));
        let mut roles = Self { grammar, words, is_fixed, brackets, closing: TokenSet::new() };
        roles.learn_brackets();
        let is_closing = |&id: &TokenId| {
            roles.is_free(id)
                && grammar.tokens[id].is_used
                && words::is_closing_word(&roles.words[id])
        };
        roles.closing = grammar.tokens.ids().filter(is_closing).collect();
        roles.learn_closers();
        roles
    }

    /// Whether a token could open or close something, and is not yet known to.
    fn is_free(&self, token: TokenId) -> bool {
        self.is_fixed.contains(token)
            && self.brackets[token].is_none()
            && !words::is_terminator(&self.words[token])
            && !words::is_separator(&self.words[token])
    }

    /// The first and last tokens of a rule that has a nonterminal between them.
    fn ends(&self, rule: &Rule) -> Option<(TokenId, TokenId)> {
        let [Symbol::Token(open), inside @ .., Symbol::Token(close)] = &rule.rhs[..] else {
            return None;
        };
        let encloses = inside.iter().any(|symbol| symbol.nonterminal().is_some());
        (encloses && self.is_free(*open) && self.is_free(*close)).then_some((*open, *close))
    }

    /// Two tokens that enclose one rule, and that come in turns wherever they stand, are brackets.
    fn learn_brackets(&mut self) {
        let rules = &self.grammar.rules;
        let candidates: IndexSet<_> = rules.iter().filter_map(|rule| self.ends(rule)).collect();
        let mut uses = IndexMap::<TokenId, Vec<(RuleId, usize)>>::new();
        uses.extend(candidates.iter().flat_map(|&(open, close)| [(open, vec![]), (close, vec![])]));
        for (id, rule) in rules.enumerate() {
            for (at, symbol) in rule.rhs.iter().enumerate() {
                if let Some(places) = symbol.token().and_then(|token| uses.get_mut(&token)) {
                    places.push((id, at));
                }
            }
        }
        for (open, close) in candidates {
            let (opens, closes) = (&uses[&open], &uses[&close]);
            let precedes = |(open, close): (&(RuleId, usize), &(RuleId, usize))| {
                open.0 == close.0 && open.1 < close.1
            };
            if opens.len() == closes.len() && opens.iter().zip(closes).all(precedes) {
                let shape = self.words.len() + open.index();
                self.brackets[open] = Some((shape, Side::Opens));
                self.brackets[close] = Some((shape, Side::Closes));
            }
        }
    }

    /// A token that stands only at the end of rules that a token begins is a closer.
    fn learn_closers(&mut self) {
        let (mut enclosing, mut others) = (TokenSet::new(), TokenSet::new());
        for rule in self.grammar.rules.iter() {
            let is_begun = rule.rhs.len() > 1 && rule.rhs[0].token().is_some();
            let inside = &rule.rhs[..rule.rhs.len() - usize::from(is_begun)];
            others.extend(inside.iter().filter_map(|symbol| symbol.token()));
            enclosing.extend(self.ends(rule).map(|(_, close)| close));
        }
        self.closing.union_with(&enclosing.difference(&others));
    }

    fn brackets_in(&self, rhs: &[Symbol]) -> Vec<(usize, usize)> {
        let (mut pairs, mut open) = (Vec::new(), Vec::new());
        for (at, symbol) in rhs.iter().enumerate() {
            match symbol.token().and_then(|token| self.brackets[token]) {
                Some((shape, Side::Opens)) => open.push((shape, at)),
                Some((shape, Side::Closes)) => {
                    pairs.extend(open.pop_if(|last| last.0 == shape).map(|last| (last.1, at)));
                }
                None => {}
            }
        }
        match rhs {
            // The closer must be in the last symbol, as when a rule was split.
            [.., Symbol::Nonterminal(_)] => {
                pairs.extend(open.iter().map(|it| (it.1, rhs.len() - 1)));
            }
            [Symbol::Token(first), Symbol::Nonterminal(_), .., Symbol::Token(last)]
                if first == last && self.is_free(*first) =>
            {
                pairs.push((0, rhs.len() - 1));
            }
            _ => {}
        }
        pairs
    }

    fn keyword_pairs(
        &self,
        brackets: &IdVec<RuleId, Vec<(usize, usize)>>,
    ) -> IdVec<RuleId, Option<(usize, usize)>> {
        let rules = &self.grammar.rules;
        if self.closing.is_empty() {
            return rules.map(|_| None);
        }
        let dangling = self.dangling(brackets);
        let closes = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => self.closing.contains(token),
            Symbol::Nonterminal(id) => dangling.contains(id),
        };
        // In `rest: "end" | "else" block "end"`, it is not `else` that `end` closes.
        let is_bare = |id: NonterminalId| {
            let own = &self.grammar.nonterminals[id].rules;
            dangling.contains(id) && own.iter().any(|&rule| rules[rule].rhs.len() == 1)
        };
        let bare: BitSet<_> = self.grammar.nonterminals.ids().filter(|&id| is_bare(id)).collect();
        let first_pair = |(id, rule): (RuleId, &Rule)| {
            let close = rule.rhs.iter().position(closes).filter(|_| !bare.contains(rule.lhs))?;
            Some((self.opener(&rule.rhs[..close], &brackets[id])?, close))
        };
        let mut pairs: IdVec<RuleId, _> = rules.enumerate().map(first_pair).collect();

        // In `"local" "function" …`, the opener is the one that can open by itself.
        let is_keyword = |symbol: Symbol| symbol.token().is_some_and(|token| self.is_free(token));
        let opened =
            rules.iter().zip(pairs.iter()).filter_map(|(rule, pair)| Some((rule, (*pair)?.0)));
        let alone = opened.filter(|&(rule, open)| !is_keyword(rule.rhs[open + 1]));
        let alone: IndexSet<Symbol> = alone.map(|(rule, open)| rule.rhs[open]).collect();
        for (rule, pair) in rules.iter().zip(pairs.iter_mut()) {
            if let Some((open, close)) = pair {
                let mut run = (*open..*close).take_while(|&at| is_keyword(rule.rhs[at]));
                *open = run.find(|&at| alone.contains(&rule.rhs[at])).unwrap_or(*open);
            }
        }
        pairs
    }

    /// The position of the first keyword that is in no brackets.
    fn opener(&self, symbols: &[Symbol], brackets: &[(usize, usize)]) -> Option<usize> {
        (0..symbols.len()).find(|&at| {
            symbols[at].token().is_some_and(|token| self.is_free(token))
                && !brackets.iter().any(|&(open, close)| open < at && at < close)
        })
    }

    /// The nonterminals that always end in a closer, and that may have no opener for it.
    fn dangling(&self, brackets: &IdVec<RuleId, Vec<(usize, usize)>>) -> BitSet<NonterminalId> {
        let Grammar { rules, nonterminals, .. } = self.grammar;
        let mut ended_by = nonterminals.map(|_| Vec::new());
        let (mut open_ended, mut unopened) = (Vec::new(), Vec::new());
        for (id, Rule { lhs, rhs, .. }) in rules.enumerate() {
            let has_opener = || self.opener(&rhs[..rhs.len() - 1], &brackets[id]).is_some();
            match rhs.last() {
                Some(&Symbol::Nonterminal(last)) => ended_by[last].push((*lhs, has_opener())),
                Some(&Symbol::Token(last)) if self.closing.contains(last) => {
                    unopened.extend((!has_opener()).then_some(*lhs));
                }
                _ => open_ended.push(*lhs),
            }
        }
        let spread = |mut unread: Vec<NonterminalId>, passes_openers: bool| {
            let mut reached = BitSet::new();
            while let Some(id) = unread.pop() {
                if reached.insert(id) {
                    let users = ended_by[id].iter().filter(|user| passes_openers || !user.1);
                    unread.extend(users.map(|user| user.0));
                }
            }
            reached
        };
        spread(unopened, false).difference(&spread(open_ended, true))
    }
}
