/* Runs a Bison parser on a token file, as src/child.rs describes. It is the grammar's epilogue, so
   that the compiler can inline the lexer. The grammar defines Token, decode, and LOAD, which
   hands a token's value or span to the parser. */

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static inline int yylex(YYSTYPE *value, SPAN_PARAMETER Run *run) {
  const Token *token = run->next++;
  LOAD(token);
  return token->kind;
}

static void yyerror(SPAN_PARAMETER Run *run, const char *message) {
  (void)message;
  run->errors++;
}

static uint64_t nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

int main(int argc, char **argv) {
  FILE *file = argc == 3 ? fopen(argv[2], "rb") : NULL;
  if (!file || fseek(file, 0, SEEK_END) != 0) {
    fputs("usage: PROGRAM parse|judge TOKEN-FILE\n", stderr);
    return 2;
  }
  size_t length = (size_t)ftell(file) / sizeof(uint16_t);
  rewind(file);
  uint16_t *codes = malloc(length * sizeof *codes);
  Token *tokens = malloc(length * sizeof *tokens);
  if (!codes || !tokens || fread(codes, sizeof *codes, length, file) != length) {
    fputs("cannot read the token file\n", stderr);
    return 2;
  }
  uint32_t place = 0; /* In the sentence. */
  for (size_t i = 0; i < length; i++) {
    tokens[i] = decode(codes[i], place);
    place = codes[i] == 0 ? 0 : place + 1;
  }

  static Run run;
  run.next = tokens;
  if (strcmp(argv[1], "judge") == 0) {
    while (run.next < tokens + length) {
      run.errors = 0;
      int finished = yyparse(&run) == 0;
      printf("%d %d\n", finished, run.errors);
      while (run.next[-1].kind != YYEOF) run.next++;
    }
    return 0;
  }

  uint64_t start = nanoseconds();
  while (run.next < tokens + length) {
    if (yyparse(&run) != 0 || run.errors != 0) {
      fputs("a sentence was rejected\n", stderr);
      return 1;
    }
  }
  uint64_t time = nanoseconds() - start;
  uint64_t checksum = 0;
  for (size_t i = 0; i < SUMS; i++) checksum += (i + 1) * run.sums[i];
  printf("%" PRIu64 " %" PRIu64 "\n", time, checksum);
  return 0;
}
