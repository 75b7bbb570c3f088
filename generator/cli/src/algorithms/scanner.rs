//! A grammar's patterns, or those of its logos enum, and a text go in; the text's tokens come out,
//! as the compiled lexer would give them.

mod logos;

use std::ops::Range;

use anoa::internals::diagnostic::{Diagnostic, Span};
use anoa::internals::grammar::{Grammar, TokenId};
use anoa::internals::lexicon::{self, Leaf, Origin};
use regex_automata::Anchored;
use regex_automata::dfa::Automaton;
use regex_automata::dfa::dense::DFA;
use regex_automata::util::primitives::StateID;

pub struct Scanner {
    automaton: DFA<Vec<u32>>,
    start: StateID,
    /// What each pattern gives. Of several that match, the first wins.
    tokens: Vec<Match>,
    joins_unknown_text: bool,
    /// What the compiled lexer does that this cannot.
    pub caveats: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Match {
    Token(TokenId),
    /// By the `%skip` at this place among the grammar's own patterns, or by a logos enum.
    Skipped(Option<usize>),
    Unknown,
}

/// A token, or `None` for text that is none, and its span.
pub type Lexeme = (Option<TokenId>, Range<usize>);

impl Scanner {
    pub fn new(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        let (automaton, tokens, caveats) =
            match (lexicon::leaves(grammar), &grammar.written.host.lexer) {
                (Some(leaves), _) => {
                    (lexicon::compile(&leaves)?, leaves.iter().map(match_of).collect(), Vec::new())
                }
                (None, Some(lexer)) => {
                    let (automaton, tokens, caveats) =
                        logos::compile(grammar, lexer).map_err(|error| vec![error])?;
                    let of =
                        |token: Option<TokenId>| token.map_or(Match::Skipped(None), Match::Token);
                    (automaton, tokens.into_iter().map(of).collect(), caveats)
                }
                (None, None) => {
                    let error = Diagnostic::error(
                        Span::default(),
                        "this grammar does not say what its tokens look like",
                    );
                    return Err(vec![
                        error.help("add `%regex` and `%skip`, or name a logos enum with `%logos`"),
                    ]);
                }
            };
        let start = automaton.universal_start_state(Anchored::Yes).expect("no pattern looks back");
        let joins_unknown_text = grammar.written.host.own_lexer.is_some();
        Ok(Self { automaton, start, tokens, joins_unknown_text, caveats })
    }

    pub fn scan(&self, text: &str) -> Vec<Lexeme> {
        let lexeme = |(found, span)| match found {
            Match::Token(token) => Some((Some(token), span)),
            Match::Skipped(_) => None,
            Match::Unknown => Some((None, span)),
        };
        self.matches(text).into_iter().filter_map(lexeme).collect()
    }

    /// The same with the skipped text.
    pub fn matches(&self, text: &str) -> Vec<(Match, Range<usize>)> {
        let (mut lexemes, mut start) =
            (Vec::<(Match, Range<usize>)>::new(), anoa_runtime::v1::mark_length(text));
        while start < text.len() {
            let (pattern, length) = self.longest(&text.as_bytes()[start..]);
            let end =
                (start + length..).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len());
            match (pattern.map(|pattern| self.tokens[pattern]), lexemes.last_mut()) {
                (None, Some((Match::Unknown, run))) if self.joins_unknown_text => run.end = end,
                (found, _) => lexemes.push((found.unwrap_or(Match::Unknown), start..end)),
            }
            start = end;
        }
        lexemes
    }

    /// The pattern with the longest match, and its length. With none, logos takes as much text as
    /// could still have begun a token, and one byte at least.
    fn longest(&self, text: &[u8]) -> (Option<usize>, usize) {
        let (automaton, mut state, mut best) = (&self.automaton, self.start, None);
        let mut read = 0;
        loop {
            state = match text.get(read) {
                Some(&byte) => automaton.next_state(state, byte),
                None => automaton.next_eoi_state(state),
            };
            // A match shows one byte late.
            if automaton.is_match_state(state) {
                best = Some((state, read));
            }
            if read == text.len() || automaton.is_dead_state(state) {
                break;
            }
            read += 1;
        }
        let Some((state, length)) = best else { return (None, read.max(1)) };
        let matching = (0..automaton.match_len(state)).map(|at| automaton.match_pattern(state, at));
        (matching.min().map(|pattern| pattern.as_usize()), length)
    }
}

fn match_of(leaf: &Leaf) -> Match {
    match (leaf.token, &leaf.origin) {
        (Some(token), _) => Match::Token(token),
        (None, &Origin::Rule(rule)) => Match::Skipped(Some(rule)),
        (None, Origin::Literal(_)) => Match::Skipped(None),
    }
}
