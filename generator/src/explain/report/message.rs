//! An explanation goes in; the diagnostic that an author reads comes out.

use indexmap::{IndexMap, IndexSet};

use super::expect::Expectations;
use super::{draw, help, remedies, spelling};
use crate::analysis::TokenSet;
use crate::diagnostic::{Diagnostic, Severity, Span, and_list, counted};
use crate::explain::clash::{Clash, Class, Step};
use crate::explain::diagnosis::{Explanation, Kind, is_action};
use crate::explain::search::{Example, Reading};
use crate::explain::subject::Subject;
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, Symbol, TokenId};
use crate::lr::ItemId;
use crate::table::Action;

const MOST_LABELS: usize = 6;
const MOST_ITEMS: usize = 6;

pub(in crate::explain) fn report(
    subject: &Subject,
    explanation: &Explanation,
    expectations: &Expectations,
) -> Diagnostic {
    let clash = explanation.clashes[0];
    let report = Report { subject, grammar: subject.grammar, explanation, clash };
    let is_error = expectations.is_exceeded(clash.class());
    let severity = if is_error { Severity::Error } else { Severity::Note };
    let mut diagnostic = Diagnostic {
        labels: report.labels(),
        ..Diagnostic::new(severity, Span::default(), report.title())
    };
    diagnostic = diagnostic.note(report.example()).note(report.items());
    for text in help::lines(subject, explanation) {
        diagnostic = diagnostic.help(text);
    }
    diagnostic
        .remedies
        .extend(explanation.fix.iter().map(|fix| remedies::remedy(subject.grammar, fix)));
    let verdict = report.verdict();
    if is_error {
        diagnostic.remedies.push(expectations.acceptance());
        diagnostic
            .help(format!("{verdict}; to accept that, declare {}", expectations.missing_lines()))
    } else {
        diagnostic.note(format!("{verdict}; {} accepts that", expectations.line(clash.class())))
    }
}

/// The one error for conflicts that nobody asked to have explained.
pub(in crate::explain) fn counts_only(
    grammar: &Grammar,
    clashes: &[Clash],
    expectations: &Expectations,
) -> Diagnostic {
    let counts = [Class::ShiftReduce, Class::ReduceReduce].into_iter().filter_map(|class| {
        let count = clashes.iter().filter(|clash| clash.class() == class).count();
        (count > 0).then(|| counted(count, &format!("{} conflict", class.name())))
    });
    let first = clashes.iter().map(|clash| grammar.rules[clash.rule].span).min();
    Diagnostic::error(first.unwrap_or_default(), format!("the grammar has {}", and_list(counts)))
        .help("`anoa check` explains each conflict")
        .help(format!("to accept yacc's choice, declare {}", expectations.missing_lines()))
}

pub(in crate::explain) fn left_out(conflicts: usize) -> String {
    let verb = if conflicts == 1 { "is" } else { "are" };
    format!(
        "{} {verb} not shown; `anoa check --explain` shows all",
        counted(conflicts, "more conflict")
    )
}

struct Report<'a> {
    subject: &'a Subject<'a>,
    grammar: &'a Grammar,
    explanation: &'a Explanation,
    /// The one that the example is for.
    clash: Clash,
}

impl Report<'_> {
    fn token(&self, token: TokenId) -> String {
        match token {
            TokenId::END => "the end of input".to_owned(),
            _ => format!("`{}`", spelling::symbol(self.grammar, Symbol::Token(token))),
        }
    }

    fn lhs(&self, rule: RuleId) -> String {
        format!("`{}`", spelling::nonterminal(self.grammar, self.grammar.rules[rule].lhs))
    }

    fn is_action(&self, rule: RuleId) -> bool {
        is_action(self.grammar, Symbol::Nonterminal(self.grammar.rules[rule].lhs))
    }

    fn title(&self) -> String {
        let Explanation { clashes, kind, .. } = self.explanation;
        let conflict = format!("{} conflict", self.clash.class().name());
        let conflicts =
            if clashes.len() == 1 { conflict } else { counted(clashes.len(), &conflict) };
        let tokens: TokenSet = clashes.iter().map(|clash| clash.token).collect();
        let tokens = and_list(tokens.iter().map(|token| self.token(token)));
        let what = match kind {
            Kind::MissingPrecedence => "missing precedence".to_owned(),
            Kind::DanglingElse => "a dangling else".to_owned(),
            Kind::IdenticalAlternatives => "two identical alternatives".to_owned(),
            Kind::Ambiguity => "the grammar is ambiguous".to_owned(),
            Kind::EarlyEmptyRule => "an empty rule decides too early".to_owned(),
            Kind::EarlyAction => "a mid-rule action decides too early".to_owned(),
            Kind::Lookahead => "one token of lookahead is not enough".to_owned(),
            Kind::Artefact(_) => format!("an artefact of {}", self.subject.algorithm.title()),
        };
        format!("{conflicts} on {tokens}: {what}")
    }

    /// The item that the example uses for each step.
    fn chosen_items(&self) -> [ItemId; 2] {
        let readings = self.explanation.example.readings();
        [0, 1].map(|side| match readings[side] {
            Some(reading) => reading.tree.spine[0].1,
            None => self.subject.items_for(self.clash, self.clash.steps()[side])[0],
        })
    }

    /// The two rules of the example, then the others that lose a conflict of this group.
    fn labels(&self) -> Vec<(Span, String)> {
        let (rules, items) = (&self.grammar.rules, &self.subject.table.items);
        let token = self.token(self.clash.token);
        let ends = |rule: RuleId| match &rules[rule].rhs[..] {
            _ if self.is_action(rule) => format!("reduce: this action can run before {token}"),
            [] => format!("reduce: {} can be empty before {token}", self.lhs(rule)),
            _ => format!("reduce: this {} can end before {token}", self.lhs(rule)),
        };
        let span = rules[self.clash.rule].span;
        let mut labels = IndexMap::from([(span, ends(self.clash.rule))]);
        let item = self.chosen_items()[0];
        let (rival, dot) = (items.rule(item), items.dot(item));
        let Rule { lhs, span: whole, ref spans, .. } = rules[rival];
        let (place, text) = match self.clash.preferred {
            Step::Reduce(_) if whole == span => (span, "it can do so in two ways".to_owned()),
            Step::Reduce(_) => (whole, ends(rival)),
            Step::Shift if lhs == NonterminalId::ACCEPT => {
                (whole, "shift: this can be the whole input".to_owned())
            }
            Step::Shift => {
                let verb = if dot == 0 { "begin" } else { "go on" };
                let place = if whole == span { spans[dot] } else { whole };
                (place, format!("shift: this {} can {verb} with {token}", self.lhs(rival)))
            }
        };
        labels.entry(place).and_modify(|first| *first += &format!("; {text}")).or_insert(text);
        for rule in self.explanation.clashes.iter().flat_map(|clash| clash.rules()) {
            if labels.len() < MOST_LABELS {
                labels.entry(rules[rule].span).or_default();
            }
        }
        labels.into_iter().collect()
    }

    fn step(&self, step: Step) -> String {
        match step {
            Step::Shift
                if self.clash.token == TokenId::END
                    && self.subject.table.rows[self.clash.state].accepts =>
            {
                "accepts".to_owned()
            }
            Step::Shift => format!("shifts {}", self.token(self.clash.token)),
            Step::Reduce(rule) if self.is_action(rule) => "runs the action".to_owned(),
            Step::Reduce(rule) => format!("reduces `{}`", spelling::rule(self.grammar, rule, None)),
        }
    }

    /// Both steps in words, told apart by their place in the file if they read the same.
    fn steps(&self) -> [String; 2] {
        match self.clash.steps().map(|step| self.step(step)) {
            [first, second] if first == second => {
                [first + " (the first)", second + " (the second)"]
            }
            steps => steps,
        }
    }

    fn input(&self, Reading { before, after, .. }: &Reading) -> String {
        // The last symbol is the end of input, which is worth showing only as the lookahead.
        let hidden = usize::from(self.clash.token != TokenId::END);
        spelling::dotted(self.grammar, before, &after[..after.len() - hidden])
    }

    fn example(&self) -> String {
        let example = &self.explanation.example;
        let token = self.token(self.clash.token);
        let is_artefact = matches!(self.explanation.kind, Kind::Artefact(_));
        let mut text = match example {
            Example::Ambiguous([reading, _]) => {
                format!(
                    "this input is ambiguous, and the parser must choose at the dot:\n    {}",
                    self.input(reading)
                )
            }
            Example::SharedPrefix(_) => {
                format!("the parser must choose at the dot, where it sees no further than {token}")
            }
            Example::Separate(_) if !is_artefact => {
                "no one input was found that calls for both choices".to_owned()
            }
            Example::Separate(_) => {
                format!(
                    "no one input calls for both choices, but {} keeps too little context to tell",
                    self.subject.algorithm.title()
                )
            }
            Example::Unreachable => {
                return "precedence keeps every input from this state".to_owned();
            }
        };
        let readings = example.readings();
        let heights = draw::focus(self.subject, readings.map(|reading| Some(&reading?.tree)));
        for ((step, reading), height) in self.steps().into_iter().zip(readings).zip(heights) {
            let Some(reading) = reading else {
                let reason = if is_artefact { "cannot" } else { "was not seen to" };
                text += &format!("\nit also {step}, though {token} {reason} follow that here");
                continue;
            };
            text += &match example {
                Example::Ambiguous(_) => format!("\nif it {step}:"),
                _ => format!("\nfor `{}` it {step}:", self.input(reading)),
            };
            text += &draw::tree(self.subject, &reading.tree, height);
        }
        text
    }

    /// The items of the example, then the rest of the kernel.
    fn items(&self) -> String {
        let items = &self.subject.table.items;
        let mut all = IndexSet::from(self.chosen_items());
        all.extend(self.subject.kernel(self.clash.state));
        let lines = all
            .into_iter()
            .map(|item| spelling::rule(self.grammar, items.rule(item), Some(items.dot(item))));
        format!(
            "the parser is then in state {}:{}",
            self.clash.state.0,
            spelling::block(lines, MOST_ITEMS)
        )
    }

    fn verdict(&self) -> String {
        let choice = match self.subject.table.rows[self.clash.state].action(self.clash.token) {
            Action::Error => return "`%nonassoc` makes this a syntax error".to_owned(),
            Action::Reduce(rule) => Step::Reduce(rule),
            Action::Shift(_) | Action::Accept => Step::Shift,
        };
        if choice != self.clash.preferred {
            return format!("the parser does neither, and {}", self.step(choice));
        }
        let outcome = match (self.explanation.kind, &self.explanation.example) {
            (Kind::DanglingElse, _) => ", which joins the nearest construct",
            (Kind::MissingPrecedence, _) => ", which groups to the right",
            (_, Example::SharedPrefix(_) | Example::Separate([Some(_), Some(_)])) => {
                ", even for the second input"
            }
            _ => "",
        };
        format!("by yacc's rule the parser {}{outcome}", self.steps()[0])
    }
}
