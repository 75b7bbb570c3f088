/* Recovery by `error` rules. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%error-type { &'static str }
%parse-param { alive: &std::rc::Rc<()> }
%start list bare looping failing clearing
%type <Vec<i64>> list
%type <(i64, std::rc::Rc<()>)> value
%type <usize> bare looping failing clearing
%%
list
    : %empty          { Vec::new() }
    | list value ';'  { $$.push($2.0) }
    | list error ';'
    ;

value
    : Num  { if $1 == 13 { return Err("unlucky") } if $1 == 0 { $fail } ($1, alive.clone()) }
    | '(' value value ')'  { ($2.0 + $3.0, $2.1) }
    ;

bare
    : %empty     { 0 }
    | bare item  { $1 + 1 }
    ;

item: Num ';' | error;

looping
    : %empty         { 0 }
    | looping Num    { $1 + 1 }
    | looping error  { $errok; $1 }
    ;

failing
    : %empty       { 0 }
    | failing Num  { $1 + 1 }
    | failing broken
    ;

broken: error { $fail };

clearing
    : %empty          { 0 }
    | clearing Num    { $1 + 1 }
    | clearing error  { $clearin; $errok; $1 + 100 }
    ;
