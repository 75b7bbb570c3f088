%{
use workloads::arithmetic::Token;
%}
%token-type { Token }
%token <f64> NUM
%type <f64> expr term factor
%%
expr
    : expr '+' term  { $1 + $3 }
    | expr '-' term  { $1 - $3 }
    | term
    ;

term
    : term '*' factor  { $1 * $3 }
    | term '/' factor  { $1 / $3 }
    | factor
    ;

factor: '(' expr ')' | NUM;
