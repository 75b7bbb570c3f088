/* A parser for any tree. */
%{
use anoa_tests::lexer::Token;
%}
%logos "../../src/lexer.rs"
%{
use crate::surface::Builder;
%}
%generics { B: Builder<'src> }
%parse-param { builder: &'call mut B }
%%
tree -> B::Node
    : Name           { builder.leaf($1) }
    | '(' tree* ')'  { builder.branch($2) }
    ;
