/* An action tells the lexer which names are types. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%parse-param { types: &std::cell::RefCell<Vec<&'src str>> }
%%
all -> Vec<&'static str>: statement* { $1 };

statement -> &'static str
    : "let" Name ';'      { types.borrow_mut().push($2); "typedef" }
    | "pub" '*' Name ';'  { "declaration" }
    | Name '*' Name ';'   { "product" }
    ;
