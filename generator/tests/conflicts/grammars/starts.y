%token END 0 "end of file"
%token NAME
%start file line
%%
file: line ';' | error tail;
tail: %empty | END;
line: NAME | '(' words ')';
words: NAME* NAME?;
