%token WORD
%%
words: words words | WORD;
