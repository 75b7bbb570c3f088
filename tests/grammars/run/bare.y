/* With no %token-type the module has its own tokens. */
%token PLUS SELF
%token <&'a str> WORD
%%
s -> &'a str: PLUS '+' SELF '\n' '0' "é" WORD;
