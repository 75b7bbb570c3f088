//! The type of each symbol's value. `children/values.rs` and `children/values.y` define the types.

use crate::grammar::Grammar;

/// The tokens of php7.y and postgres.y whose text a real lexer hands on.
#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "T_STRING", "T_STRING_VARNAME", "T_VARIABLE", "T_CONSTANT_ENCAPSED_STRING",
    "T_ENCAPSED_AND_WHITESPACE", "T_INLINE_HTML", "IDENT", "SCONST", "BCONST", "XCONST", "Op",
];
/// Those whose number it hands on.
const NUMBERS: &[&str] = &["T_LNUMBER", "T_DNUMBER", "T_NUM_STRING", "ICONST", "FCONST", "PARAM"];

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    /// 8 bytes, like a pointer.
    Wide,
    /// 4 bytes, like a set of flags.
    Narrow,
    /// 16 bytes, like a slice.
    Pair,
    /// 32 bytes, like a small node.
    Node,
}

impl Type {
    const ALL: [Self; 4] = [Self::Wide, Self::Narrow, Self::Pair, Self::Node];

    /// Its member of Bison's union, and the end of the names of its `to_` and `from_` functions.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wide => "wide",
            Self::Narrow => "narrow",
            Self::Pair => "pair",
            Self::Node => "node",
        }
    }

    pub fn rust(self) -> &'static str {
        match self {
            Self::Wide => "u64",
            Self::Narrow => "u32",
            Self::Pair => "Pair",
            Self::Node => "Node",
        }
    }
}

/// Types in the order of a grammar's tokens and nonterminals.
pub struct Types {
    pub tokens: Vec<Option<Type>>,
    pub nonterminals: Vec<Type>,
}

impl Types {
    pub fn one(grammar: &Grammar) -> Self {
        Self {
            tokens: vec![None; grammar.tokens.len()],
            nonterminals: vec![Type::Wide; grammar.nonterminals.len()],
        }
    }

    /// A rule with no action needs one type on both sides, so the types are dealt out in turn to
    /// the groups of nonterminals that such rules join.
    pub fn several(grammar: &Grammar) -> Self {
        let mut groups: Vec<_> = (0..grammar.nonterminals.len()).collect();
        for rule in &grammar.rules {
            if let Some(child) = rule.passes_up() {
                let (old, new) = (groups[child], groups[rule.left]);
                groups.iter_mut().filter(|group| **group == old).for_each(|group| *group = new);
            }
        }
        let token = |name: &String| match name.as_str() {
            name if TEXTS.contains(&name) => Some(Type::Pair),
            name if NUMBERS.contains(&name) => Some(Type::Wide),
            _ => None,
        };
        Self {
            tokens: grammar.tokens.iter().map(token).collect(),
            nonterminals: groups.iter().map(|group| Type::ALL[group % Type::ALL.len()]).collect(),
        }
    }

    /// A `%type` line for each symbol that has a value.
    pub fn declarations(&self, grammar: &Grammar, spell: fn(Type) -> &'static str) -> String {
        let tokens = self.tokens.iter().zip(1..);
        let tokens = tokens.filter_map(|(value, code)| Some(((*value)?, format!("T{code}"))));
        let nonterminals = self.nonterminals.iter().copied().zip(grammar.nonterminals.clone());
        let line = |(value, symbol)| format!("%type <{}> {symbol}\n", spell(value));
        tokens.chain(nonterminals).map(line).collect()
    }
}
