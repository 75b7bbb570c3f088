/* What the actions compute with, as in values.rs. */
%code requires {
typedef struct { uint64_t first, second; } Pair;
typedef struct { uint64_t words[4]; } Node;
}
%code {
static inline uint64_t mix(uint64_t sum, uint64_t part) { return ((sum << 5 | sum >> 59) ^ part) * 31; }
static inline uint64_t extent(size_t start, size_t end) { return (uint64_t)start << 32 | end; }

static inline uint32_t to_narrow(uint64_t n) { return (uint32_t)(n ^ n >> 32); }
static inline Pair to_pair(uint64_t n) { return (Pair){ n, n >> 7 }; }
static inline Node to_node(uint64_t n) { return (Node){ { n, n >> 7, n >> 14, n >> 21 } }; }

static inline uint64_t from_wide(uint64_t n) { return n; }
static inline uint64_t from_narrow(uint32_t n) { return n; }
static inline uint64_t from_pair(Pair pair) { return pair.first ^ pair.second; }
static inline uint64_t from_node(Node node) {
  return node.words[0] ^ node.words[1] ^ node.words[2] ^ node.words[3];
}
}
