%define api.value.type { double }
%token PLUS MINUS STAR SLASH LPAREN RPAREN NUM
%code {
#include <string.h>

struct Token { int kind; double value; };
#define LOAD(token) (*value = (token)->value)

static Token decode(uint16_t code, uint32_t place) {
  return (Token){ code == 0 ? YYEOF : code <= 6 ? PLUS + code - 1 : NUM, code / 32768.0 };
}
}
%%
input: expr                 { uint64_t bits; memcpy(&bits, &$1, sizeof bits); run->sums[0] += bits; }
    ;
expr: expr PLUS term        { $$ = $1 + $3; }
    | expr MINUS term       { $$ = $1 - $3; }
    | term
    ;
term: term STAR factor      { $$ = $1 * $3; }
    | term SLASH factor     { $$ = $1 / $3; }
    | factor
    ;
factor: LPAREN expr RPAREN  { $$ = $2; }
    | NUM
    ;
