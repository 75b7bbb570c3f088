/* The grammar of sheet.rs: a lexer of its own, messages, the nearest `error` and its value, tracing
   and a tree. */
%tree
%define parse.trace
%define parse.recovery nearest
%regex <u8> NUM "number" r"[0-9]+" { $text.parse()? }
%regex NAME "name" r"[a-z]+"
%skip r" +"
%skip NOTE r"#.*"
%fallback NAME "by"
%describe cell "a cell"
%message { '[' NUM NUM } "a ',' goes between cells"
%%
row -> Vec<String>: '[' cells ']' { $2 };
cells -> Vec<String>: cell { vec![$1] } | cells ',' cell { $1.push($3); $1 };
cell -> String
    : NUM                                        %node Number { $1.to_string() }
    | NAME                                       %node Link   { $1.to_owned() }
    | "sum" '(' cell[from] ':' cell[to] ')'      %node Sum    { format!("{}..{}", $from, $to) }
    | error                                                   { format!("{:?}", $1.span()) }
    ;
