%{
use workloads::json::{Member, Token, Value, list_of};
%}
%token-type { Token<'src> }
%token L_BRACE "{" R_BRACE "}" L_BRACKET "[" R_BRACKET "]"
%token <&'src str> NUM STR
%%
value -> Value<'src>
    : "null"            { Value::Null }
    | "true"            { Value::Bool(true) }
    | "false"           { Value::Bool(false) }
    | NUM               { Value::number($1) }
    | STR               { Value::String($1) }
    | "[" "]"           { Value::Array(Vec::new()) }
    | "[" elements "]"  { Value::Array($2) }
    | "{" "}"           { Value::Object(Vec::new()) }
    | "{" members "}"   { Value::Object($2) }
    ;

elements -> Vec<Value<'src>>
    : value               { list_of($1) }
    | elements ',' value  { $1.push($3); $1 }
    ;

members -> Vec<Member<'src>>
    : STR ':' value              { list_of(($1, $3)) }
    | members ',' STR ':' value  { $1.push(($3, $5)); $1 }
    ;
