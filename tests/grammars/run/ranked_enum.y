/* Takes any tokens of an enum whose patterns compete. */
%{
use crate::lexers::ranked::Token;
%}
%logos "../../tests/parsers/lexers/ranked.rs"
%define parse.trace
%%
all -> usize: (Word | Hex | Low | "select" | "..." | "." | Quoted | Last | Bytes)*;
