//! Each grammar of `tests/grammars/lalrpop` as two parsers, and the types that they share.

pub mod ours {
    anoa_runtime::include_parser!(pub crossed);
    anoa_runtime::include_parser!(pub forgiving);
    anoa_runtime::include_parser!(pub query);
    anoa_runtime::include_parser!(pub stream);
}

#[allow(clippy::all, reason = "LALRPOP wrote it")]
pub mod theirs {
    lalrpop_util::lalrpop_mod!(pub crossed, "/theirs/crossed.rs");
    lalrpop_util::lalrpop_mod!(pub forgiving, "/theirs/forgiving.rs");
    lalrpop_util::lalrpop_mod!(pub query, "/theirs/query.rs");
    lalrpop_util::lalrpop_mod!(pub stream, "/theirs/stream.rs");
}

#[derive(Clone, Debug)]
pub enum Token<'a> {
    Word(&'a str),
    Ratio(u8, u8),
    Quoted { text: &'a str, is_raw: bool },
    Mark(char),
    Stop,
}

#[derive(Debug)]
pub enum Piece<N> {
    Text { text: String },
    Number(N),
    List(Vec<Self>),
}

#[derive(Debug)]
pub struct Fault(pub &'static str);

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0)
    }
}
