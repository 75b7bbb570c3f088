%token NUM
%%
expr: expr op expr | NUM;
op: '+' | '*';
