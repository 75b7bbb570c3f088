//! grmtools, fed by the shared lexers. Recovery is off, except in [`Repairer`].

use cfgrammar::{
    Span,
    yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind},
};
use logos::Logos;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRLexError, lrlex_mod};
use lrpar::{Lexeme, Lexer, NonStreamingLexer, RTParserBuilder, lrpar_mod};
use lrtable::{Minimiser, StateTable};
use workloads::{arithmetic, json};

lrpar_mod!("arithmetic.y");
lrpar_mod!("json.y");
lrlex_mod!("arithmetic_ids");
lrlex_mod!("json_ids");

/// A lexeme has no value, so the action of a number looks it up by position.
pub struct Expression {
    lexemes: Vec<DefaultLexeme>,
    values: Vec<f64>,
}

/// The same tokens as lexemes, to be made before the clock starts.
pub fn expression(tokens: &[arithmetic::Token]) -> Expression {
    use {arithmetic::Token, arithmetic_ids::*};
    let pairs = tokens.iter().enumerate().map(|(index, token)| {
        let (id, value) = match *token {
            Token::Plus => (T_PLUS, 0.0),
            Token::Minus => (T_MINUS, 0.0),
            Token::Star => (T_STAR, 0.0),
            Token::Slash => (T_SLASH, 0.0),
            Token::LParen => (T_LPAREN, 0.0),
            Token::RParen => (T_RPAREN, 0.0),
            Token::Num(value) => (T_NUM, value),
        };
        (DefaultLexeme::new(id, index, 1), value)
    });
    let (lexemes, values) = pairs.unzip();
    Expression { lexemes, values }
}

/// The checksum of the sentences' values.
pub fn arithmetic(sentences: &[Expression]) -> Option<u64> {
    arithmetic::checksum(sentences, |Expression { lexemes, values }| {
        let lexemes = lexemes.iter().copied().map(Ok);
        arithmetic_y::parse(&Source { text: "", lexemes }, values).0
    })
}

/// The tree of a document.
pub fn json(text: &str) -> Option<json::Value<'_>> {
    use {json::Token, json_ids::*};
    let lexemes = Token::lexer(text).spanned().map(|(token, span)| {
        let id = match token {
            Ok(Token::LBrace) => T_LBRACE,
            Ok(Token::RBrace) => T_RBRACE,
            Ok(Token::LBracket) => T_LBRACKET,
            Ok(Token::RBracket) => T_RBRACKET,
            Ok(Token::Colon) => T_COLON,
            Ok(Token::Comma) => T_COMMA,
            Ok(Token::Null) => T_NULL,
            Ok(Token::True) => T_TRUE,
            Ok(Token::False) => T_FALSE,
            Ok(Token::Num(_)) => T_NUM,
            Ok(Token::Str(_)) => T_STR,
            Err(()) => return Err(LRLexError::new(Span::new(span.start, span.end))),
        };
        Ok(DefaultLexeme::new(id, span.start, span.len()))
    });
    json_y::parse(&Source { text, lexemes }).0
}

/// A parser with grmtools' default recovery, CPCT+, for a grammar read at run time.
pub struct Repairer {
    grammar: YaccGrammar,
    table: StateTable<u32>,
}

impl Repairer {
    /// Builds the tables of a grammar whose tokens are `T1`, `T2` and so on.
    pub fn new(source: &str) -> Result<Self, String> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, source).map_err(|errors| format!("{errors:?}"))?;
        let (_, table) =
            lrtable::from_yacc(&grammar, Minimiser::Pager).map_err(|error| error.to_string())?;
        Ok(Self { grammar, table })
    }

    /// Whether the parser got to accept, and how many errors it reported. `None` for an unknown token.
    pub fn recover(&self, sentence: &[u16]) -> Option<(bool, usize)> {
        let mut lexemes = Vec::new();
        for (index, code) in sentence.iter().enumerate() {
            let id = self.grammar.token_idx(&format!("T{code}"))?;
            lexemes.push(DefaultLexeme::new(id.into(), index, 1));
        }
        let source = Source { text: "", lexemes: lexemes.into_iter().map(Ok) };
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        let (value, errors) = parser.parse_map(&source, &|_| (), &|_, _| ());
        Some((value.is_some(), errors.len()))
    }
}

type Lexed = Result<DefaultLexeme, LRLexError>;

/// An iterator as grmtools' lexer. It builds no index of lines: the text counts as one.
struct Source<'src, I> {
    text: &'src str,
    lexemes: I,
}

impl<I: Iterator<Item = Lexed> + Clone> Lexer<DefaultLexerTypes> for Source<'_, I> {
    fn iter(&self) -> Box<dyn Iterator<Item = Lexed> + '_> {
        Box::new(self.lexemes.clone())
    }
}

impl<'src, I: Iterator<Item = Lexed> + Clone> NonStreamingLexer<'src, DefaultLexerTypes>
    for Source<'src, I>
{
    fn span_str(&self, span: Span) -> &'src str {
        &self.text[span.start()..span.end()]
    }

    fn span_lines_str(&self, _: Span) -> &'src str {
        self.text
    }

    fn line_col(&self, span: Span) -> ((usize, usize), (usize, usize)) {
        ((1, span.start() + 1), (1, span.end() + 1))
    }
}
