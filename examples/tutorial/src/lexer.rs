//! Text in, tokens out.

#[derive(logos::Logos)]
#[logos(skip r"\s+")]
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
