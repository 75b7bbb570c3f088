/* JSON, tokens and all. Its value is how many values there are. */
%regex <()> NUMBER "number" r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%regex <()> STRING "string" r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
%skip r"[ \t\r\n]+"
%%
value -> usize
    : (NUMBER | STRING | "true" | "false" | "null")    { 1 }
    | '[' separated_list(',', value) ']'               { 1 + $2.iter().sum::<usize>() }
    | '{' separated_list(',', (STRING ':' value)) '}'  { 1 + $2.iter().sum::<usize>() }
    ;
