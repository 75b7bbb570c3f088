/* The value and the span of `error` under yacc's recovery, in each place that can name it. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%start list late
%%
list -> Vec<String>: '[' separated_list(',', item) ']' { $2 };

item -> String
    : Name              { $1.to_owned() }
    | '(' error[e] ')'  { format!("{:?} {:?} {} {}", @e, $e.span, $e.expected.len(), $e) }
    | error             { format!("{:?}", @1) }
    ;

late -> String
    : '<' error <String>{ $2.found.to_string() } ';'  { $3 }
    | '=' error Num                                   { $3.to_string() }
    | '!' '+'? '-'? '*'? '<'? '='? '!'? '['? bad ';'  { $9 }
    | '*' unnamed                                     { $2.to_string() }
    ;

%inline bad -> String: error { $1.found.to_string() };
// With no action that names it, `error` has no value, so this has that of `Num`.
unnamed -> i64: error Num;
