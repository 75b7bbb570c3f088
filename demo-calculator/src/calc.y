// One line of the calculator. Tokens and their types come from the lexer.

%{
use crate::{evaluation::Evaluation, lexer::Token, line::Line};
%}
%logos "lexer.rs"
%parse-param { eval: &mut Evaluation<'_> }

%token Number "number"
%token Name "name"

%describe expr "an expression"
%message { Number Number } "an operator is missing before this number"

// A repair may make up a number. The line's result is then thrown away.
%insert Number { 1.0 }

%left '+' '-'
%left '*' '/' '%'
%precedence SIGN
%right '^'

%%

line -> Line<'src>
    : %empty         { Line::Blank }
    | expr           { Line::Value($1) }
    | Name '=' expr  { Line::Assignment(eval.assignable($1, @1), $3) }
    ;

expr -> f64
    : expr '+' expr        { eval.finite($1 + $3, @2) }
    | expr '-' expr        { eval.finite($1 - $3, @2) }
    | expr '*' expr        { eval.finite($1 * $3, @2) }
    | expr '/' expr        { eval.divide($1, $3, @2) }
    | expr '%' expr        { eval.remainder($1, $3, @2) }
    | expr '^' expr        { eval.power($1, $3, @2) }
    | '-' expr %prec SIGN  { -$2 }
    | '+' expr %prec SIGN
    | '(' expr ')'
    | Number
    | Name                 { eval.variable($1, @1) }
    | Name '(' separated_list(',', expr)[arguments] ')'  { eval.call($1, @1, &$arguments, @$) }
    ;
