/* Spans around empty symbols. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%type <Vec<std::ops::Range<usize>>> s d
%%
s
    : d ';'            { $$.push(@1); $$.push(@$); }
    | '(' d '[' d ']'  { vec![@2, @4] }
    ;

d: o[before] Name o[after] { vec![@before, @after, @$, @$] };
o: %empty | '!';
