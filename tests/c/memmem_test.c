/* pawl_memmem gives the answers of the C library's memmem. */
#include <pawl/pawl.h>
#include <string.h>

#include "check.h"

#ifdef _WIN32 /* Its C library has none. */
static const void* memmem(const char* text, size_t n, const char* pattern, size_t m) {
  for (size_t at = 0; at + m <= n; ++at) {
    if (memcmp(text + at, pattern, m) == 0) return text + at;
  }
  return NULL;
}
#endif

static void agrees_with_memmem(void) {
  char text[300];
  char pattern[12];
  for (int round = 0; round < 20000; ++round) {
    const size_t n = random_below(round % 2 ? sizeof text : sizeof pattern);
    const size_t m = random_below(sizeof pattern);
    fill_randomly(text, n);
    fill_randomly(pattern, m);
    CHECK(pawl_memmem(text, n, pattern, m) == memmem(text, n, pattern, m));
  }
}

static void takes_null_for_no_bytes(void) {
  const char* text = "abc";
  CHECK(pawl_memmem(text, 3, NULL, 0) == text);
  CHECK(pawl_memmem(NULL, 0, "a", 1) == NULL);
  CHECK(pawl_memmem(NULL, 0, NULL, 0) == NULL);
}

static void has_no_limit_on_the_pattern(void) {
  const size_t size = ((size_t)256 << 20U) + 1;
  char* text = calloc(size + 1, 1);
  CHECK(text != NULL);
  text[size] = 'x';
  CHECK(pawl_memmem(text, size + 1, text + 1, size) == text + 1);
  free(text);
}

int main(void) {
  agrees_with_memmem();
  takes_null_for_no_bytes();
  has_no_limit_on_the_pattern();
  return 0;
}
