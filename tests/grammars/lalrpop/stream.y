// A lexer of one's own, with its positions and errors, under a generic parser.

%{
use std::fmt::Debug;
use crate::{Fault, Piece, Token};
%}

%start Pieces
%generics { N where N: From<u8> + Debug }
%parse-param { log: &'log mut Vec<u32> }
%error-type { Fault }
%position-type { u32 }

%token-type { Token<'input> }
%token <&'input str> Word
%token <(u8, u8)> RATIO "ratio"
%token <(&'input str, bool)> QUOTED_TEXT "quoted text"
%token <Token<'input>> "mark"

%pattern Word { Token::Word($$) }
%pattern RATIO { Token::Ratio($1, $2) } // Two fields.
%pattern QUOTED_TEXT { Token::Quoted { text: $1, is_raw: $2 } }
%pattern "[" { Token::Mark('[') }
%pattern "]" { Token::Mark(']') }
%pattern "," { Token::Mark(',') }
// Any other mark.
%pattern "mark" { $$ @ Token::Mark(_) }
%pattern "stop" { Token::Stop }

%%

Pieces -> Vec<Piece<N>>: Spanned(Piece)*;

%rule Spanned(T) -> T
    : T[item] {
        log.extend([@$.start, @$.end]);
        $item
    }
    ;

Piece -> Piece<N>
    : Word[name] "mark"*[marks] {
        let name = $name;
        let marks = $marks;
        let text = format!("{name}{marks:?}");
        Piece::Text { text }
    }
    | Ratio {
        let (top, bottom) = $1;
        return if bottom == 0 {
            Err(Fault("no ratio").into())
        } else {
            Ok(Piece::Number(N::from(top / bottom)))
        }
    }
    | Quoted[text]                   { Piece::Text { $text } }
    | "[" Separated(Piece, ",") "]"  { Piece::List($2) }
    | Twice(StopValue)[stops]        { Piece::Text { text: format!("{:?}", $stops) } }
    ;

Ratio -> _: RATIO;

Quoted -> String: QUOTED_TEXT { format!("{:?}", $1) };

%rule Twice(T) -> _: T T;

%rule Separated(T, S) -> Vec<T>: separated_nonempty_list(S, T);

%inline StopValue -> Token<'input>: "stop" { Token::Stop };
