/* Names each variant of an enum that is written in many ways. */
%{
use crate::lexers::several::Token;
%}
%logos "../../tests/parsers/lexers/several.rs"
%%
words -> Vec<u8>: word*;

word -> u8
    : "&&" "and"  { 1 }
    | '+'         { 2 }
    | "on"        { 3 }
    | Off         { 4 }
    | "if"        { 5 }
    | "ถ้า" ถ้า     { 6 }
    ;
