/* Its stack is as deep as its input is long. */
%%
s: '(' list ')' ';';
list: 'x' | 'x' list;
