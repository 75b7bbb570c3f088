//! Reads a corpus grammar (tokens, precedence and rules, with no code), and writes it out for each
//! generator. It shares nothing with Anoa, so that what the peers get does not depend on Anoa.

use anyhow::{Context, Result, anyhow};
use logos::Logos;

#[derive(Clone, Copy)]
pub enum Symbol {
    /// A token's code: one more than its index.
    Token(u16),
    Nonterminal(usize),
    Error,
}

pub struct Rule {
    pub left: usize,
    pub right: Vec<Symbol>,
    precedence: Option<Symbol>,
}

impl Rule {
    /// The nonterminal that is the rule's whole right side, if one is.
    pub fn passes_up(&self) -> Option<usize> {
        match self.right[..] {
            [Symbol::Nonterminal(child)] => Some(child),
            _ => None,
        }
    }
}

#[derive(Default)]
pub struct Grammar {
    pub name: String,
    pub tokens: Vec<String>,
    pub nonterminals: Vec<String>,
    pub start: usize,
    pub rules: Vec<Rule>,
    /// `%left` and its kin, lowest first.
    levels: Vec<(String, Vec<Symbol>)>,
}

#[derive(Logos)]
#[logos(skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Word {
    #[regex(r#"%%|%?[a-zA-Z0-9_.-]+|[:;|]|\{\}|'([^'\\]|\\.)'|"([^"\\]|\\.)*""#)]
    Any,
}

impl Grammar {
    pub fn read(name: &str, text: &str) -> Result<Self> {
        let words = Word::lexer(text).spanned().map(|(word, span)| match word {
            Ok(_) => Ok(&text[span]),
            Err(()) => Err(anyhow!("byte {}: not tokens, precedence or rules", span.start)),
        });
        let words = words.collect::<Result<Vec<_>>>()?;
        let divider = words.iter().position(|&word| word == "%%").context("no `%%`")?;
        let (declarations, rules) = (&words[..divider], &words[divider + 1..]);

        let mut grammar = Self { name: name.into(), ..Self::default() };
        let heads = rules.windows(2).filter(|pair| pair[1] == ":");
        grammar.nonterminals = heads.map(|pair| pair[0].into()).collect();
        for declaration in declarations.chunk_by(|_, next| !next.starts_with('%')) {
            grammar.declare(declaration[0], &declaration[1..]);
        }
        for group in rules.split(|&word| word == ";") {
            if let [left, ":", alternatives @ ..] = group
                && let Symbol::Nonterminal(left) = grammar.symbol(left)
            {
                for words in alternatives.split(|&word| word == "|") {
                    grammar.add_rule(left, words);
                }
            }
        }
        Ok(grammar)
    }

    fn declare(&mut self, directive: &str, words: &[&str]) {
        if directive == "%expect" {
            return;
        }
        let symbols: Vec<_> = words.iter().map(|word| self.symbol(word)).collect();
        match (directive, &symbols[..]) {
            ("%token", _) => {}
            ("%start", &[Symbol::Nonterminal(start)]) => self.start = start,
            _ => self.levels.push((directive.into(), symbols)),
        }
    }

    fn add_rule(&mut self, left: usize, words: &[&str]) {
        let mut rule = Rule { left, right: Vec::new(), precedence: None };
        let mut words = words.iter();
        while let Some(&word) = words.next() {
            match word {
                "%empty" => {}
                "%prec" => rule.precedence = words.next().map(|word| self.symbol(word)),
                // A mid-rule action is a nonterminal with one empty rule.
                "{}" => {
                    let marker = self.nonterminals.len();
                    self.nonterminals.push(format!("mid_rule_{marker}"));
                    self.add_rule(marker, &[]);
                    rule.right.push(Symbol::Nonterminal(marker));
                }
                _ => rule.right.push(self.symbol(word)),
            }
        }
        self.rules.push(rule);
    }

    fn symbol(&mut self, word: &str) -> Symbol {
        if word == "error" {
            return Symbol::Error;
        }
        if let Some(index) = self.nonterminals.iter().position(|name| name == word) {
            return Symbol::Nonterminal(index);
        }
        let index = self.tokens.iter().position(|name| name == word).unwrap_or_else(|| {
            self.tokens.push(word.into());
            self.tokens.len() - 1
        });
        Symbol::Token(index as u16 + 1)
    }

    /// The grammar in yacc's language, with tokens `T1`, `T2`… and `action(index)` after each rule.
    pub fn to_yacc(&self, action: impl Fn(usize) -> String) -> String {
        self.to_yacc_from(&self.nonterminals[self.start], action)
    }

    /// The same with another start symbol.
    pub fn to_yacc_from(&self, start: &str, action: impl Fn(usize) -> String) -> String {
        let spell = |symbols: &[Symbol]| self.spell(symbols, |code| format!("T{code}"));
        let tokens: Vec<_> = (1..=self.tokens.len() as u16).map(Symbol::Token).collect();
        let mut text = format!("%token {}\n", spell(&tokens));
        for (directive, symbols) in &self.levels {
            text += &format!("{directive} {}\n", spell(symbols));
        }
        text += &format!("%start {start}\n%%\n");
        for (index, rule) in self.rules.iter().enumerate() {
            let (left, right) = (&self.nonterminals[rule.left], spell(&rule.right));
            let precedence = rule.precedence.map(|token| format!("%prec {}", spell(&[token])));
            text +=
                &format!("{left}: {right} {} {};\n", precedence.unwrap_or_default(), action(index));
        }
        text
    }

    /// The grammar for LALRPOP, with no values. It must have only named tokens and no precedence.
    pub fn to_lalrpop(&self) -> String {
        let mut text = String::from("use crate::Token;\ngrammar;\nextern { enum Token {\n");
        for token in &self.tokens {
            text += &format!("{token} => Token::{token},\n");
        }
        text += "} }\n";
        for (index, name) in self.nonterminals.iter().enumerate() {
            text += &format!("{}{name}: () = {{\n", if index == self.start { "pub " } else { "" });
            for rule in self.rules.iter().filter(|rule| rule.left == index) {
                let right =
                    self.spell(&rule.right, |code| self.tokens[usize::from(code) - 1].clone());
                text += &format!("{right} => (),\n");
            }
            text += "};\n";
        }
        text
    }

    fn spell(&self, symbols: &[Symbol], token: impl Fn(u16) -> String) -> String {
        let words = symbols.iter().map(|&symbol| match symbol {
            Symbol::Token(code) => token(code),
            Symbol::Nonterminal(index) => self.nonterminals[index].clone(),
            Symbol::Error => "error".into(),
        });
        words.collect::<Vec<_>>().join(" ")
    }
}
