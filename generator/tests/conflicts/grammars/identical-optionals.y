%token NAME
%%
range: '[' NAME? NAME? ']';
