/* A tree from a logos enum with extras. */
%{
use crate::lexers::with_extras::Counted;
%}
%logos "../../tests/parsers/lexers/with_extras.rs"
%token-type { Counted }
%tree
%%
all: "a"*;
