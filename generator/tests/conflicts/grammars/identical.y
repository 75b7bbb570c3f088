%token N
%type <u8> s
%%
s
    : N '*' N  {1}
    | N '*' N  {2}
    ;
