/* Keywords that may also be names. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%parse-param { source: &'src str }
%fallback Name { &source[@$] } "let" "if"
%%
all -> Vec<String>: statement* { $1 };

statement -> String
    : "let" Name '=' value ';'  { format!("{}={}", $2, $4) }
    | value '!' value ';'       { format!("{}!{}", $1, $3) }
    ;

value -> &'src str: Name | '(' gap Name ')';
gap: %empty | '+';
