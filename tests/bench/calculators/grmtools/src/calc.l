%%
[0-9]+ "NUM"
\+ "PLUS"
- "MINUS"
\* "STAR"
/ "SLASH"
\( "LPAREN"
\) "RPAREN"
[ ]+ ;
