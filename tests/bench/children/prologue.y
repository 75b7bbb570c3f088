/* What every Bison parser here starts with. Raw token kinds save Bison a table look-up a token,
   and a pure parser can keep its lookahead in a register. */
%define api.pure full
%define api.token.raw
%param { Run *run }
%code requires {
#include <stdint.h>
#include <stdlib.h>

typedef struct Token Token;
typedef struct {
  const Token *next;
  int errors;
  uint64_t sums[SUMS]; /* What the actions have computed. */
} Run;
}
%code {
#ifndef SPAN_PARAMETER
#define SPAN_PARAMETER
#endif
static inline int yylex(YYSTYPE *value, SPAN_PARAMETER Run *run);
static void yyerror(SPAN_PARAMETER Run *run, const char *message);
}
