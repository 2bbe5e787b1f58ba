// Runs the tests on the back end that PAWL_BACKEND names, or skips them if this machine lacks it.
// Under an emulator, PAWL_TEST_EXPECT names the back end that the library must choose by itself.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <pawl/backend.hpp>

int main(int argc, char** argv) {
  constexpr int skipped = 77;
  const char* expected = std::getenv("PAWL_TEST_EXPECT");
  if (const char* forced = std::getenv("PAWL_BACKEND"); expected == nullptr && forced != nullptr) {
    expected = forced;
    const auto usable = pawl::backends();
    if (std::find(usable.begin(), usable.end(), expected) == usable.end()) return skipped;
  }
  if (expected != nullptr && pawl::backend() != expected) {
    std::fprintf(stderr, "the back end is not %s\n", expected);
    return EXIT_FAILURE;
  }
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
