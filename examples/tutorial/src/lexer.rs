//! Text in, tokens out.

#[derive(logos::Logos)]
#[logos(skip r"\s+")]
#[logos(skip(r"/\*", comment))]
#[rustfmt::skip]
pub enum Token<'src> {
    #[regex("[a-zA-Z_][a-zA-Z_0-9]*")]
    Name(&'src str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[token("let")]    Let,
    #[token("print")]  Print,
    #[token("repeat")] Repeat,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("=")] Equals,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
}

/// Passes over the rest of a comment. One that is never closed is an error.
fn comment<'src>(lexer: &mut logos::Lexer<'src, Token<'src>>) -> Result<(), ()> {
    let mut depth = 1;
    while depth > 0 {
        let rest = lexer.remainder();
        let (change, length) = match rest.get(..2) {
            Some("/*") => (1, 2),
            Some("*/") => (-1, 2),
            _ => (0, rest.chars().next().ok_or(())?.len_utf8()),
        };
        depth += change;
        lexer.bump(length);
    }
    Ok(())
}
