%token NAME
%%
grammar: rule+;
rule: NAME ':' NAME*;
