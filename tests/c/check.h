/* What the C tests share: an assertion that release builds keep, and seeded random text. */
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition)                                                      \
  do {                                                                        \
    if (!(condition)) {                                                       \
      fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
      exit(1);                                                                \
    }                                                                         \
  } while (0)

static inline size_t random_below(size_t limit) {
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (size_t)(state >> 33U) % limit;
}

/* Few letters make matches common; NUL is one of them. */
static inline void fill_randomly(char* bytes, size_t size) {
  for (size_t i = 0; i < size; ++i) bytes[i] = "aaab\0"[random_below(5)];
}
