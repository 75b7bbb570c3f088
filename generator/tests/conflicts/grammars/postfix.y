%token NAME NUM
%%
e: e '+' NUM | e '.' NAME | '-' e | NUM;
