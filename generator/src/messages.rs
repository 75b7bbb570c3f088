//! A grammar and its tables go in; the tables for its syntax errors come out.
//!
//! The runtime's `v1::messages` specifies the encoding.

mod claims;
mod kernel;
mod needs;
mod pairs;
mod phrases;
mod words;

use indexmap::{IndexMap, IndexSet};

pub use self::words::spoken;

use self::kernel::Kernels;
use self::needs::{Needs, Want};
use self::pairs::Pairs;
use self::phrases::Phrases;
use crate::analysis::{Nullable, TokenSet};
use crate::containers::Id;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::lr::StateId;
use crate::table::{Array, Packed, Table};

/// The fields of the runtime's type of the same name.
#[derive(Clone, Debug)]
pub struct Messages {
    pub notes: Array,
    pub entries: Array,
    pub distances: Array,
    pub keywords: Array,
    pub openers: Array,
    pub closers: Array,
    pub terminators: Array,
    pub fallbacks: Array,
    pub claims: Array,
    pub texts: Vec<String>,
    pub descriptions: usize,
}

/// The kinds of entry in a note.
#[derive(Clone, Copy)]
enum Kind {
    Token = 1,
    Choice,
    Phrase,
    Optional,
    After,
    Opener,
    Whole,
}

/// The errors in a grammar's `%message`s. Its table must be one that always stops.
pub fn wrong_examples(grammar: &Grammar, nullable: &Nullable, table: &Table) -> Vec<Diagnostic> {
    claims::all(grammar, nullable, table).1
}

impl Messages {
    pub fn new(grammar: &Grammar, nullable: &Nullable, table: &Table, packed: &Packed) -> Self {
        let (kernels, pairs) = (Kernels::new(grammar, nullable, table), Pairs::new(grammar));
        let phrases = Phrases::new(grammar, nullable);
        let mut texts: IndexSet<&str> =
            grammar.written.descriptions.iter().map(|it| &**it).collect();
        let descriptions = texts.len();

        let (mut entries, mut starts) = (vec![0], IndexMap::from([(Vec::new(), 0)]));
        let (mut notes, mut distances) = (Vec::new(), Vec::new());
        for &state in &packed.originals {
            let (opener, distance) = pairs.enclosing(table, state);
            let needs = Needs::of(&kernels, &phrases, state);
            let note = note(&needs, after(grammar, table, state, &needs), opener, &mut texts);
            notes.push(*starts.entry(note).or_insert_with_key(|note| {
                let start = entries.len();
                entries.extend(note.iter().chain(&[0]));
                start
            }));
            distances.push(distance);
        }

        let numbers: IndexMap<StateId, usize> = packed.originals.iter().copied().zip(0..).collect();
        let mut claims = Vec::new();
        for claim in claims::all(grammar, nullable, table).0 {
            let text = texts.insert_full(claim.text).0;
            let states = claim.states.iter().filter_map(|state| numbers.get(&state));
            claims.extend(states.flat_map(|&state| [claim.found.index(), state, text]));
        }

        let listed = |tokens: &TokenSet| tokens.iter().map(Id::index).collect();
        let fallbacks = grammar.fallbacks.iter().flat_map(|one| [one.keyword, one.token]);
        Self {
            notes: notes.into_iter().collect(),
            entries: entries.into_iter().collect(),
            distances: distances.into_iter().filter(|_| !pairs.is_empty()).collect(),
            keywords: listed(&words::unquoted_keywords(grammar)),
            openers: listed(&pairs.openers),
            closers: listed(&pairs.closers),
            terminators: listed(&pairs.terminators),
            fallbacks: fallbacks.map(Id::index).collect(),
            claims: claims.into_iter().collect(),
            texts: texts.into_iter().map(str::to_owned).collect(),
            descriptions,
        }
    }

    /// Each array, under the name of its field.
    pub fn lists(&self) -> [(&'static str, &Array); 9] {
        [
            ("notes", &self.notes),
            ("entries", &self.entries),
            ("distances", &self.distances),
            ("keywords", &self.keywords),
            ("openers", &self.openers),
            ("closers", &self.closers),
            ("terminators", &self.terminators),
            ("fallbacks", &self.fallbacks),
            ("claims", &self.claims),
        ]
    }

    /// The texts are left out, as the names of tokens are from the size of the parsing tables.
    pub fn bytes(&self) -> usize {
        self.lists().iter().map(|(_, array)| array.bytes()).sum()
    }
}

/// The token before the state, if a message could say that a phrase should come after it.
fn after(grammar: &Grammar, table: &Table, state: StateId, needs: &Needs<'_>) -> Option<TokenId> {
    let token = table.symbol_into(state).and_then(Symbol::token)?;
    let may_want_a_phrase = needs.wants.iter().any(|want| matches!(want, Want::Phrase(_)))
        || table.rows[state].reduces.iter().any(|reduce| grammar.rules[reduce.0].rhs.is_empty());
    (may_want_a_phrase && words::is_fixed(grammar, token)).then_some(token)
}

fn note<'g>(
    needs: &Needs<'g>,
    after: Option<TokenId>,
    opener: Option<TokenId>,
    texts: &mut IndexSet<&'g str>,
) -> Vec<usize> {
    let wants = needs.wants.iter().map(|&want| match want {
        Want::Token(token) => (Kind::Token, token.index()),
        Want::Choice(token) => (Kind::Choice, token.index()),
        Want::Phrase(text) => (Kind::Phrase, texts.insert_full(text).0),
        Want::Optional(text) => (Kind::Optional, texts.insert_full(text).0),
    });
    let tokens = [(Kind::After, after), (Kind::Opener, opener)];
    let tokens = tokens.into_iter().filter_map(|(kind, token)| Some((kind, token?.index())));
    let entries = wants.chain(tokens).chain(needs.is_whole.then_some((Kind::Whole, 0)));
    entries.map(|(kind, number)| 8 * number + kind as usize).collect()
}
