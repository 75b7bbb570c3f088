/* The tokens of a corpus grammar, with values. A number is the first half of a pair, so the lexer
   needs no branch. */
%code {
struct Token { uint16_t kind; Pair value; };
#define LOAD(token) (value->pair = (token)->value)

static Token decode(uint16_t code, uint32_t place) {
  return (Token){ code == 0 ? YYEOF : T1 + code - 1, { place, 1 } };
}
}
