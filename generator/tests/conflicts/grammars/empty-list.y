%token NAME
%%
item
    : attributes NAME ':' NAME
    | NAME '(' ')'
    ;

attributes: %empty | attributes '#' NAME;
