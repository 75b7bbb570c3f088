/* The tokens of a corpus grammar, with spans as wide as Anoa's. */
%locations
%define api.location.type { Span }
%code top {
#include <stddef.h>

typedef struct { size_t start, end; } Span;
#define SPAN_PARAMETER Span *span,
#define YYLLOC_DEFAULT(whole, parts, count) do { \
    (whole).start = (count) ? YYRHSLOC(parts, 1).start : YYRHSLOC(parts, 0).end; \
    (whole).end = YYRHSLOC(parts, count).end; \
  } while (0)
}
%code {
struct Token { uint16_t kind; uint32_t start, end; };
#define LOAD(token) (*span = (Span){ (token)->start, (token)->end })

static Token decode(uint16_t code, uint32_t place) {
  return (Token){ code == 0 ? YYEOF : T1 + code - 1, 4 * place + 1, 4 * place + 4 };
}
}
