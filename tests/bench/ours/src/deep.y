/* A right-recursive list, whose stack is as deep as its input is long. */
%{
use workloads::arithmetic::Token;
%}
%token-type { Token }
%token <f64> NUM
%token PLUS "+" L_PAREN "(" R_PAREN ")"
%%
list: %empty | item list;
item: NUM "+" | "(" list ")";
