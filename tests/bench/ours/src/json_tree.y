/* JSON as a lossless tree, with the nodes that tree-sitter-json has. */
%tree
%regex NUMBER r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
%regex STRING r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
%skip r"[ \t\r\n]+"
%%
document: value;

value
    : object
    | array
    | string
    | NUMBER                       %node Number
    | ("true" | "false" | "null")  %node Constant
    ;

object: '{' separated_list(',', pair) '}';
pair: string[key] ':' value[value];
array: '[' separated_list(',', value) ']';
string: STRING;
