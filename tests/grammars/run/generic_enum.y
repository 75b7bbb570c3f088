/* Takes its values from an enum with a type parameter. */
%{
use crate::lexers::generic::Token;
%}
%logos "../../tests/parsers/lexers/generic.rs"
%%
line -> String: Word* { $1.join("-") };
