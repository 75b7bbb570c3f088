%token NAME
%%
item
    : visibility NAME ':' NAME
    | NAME '(' ')'
    ;

visibility: %empty | "pub";
