//! An enum that leans on all that decides between logos's patterns.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \n]+", subpattern digit = "[0-9]", subpattern hex = "(?&digit)|[a-f]")]
#[logos(skip("-+", priority = 9))]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"\p{Ll}\w*")] Word,
    #[regex("(?&hex)(?&hex)+")] Hex,
    #[regex("[a-z0-9]", priority = 1)] Low,
    #[token("select", ignore(case))] Select,
    #[token("...")] Ellipsis,
    #[token(".")] Dot,
    #[regex("'[^']*'")] #[token("#", logos::skip)] Quoted,
    #[regex("!$")] Last,
    #[regex(b"=[=\x21]")] Bytes,
}
