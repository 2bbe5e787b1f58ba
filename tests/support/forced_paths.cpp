// Runs tests with some of the engines' paths banned, and checks that others were then taken.
// PAWL_BAN, PAWL_TAKE and PAWL_SHUN (which must not be taken) list names of pawl::detail::Path.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <pawl/backend.hpp>
#include <sstream>
#include <string>

#include "base/paths.hpp"

namespace {

using pawl::detail::Path;
using pawl::detail::Paths;

Paths paths_in(const char* variable) {
  constexpr std::array<std::string_view, 13> names = {
      "kmp", "teddy",        "qgrams",  "wide_qgrams", "word_starts", "verifier", "automaton",
      "dfa", "prefix_index", "folding", "case_probes", "first_seed",  "tails"};
  const char* const value = std::getenv(variable);
  std::istringstream list(value != nullptr ? value : "");
  Paths paths = 0;
  for (std::string name; list >> name;) {
    const auto index = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    EXPECT_LT(index, names.size()) << "there is no path " << name;
    paths |= pawl::detail::paths(static_cast<Path>(index));
  }
  return paths;
}

class ForcedPaths : public testing::Environment {
 public:
  void SetUp() override { pawl::detail::banned_paths = paths_in("PAWL_BAN"); }

  void TearDown() override {
    Paths due = paths_in("PAWL_TAKE");
    if (pawl::backend() == "scalar") due &= ~pawl::detail::paths(Path::teddy, Path::case_probes);
    EXPECT_EQ(pawl::detail::taken_paths & due, due) << "a path of PAWL_TAKE was never taken";
    EXPECT_EQ(pawl::detail::taken_paths & paths_in("PAWL_SHUN"), 0)
        << "a path of PAWL_SHUN was taken";
  }
};

const auto* const registered = testing::AddGlobalTestEnvironment(new ForcedPaths);

}  // namespace
