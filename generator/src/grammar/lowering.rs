//! The order of the lowering passes, and the state that they share.

use indexmap::{IndexMap, IndexSet};

use super::templates::Instance;
use super::{Grammar, Nonterminal, NonterminalId, Origin, Routine, Rule, Symbol, TokenId, TypeId};
use crate::containers::{BitSet, Id};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::limits;
use crate::syntax::{Definition, File, Text, code};

/// The grammar, if its rules are sound, and all that is wrong with it. An error in its Rust leaves
/// the rules sound, so that they can still be analysed.
pub fn lower(file: &File, source: &Source) -> (Option<Grammar>, Vec<Diagnostic>) {
    let mut lowering = Lowering::new(file, source);
    lowering.read_host();
    lowering.declare_symbols();
    lowering.expand_definitions();
    lowering.read_token_code();
    if lowering.is_sound {
        lowering.inline_rules();
    }
    if lowering.is_sound {
        lowering.number_rules();
        lowering.choose_variants();
    }
    let Lowering { grammar, mut diagnostics, is_sound, .. } = lowering;
    // A `%rule` has the same faults each time that it is used.
    diagnostics.sort_by_key(|diagnostic| (diagnostic.file.is_some(), diagnostic.span()));
    diagnostics.dedup_by(|a, b| a.span() == b.span() && a.message == b.message);
    (is_sound.then_some(grammar), diagnostics)
}

pub(super) struct Lowering<'f> {
    pub(super) file: &'f File,
    pub(super) source: &'f Source,
    pub(super) grammar: Grammar,
    /// Each symbol by its names and its literals in their quotes.
    pub(super) symbols: IndexMap<String, Symbol>,
    /// The nonterminals that lowering made, by what they stand for, so that equal uses share one.
    pub(super) generated: IndexMap<String, NonterminalId>,
    pub(super) templates: IndexMap<&'f str, Vec<&'f Definition>>,
    /// Uses of `%rule`s whose rules are still to be made.
    pub(super) instances: Vec<Instance<'f>>,
    pub(super) inlines: BitSet<NonterminalId>,
    /// The rules so far. Their `precedence` is only what `%prec` gave.
    pub(super) drafts: Vec<Rule>,
    /// The variants of the enum that `%logos` read.
    pub(super) logos_variants: Option<IndexSet<String>>,
    pub(super) mid_rules: usize,
    /// The nonterminals whose missing type has been reported.
    pub(super) untyped: BitSet<NonterminalId>,
    /// Symbols and steps that have been put in rules, to hold against the limit.
    pub(super) size: usize,
    pub(super) is_sound: bool,
    type_keys: IndexSet<String>,
    diagnostics: Vec<Diagnostic>,
}

impl<'f> Lowering<'f> {
    fn new(file: &'f File, source: &'f Source) -> Self {
        Self {
            file,
            source,
            grammar: Grammar { settings: file.settings.clone(), ..Grammar::default() },
            symbols: IndexMap::new(),
            generated: IndexMap::new(),
            templates: IndexMap::new(),
            instances: Vec::new(),
            inlines: BitSet::new(),
            drafts: Vec::new(),
            logos_variants: None,
            mid_rules: 0,
            untyped: BitSet::new(),
            size: 0,
            is_sound: !file.is_damaged,
            type_keys: IndexSet::new(),
            diagnostics: Vec::new(),
        }
    }

    pub(super) fn is_flooded(&self) -> bool {
        self.diagnostics.len() >= limits::ERRORS
    }

    /// Whether `%logos` failed, so that nothing is known of the tokens.
    pub(super) fn lacks_lexer(&self) -> bool {
        self.file.logos.is_some() && self.logos_variants.is_none()
    }

    /// Reports what leaves the rules sound. After a syntax error that would only be noise.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        let is_first_error = diagnostic.is_error()
            && self.is_flooded()
            && !self.diagnostics.iter().any(Diagnostic::is_error);
        let is_noise = self.file.is_damaged || (self.lacks_lexer() && !self.is_sound);
        if !is_noise && (!self.is_flooded() || is_first_error) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports an error that leaves no grammar to analyse.
    pub(super) fn reject(&mut self, error: Diagnostic) {
        if std::mem::take(&mut self.is_sound) || !self.is_flooded() {
            self.diagnostics.push(error);
        }
    }

    /// Counts a rule against the limits, and says whether the grammar is still within them.
    pub(super) fn has_room_for(&mut self, rule: &Rule) -> bool {
        let was_within = self.is_within_limits();
        self.size += 1 + rule.rhs.len() + rule.routine.steps.len();
        if was_within && !self.is_within_limits() {
            self.reject(Diagnostic::too_large(
                rule.span,
                limits::RULE_SYMBOLS,
                "symbols in all rules, once expanded",
            ));
        }
        self.is_within_limits()
    }

    pub(super) fn is_within_limits(&self) -> bool {
        self.size <= limits::RULE_SYMBOLS
    }

    /// Refuses the symbol at `span` if it is the one that goes past the limit.
    pub(super) fn count_symbol(&mut self, span: Span) {
        if self.grammar.tokens.len() + self.grammar.nonterminals.len() == limits::SYMBOLS {
            self.reject(Diagnostic::too_large(span, limits::SYMBOLS, "symbols"));
            self.size += limits::RULE_SYMBOLS + 1;
        }
    }

    pub(super) fn add_nonterminal(
        &mut self,
        name: String,
        origin: Origin,
        span: Span,
        ty: Option<TypeId>,
    ) -> NonterminalId {
        self.count_symbol(span);
        self.grammar.nonterminals.push(Nonterminal { name, origin, span, ty, rules: Vec::new() })
    }

    /// Adds a rule that the author did not spell out; all of it stands at `span`.
    pub(super) fn add_rule(
        &mut self,
        lhs: NonterminalId,
        rhs: &[Symbol],
        span: Span,
        routine: Routine,
    ) {
        self.add_draft(Rule::at(span, lhs, rhs, routine));
    }

    pub(super) fn add_draft(&mut self, rule: Rule) {
        if self.has_room_for(&rule) {
            self.drafts.push(rule);
        }
    }

    /// The stack for a type, shared by all that are spelled alike. `()` needs none.
    pub(super) fn intern_type(&mut self, ty: &str, span: Span) -> Option<TypeId> {
        let key = code::significant(ty).map(|piece| piece.text).collect::<Vec<_>>().join(" ");
        if matches!(key.as_str(), "" | "( )") {
            return None;
        }
        let (index, is_new) = self.type_keys.insert_full(key);
        if is_new {
            self.grammar.code.types.push(Text { text: code::one_line(ty), span });
        }
        Some(TypeId::new(index))
    }

    pub(super) fn type_text(&self, ty: Option<TypeId>) -> &str {
        ty.map_or("()", |ty| &self.grammar.code.types[ty].text)
    }

    /// Puts the rules in their final order: the first `$accept`, the author's, then the rest.
    fn number_rules(&mut self) {
        let Self { grammar, drafts, .. } = self;
        drafts.sort_by_key(|rule| grammar.nonterminals[rule.lhs].origin == Origin::Generated);
        let mut accepts = grammar.starts.iter().map(|&start| {
            let rhs = [Symbol::Nonterminal(start), Symbol::Token(TokenId::END)];
            Rule::at(
                grammar.nonterminals[start].span,
                NonterminalId::ACCEPT,
                &rhs,
                Routine::default(),
            )
        });
        let mut rules: Vec<Rule> =
            accepts.next().into_iter().chain(drafts.drain(..)).chain(accepts).collect();
        for rule in &mut rules {
            let tokens = rule.rhs.iter().filter_map(|symbol| symbol.token());
            tokens.clone().for_each(|token| grammar.tokens[token].is_used = true);
            if !grammar.settings.no_default_precedence {
                rule.precedence = rule.precedence.or(tokens.clone().next_back());
            }
            rule.routine.inputs = rule.rhs.iter().map(|&symbol| grammar.type_of(symbol)).collect();
            rule.routine.output = grammar.nonterminals[rule.lhs].ty;
            rule.routine.prune();
        }
        let excess = rules.get(limits::RULES + 1).map(|rule| rule.span);
        grammar.rules = rules.into_iter().collect();
        grammar.index_rules();
        if let Some(span) = excess {
            self.reject(Diagnostic::too_large(span, limits::RULES, "rules"));
        }
    }
}

impl Rule {
    /// A rule that stands at `span` in all its parts.
    pub(super) fn at(span: Span, lhs: NonterminalId, rhs: &[Symbol], routine: Routine) -> Self {
        Self {
            lhs,
            rhs: rhs.to_vec(),
            span,
            spans: vec![span; rhs.len()],
            precedence: None,
            routine,
        }
    }
}
