/* A tree from a logos enum with extras. */
%{
use crate::lexers::with_extras::Lent;
%}
%logos "../../tests/parsers/lexers/with_extras.rs"
%token-type { Lent }
%tree
%%
all: "b"*;
