%{
use crate::{lexer::Token, tree::*};
%}
%error-type { &'static str }
%max-depth 1000
%logos "lexer.rs"

%token Number "number"
%token Name "name"
%describe expr "an expression"

%left '+' '-'
%left '*' '/'
%precedence SIGN

%%

block -> Vec<Statement<'src>>: attempt* { $1.into_iter().flatten().collect() };

attempt -> Option<Statement<'src>>
    : statement  { Some($1) }
    | error ';'  { $errok; None }
    ;

statement -> Statement<'src>
    : "let" Name '=' expr ';'                { Statement::Let($Name, $expr) }
    | "print" separated_list(',', expr) ';'  { Statement::Print($2) }
    | "repeat" expr '{' block '}'            { Statement::Repeat($expr, $block) }
    ;

expr -> Expr<'src>
    : expr '+' expr        { Expr::binary($1, '+', $3)? }
    | expr '-' expr        { Expr::binary($1, '-', $3)? }
    | expr '*' expr        { Expr::binary($1, '*', $3)? }
    | expr '/' expr        { Expr::binary($1, '/', $3)? }
    | '-' expr %prec SIGN  { Expr::Negate(Box::new($2)) }
    | '(' expr ')'
    | Number               { Expr::Number($1) }
    | Name                 { Expr::Variable($1, @1) }
    ;
