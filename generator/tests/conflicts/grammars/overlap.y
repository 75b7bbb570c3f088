%token NAME NUM
%%
call: NAME '(' argument ')';
argument: type | value;
type: NAME | type '*';
value: NAME | NUM;
