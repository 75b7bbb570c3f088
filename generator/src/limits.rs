//! How large a grammar may be. `docs/grammar.md` lists these for users.

pub const FILE_BYTES: usize = 32 << 20;
pub const SYMBOLS: usize = 100_000;
pub const RULES: usize = 200_000;
/// Symbols and steps in all rules together, after `%inline` and `?` are expanded.
pub const RULE_SYMBOLS: usize = 4_000_000;
/// Groups, calls and repeats inside one another, and `%rule`s that call one another.
pub const NESTING: usize = 64;
pub const STATES: usize = 250_000;
/// Items in the closures of all states together, which bounds the time and memory of a table.
pub const ITEMS: usize = 20_000_000;
/// Gotos times tokens: the bits of the lookahead sets.
pub const LOOKAHEAD_BITS: u64 = 4_000_000_000;
/// Entries that `%fallback` adds to all states together, default reductions aside.
pub const FALLBACK_ENTRIES: usize = 200_000_000;
/// Arms in the `match` of `parse.backend code`. The compiler's time grows faster than they do.
pub const BRANCHES_AS_CODE: usize = 500;
/// States of the automaton for `%regex`. Logos writes code for each.
pub const LEXER_STATES: usize = 20_000;
/// Variants of `SyntaxKind`. The runtime has a use for the top bit of their numbers.
pub const KINDS: usize = 32_767;
/// Places for children in all of a tree's nodes together, and steps to sort those of any one.
pub const TREE_STEPS: usize = 4_000_000;
/// A stage gives up after so many errors.
pub const ERRORS: usize = 100;
