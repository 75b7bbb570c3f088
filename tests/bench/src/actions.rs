//! A corpus grammar in; that grammar with equal actions for Anoa and for Bison out.

mod mixing;
mod types;

use self::types::{Type, Types};
use crate::grammar::Grammar;

/// The actions that a child's parser has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    /// None.
    Bare,
    /// Every rule counts its reductions.
    Counting,
    /// As `Counting`, and Anoa's child has `recover` too.
    Recovering,
    /// Every nonterminal has a 64-bit value, which [`mixing`] computes.
    Values,
    /// As `Values`, and rules with a token mix spans in.
    Spans,
    /// As `Values`, but with four types, and names and literals have values too.
    Types,
}

impl Variant {
    /// Whether the result of a parse is the start symbol's value, and not the counts.
    pub fn has_values(self) -> bool {
        matches!(self, Self::Values | Self::Spans | Self::Types)
    }

    /// The number of sums that a child keeps.
    pub fn sums(self, grammar: &Grammar) -> usize {
        if self.has_values() { 1 } else { grammar.rules.len() }
    }

    /// The grammar for Anoa, which takes its tokens from [`Self::rust_tokens`].
    pub fn for_anoa(self, grammar: &Grammar) -> String {
        if !self.has_values() {
            let head = "%{ use crate::tokens::{SUMS, Token}; %}\n%token-type { Token }\n\
                        %parse-param { sums: &mut [u64; SUMS] }\n";
            return head.to_owned() + &grammar.to_yacc(|rule| self.counter("sums", rule));
        }
        let types = self.types(grammar);
        let rules = grammar.to_yacc(|rule| {
            self.value(grammar, &types, rule)
                .map_or(String::new(), |value| format!("{{ {value} }}"))
        });
        let head = "%{ use crate::{tokens::Token, values::*}; %}\n%token-type { Token }\n";
        format!("{head}{}{rules}", types.declarations(grammar, Type::rust))
    }

    /// The grammar for Bison, to stand between `children/prologue.y` and `children/driver.c`.
    pub fn for_bison(self, grammar: &Grammar) -> String {
        let head = match self {
            Self::Spans => include_str!("../children/tokens/spanned.y"),
            Self::Types => include_str!("../children/tokens/valued.y"),
            _ => include_str!("../children/tokens/plain.y"),
        };
        if !self.has_values() {
            return head.to_owned() + &grammar.to_yacc(|rule| self.counter("run->sums", rule));
        }
        let types = self.types(grammar);
        let rules = grammar.to_yacc_from("sentence_", |rule| {
            let value = self.value(grammar, &types, rule);
            value.map_or(String::new(), |value| format!("{{ $$ = {value}; }}"))
        });
        // `yyparse` returns no value, so one more rule hands it out.
        let start = &grammar.nonterminals[grammar.start];
        let result = types.nonterminals[grammar.start].name();
        let last = format!("sentence_: {start} {{ run->sums[0] += from_{result}($1); }};\n");
        let values = include_str!("../children/values.y");
        let union =
            if self == Self::Types { "Pair pair; Node node; uint32_t narrow; " } else { "" };
        let declarations = types.declarations(grammar, Type::name);
        format!("{values}%union {{ {union}uint64_t wide; }}\n{head}{declarations}{rules}{last}")
    }

    /// The module `tokens` of Anoa's child: the enum, and what `children/driver.rs` needs of it.
    pub fn rust_tokens(self, grammar: &Grammar) -> String {
        let types = self.types(grammar);
        let (mut variants, mut arms) = (String::new(), String::new());
        for (value, code) in types.tokens.iter().zip(1..) {
            let (field, argument) = match value {
                None => (String::new(), ""),
                Some(Type::Pair) => {
                    ("(crate::values::Pair)".into(), "(crate::values::Pair(place, 1))")
                }
                Some(number) => (format!("({})", number.rust()), "(place)"),
            };
            variants += &format!("    T{code}{field},\n");
            arms += &format!("        {code} => Token::T{code}{argument},\n");
        }
        let mut text = format!(
            "pub const SUMS: usize = {};\n\n\
             #[derive(Clone, Copy)]\npub enum Token {{\n{variants}}}\n\n\
             pub fn token(code: u16, place: u64) -> Token {{\n    match code {{\n{arms}        \
             _ => panic!(\"no token has the code {{code}}, at {{place}}\"),\n    }}\n}}\n",
            self.sums(grammar),
        );
        if self.has_values() {
            let result = types.nonterminals[grammar.start].name();
            text += &format!("\npub use crate::values::from_{result} as from_start;\n");
        }
        text
    }

    fn counter(self, sums: &str, rule: usize) -> String {
        if self == Self::Bare { String::new() } else { format!("{{ {sums}[{rule}] += 1; }}") }
    }

    fn value(self, grammar: &Grammar, types: &Types, rule: usize) -> Option<String> {
        mixing::value(rule, &grammar.rules[rule], types, self == Self::Spans)
    }

    fn types(self, grammar: &Grammar) -> Types {
        if self == Self::Types { Types::several(grammar) } else { Types::one(grammar) }
    }
}
