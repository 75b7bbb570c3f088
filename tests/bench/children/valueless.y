/* The tokens of a corpus grammar: T1, T2 and so on, with no values. */
%code {
struct Token { uint16_t kind; };
#define VALUE(to, token) ((void)(to))

static Token decode(uint16_t code) {
  return (Token){ code == 0 ? YYEOF : T1 + code - 1 };
}
}
