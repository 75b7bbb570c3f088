/* Default reductions must not change what is expected. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%max-depth 50
%%
s: v o ';' | '(' v ')' | e;
v: Num | Num '+' Num;
o: %empty | '!';
e: Name | '[' e ']';
