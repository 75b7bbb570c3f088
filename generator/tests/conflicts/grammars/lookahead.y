%token NAME
%%
line: key ':' NAME | target ':' '=' NAME;
key: NAME;
target: NAME;
