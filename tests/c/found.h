/* Collects the matches that a search reports. */
#pragma once

#include <pawl/pawl.h>

#include "check.h"

enum { MAX_TEXT = 200 };

typedef struct Found {
  pawl_match matches[MAX_TEXT];
  size_t count;
} Found;

static inline bool record(pawl_match match, void* context) {
  Found* found = context;
  CHECK(found->count < MAX_TEXT);
  found->matches[found->count++] = match;
  return true;
}

static inline bool record_and_stop(pawl_match match, void* context) {
  return !record(match, context);
}

static inline bool is(pawl_match match, uint64_t offset, size_t length, size_t pattern) {
  return match.offset == offset && match.length == length && match.pattern == pattern;
}

static inline bool same(const Found* a, const Found* b) {
  for (size_t i = 0; i < a->count && i < b->count; ++i) {
    const pawl_match match = b->matches[i];
    if (!is(a->matches[i], match.offset, match.length, match.pattern)) return false;
  }
  return a->count == b->count;
}
