/* Tokens that are not one plain variant each. */
%{
use crate::surface::{Lexeme, Literal};
%}
%token-type { Lexeme }
%token END 0 "end of file"
%token <u8> SMALL INT_LIT
%token <String> TEXT
%pattern SMALL { Lexeme::Literal(Literal::Int($$)) if $$ < 10 }
%pattern INT_LIT { Lexeme::Literal(Literal::Int($$)) }
%pattern TEXT { Lexeme::Literal(Literal::Text($$)) }
%pattern END { Lexeme::Eof }
%%
line -> Vec<String>: words ';' | words END;
words -> Vec<String>: word+ { $1 };

word -> String
    : SMALL           { format!("small {}", $1) }
    | INT_LIT         { format!("large {}", $1) }
    | TEXT
    | "<=" "else if"  { "both".to_owned() }
    ;
