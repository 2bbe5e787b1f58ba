// Counts heap allocations, by replacing operator new in the test program.
#pragma once

#include <cstddef>

/// How many allocations this thread has made, and how many bytes they asked for.
struct Allocations {
  std::size_t calls = 0;
  std::size_t bytes = 0;
};

Allocations allocations_so_far();

template <class Action>
Allocations allocations_of(Action action) {
  const Allocations before = allocations_so_far();
  action();
  const Allocations after = allocations_so_far();
  return {after.calls - before.calls, after.bytes - before.bytes};
}
