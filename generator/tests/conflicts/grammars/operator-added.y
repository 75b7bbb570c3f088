%token NUM
%left '+'
%precedence '*'
%%
expr: expr '+' expr | expr '*' expr | expr '@' expr | NUM;
