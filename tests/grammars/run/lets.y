/* A tree from a grammar with no actions. */
%tree
%regex NUM "number" r"[0-9]+"
%regex NAME "name" r"[a-z]+"
%skip r"\s+"
%skip COMMENT r"#[^\n]*"
%fallback NAME "of"
%left '+' '-'
%start file expr
%%
file: stmt*;

stmt
    : "let" NAME[name] '=' expr[value] ';'                  %node Let
    | "if" separated_nonempty_list("elif", (expr[tests] block[bodies])) ("else" block)?[otherwise]
      %node If
    | "swap" NAME[first] NAME[second] "of" expr[owner] ';'  %node Swap
    | expr ';'  %node Eval
    | error ';'
    ;

block: '{' stmt* '}';

expr
    : expr[left] ('+' | '-')[op] expr[right]  %node Binary
    | NUM                                     %node Number
    | _atom
    ;

_atom
    : NAME                              %node Variable
    | '[' items ']'                     %node Array
    | '<' expr[low] ',' expr[high] '>'  %node Range
    ;

items: expr | items ',' expr;
