// JSON, as RFC 8259 defines it. Tokens and their types come from the lexer.

%{
use crate::{Value, lexer::Token};
%}
%logos "lexer.rs"

%token Number "number"
%token String "string"

%describe value "a value"
%message { '[' Number ',' ']' } "JSON allows no ',' after the last item"
%message { '{' String ':' Number ',' '}' } "JSON allows no ',' after the last member"

// Lets a repair supply a missing key, and so go on to the next error.
%insert String { "" }

%%

value -> Value<'src>
    : '{' separated_list(',', member) '}'  { Value::Object($2) }
    | '[' separated_list(',', value) ']'   { Value::Array($2) }
    | String                               { Value::String($1) }
    | Number                               { Value::Number($1) }
    | "true"                               { Value::Bool(true) }
    | "false"                              { Value::Bool(false) }
    | "null"                               { Value::Null }
    ;

member -> (&'src str, Value<'src>): String ':' value { ($1, $3) };
