//! LALRPOP's two back ends, on external tokens.

macro_rules! back_end {
    ($name:ident, $arithmetic:ident, $json:ident) => {
        pub mod $name {
            use logos::Logos;
            use workloads::{arithmetic, json};

            lalrpop_util::lalrpop_mod!($arithmetic);
            lalrpop_util::lalrpop_mod!($json);

            /// The checksum of the sentences' values. The grammar keeps no locations.
            pub fn arithmetic(sentences: &[Vec<arithmetic::Token>]) -> Option<u64> {
                let parser = $arithmetic::ExprParser::new();
                arithmetic::checksum(sentences, |tokens| parser.parse(tokens.iter().copied()).ok())
            }

            /// The tree of a document.
            pub fn json(text: &str) -> Option<json::Value<'_>> {
                let tokens = json::Token::lexer(text).spanned();
                let triples = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
                $json::JsonParser::new().parse(triples).ok()
            }
        }
    };
}

back_end!(tables, arithmetic_table_driven, json_table_driven);
back_end!(ascent, arithmetic_recursive_ascent, json_recursive_ascent);
