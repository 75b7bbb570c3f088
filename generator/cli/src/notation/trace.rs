//! A parser's steps go in; a table of stack, input and action comes out.

use std::borrow::Cow;

use anoa::internals::grammar::{Grammar, Symbol, TokenId};
use anoa::internals::lr::StateId;
use serde_json::{Value, json};

use super::layout::{GAP, fitted, padded, padding, page_width, spelled, width, windowed};
use crate::notation::sentence::Sentence;

/// No column is squeezed below this, even if the page is too narrow.
const NARROWEST: usize = 10;

/// The words for the states, the symbols and the input.
type Columns<'a> = [Vec<Cow<'a, str>>; 3];

/// A stack that remembers all that it has ever held, so that a step can name it by its top.
#[derive(Default)]
pub(crate) struct Trace {
    frames: Vec<Frame>,
    top: Option<usize>,
    steps: Vec<Step>,
}

struct Frame {
    below: Option<usize>,
    state: Option<StateId>,
    symbol: Option<Symbol>,
}

struct Step {
    top: Option<usize>,
    at: usize,
    handle: Option<Handle>,
    action: String,
}

/// The symbols that a step reduces.
#[derive(Clone, Copy)]
pub(crate) struct Handle {
    pub(crate) on_stack: usize,
    /// Whether it ends with the next token, as in a shift-reduce.
    pub(crate) takes_token: bool,
}

impl Trace {
    pub(crate) fn push(&mut self, state: Option<StateId>, symbol: Option<Symbol>) {
        self.frames.push(Frame { below: self.top, state, symbol });
        self.top = Some(self.frames.len() - 1);
    }

    pub(crate) fn pop(&mut self, count: usize) {
        for _ in 0..count {
            self.top = self.top.and_then(|top| self.frames[top].below);
        }
    }

    /// Notes what is about to be done with the stack as it is, and the input from `at` on.
    pub(crate) fn record(&mut self, at: usize, handle: Option<Handle>, action: String) {
        self.steps.push(Step { top: self.top, at, handle, action });
    }

    /// A top-down parser has no states, and its stack is written with the top at the left.
    fn is_bottom_up(&self) -> bool {
        self.frames.first().is_some_and(|bottom| bottom.state.is_some())
    }

    /// Each column starts from where the parser is at work.
    fn columns<'a>(
        &self,
        grammar: &'a Grammar,
        sentence: &Sentence<'a>,
        step: &Step,
    ) -> Columns<'a> {
        let frames = || {
            let places = std::iter::successors(step.top, |&frame| self.frames[frame].below);
            places.map(|frame| &self.frames[frame])
        };
        let numbered = frames().take(if self.is_bottom_up() { usize::MAX } else { 0 });
        let states = numbered.filter_map(|frame| Some(frame.state?.0.to_string().into()));
        let symbols = frames().filter_map(|frame| Some(grammar.name(frame.symbol?).into()));
        let input = (step.at..=sentence.tokens.len()).map(|at| match sentence.tokens.get(at) {
            // A word with a space in it must still look like one.
            Some(_) if sentence.is_text => match sentence.words[at] {
                word if word.contains(char::is_whitespace) => spelled(word).into(),
                word => word.into(),
            },
            Some(&TokenId::UNKNOWN) => sentence.words[at].into(),
            token => grammar.tokens[*token.unwrap_or(&TokenId::END)].name.as_str().into(),
        });
        [windowed(states), windowed(symbols), windowed(input)]
    }

    /// The same with the handle in brackets, and each cut to its width.
    fn cells(&self, mut columns: Columns<'_>, step: &Step, widths: [usize; 3]) -> [String; 3] {
        let [_, symbols, input] = &mut columns;
        if let Some(Handle { on_stack, takes_token }) = step.handle {
            if on_stack == 0 && !takes_token {
                symbols.insert(0, Cow::default());
            }
            let first = match on_stack {
                0 if takes_token => input.first_mut(),
                _ => symbols.get_mut(on_stack.saturating_sub(1)),
            };
            first.into_iter().for_each(|word| word.to_mut().insert(0, '['));
            (if takes_token { &mut input[0] } else { &mut symbols[0] }).to_mut().push(']');
        }
        std::array::from_fn(|column| {
            let mut words = fitted(std::mem::take(&mut columns[column]), widths[column]);
            if column < 2 && self.is_bottom_up() {
                words.reverse();
            }
            words.join(" ")
        })
    }

    pub(crate) fn text(&self, grammar: &Grammar, sentence: &Sentence<'_>) -> String {
        let headings = match self.is_bottom_up() {
            true => ["stack", "symbols", "input"],
            false => ["", "stack", "input"],
        };
        let cells = |step, widths| self.cells(self.columns(grammar, sentence, step), step, widths);
        let measure = |rows: &mut dyn Iterator<Item = [String; 3]>| {
            rows.fold(headings.map(width), |widest, row| {
                std::array::from_fn(|column| widest[column].max(width(&row[column])))
            })
        };
        let mut widths = measure(&mut self.steps.iter().map(|step| cells(step, [page_width(); 3])));
        let action = self.steps.iter().map(|step| width(&step.action)).max().unwrap_or(0);
        let action = action.min(page_width() * 2 / 5);
        while widths.iter().sum::<usize>() + 3 * GAP.len() + action > page_width() {
            match widths.iter_mut().max() {
                Some(widest) if *widest > NARROWEST => *widest -= 1,
                _ => break,
            }
        }
        let rows: Vec<_> = self.steps.iter().map(|step| cells(step, widths)).collect();
        let widths = measure(&mut rows.iter().cloned());

        let line = |[states, symbols, input]: [&str; 3], action: &str| {
            let mut line = padded(states, widths[0]) + if self.is_bottom_up() { GAP } else { "" };
            line.extend([&padded(symbols, widths[1]), GAP, &padding(input, widths[2]), input, GAP]);
            let room = page_width().saturating_sub(width(&line)).max(2 * NARROWEST);
            line + &fitted(action.split(' '), room).join(" ") + "\n"
        };
        let rows = rows.iter().zip(&self.steps);
        let rows = rows.map(|(row, step)| line(row.each_ref().map(String::as_str), &step.action));
        [line(headings, "action")].into_iter().chain(rows).collect()
    }

    pub(crate) fn json(&self, grammar: &Grammar, sentence: &Sentence<'_>) -> Value {
        let one = |step: &Step| {
            let [mut states, mut symbols, input] = self.columns(grammar, sentence, step);
            let (input, action) = (input.join(" "), &step.action);
            if !self.is_bottom_up() {
                return json!({ "stack": symbols.join(" "), "input": input, "action": action });
            }
            states.reverse();
            symbols.reverse();
            json!({
                "stack": states.join(" "),
                "symbols": symbols.join(" "),
                "input": input,
                "action": action,
                "handle": step.handle.map(|handle| handle.on_stack + usize::from(handle.takes_token)),
            })
        };
        self.steps.iter().map(one).collect()
    }
}
