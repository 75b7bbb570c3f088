/* A parser that can be traced, and recovers by an `error` rule. */
%debug
%define parse.backend code
%regex <i64> NUM "number" r"[0-9]+" { $text.parse()? }
%skip r" +"
%%
lines: line*;
line: sum ';' | error ';';
sum: term | sum '+' term;
term: NUM { if $1 == 0 { $fail } };
