/* The tokens of a corpus grammar: T1, T2 and so on, with no values. */
%code {
struct Token { uint16_t kind; };
#define LOAD(token)

static Token decode(uint16_t code, uint32_t place) {
  return (Token){ code == 0 ? YYEOF : T1 + code - 1 };
}
}
