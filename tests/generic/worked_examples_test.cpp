// The tables and searches that tutorials work through.
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <pawl/pawl.hpp>

#include "support/differences.hpp"

namespace {

nlohmann::json worked_examples(const char* kind) {
  return nlohmann::json::parse(std::ifstream(PAWL_TEST_DATA "/worked-examples.json")).at(kind);
}

TEST(WorkedExamples, Tables) {
  const auto tables = worked_examples("tables");
  ASSERT_FALSE(tables.empty());
  for (const auto& table : tables) {
    const auto pattern = table["pattern"].get<std::string>();
    EXPECT_EQ(pawl::prefix_table(pattern), table["prefix_table"].get<std::vector<std::size_t>>());
    EXPECT_EQ(pawl::failure_table(pattern),
              table["failure_table"].get<std::vector<std::ptrdiff_t>>());
  }
}

TEST(WorkedExamples, Searches) {
  const auto searches = worked_examples("searches");
  ASSERT_FALSE(searches.empty());
  for (const auto& search : searches) {
    const auto text = search["text"].get<std::string>();
    const auto pattern = search["pattern"].get<std::string>();
    const auto offsets = search["offsets"].get<std::vector<std::size_t>>();
    EXPECT_EQ(differences::collect(pawl::Pattern(pattern).find_all(text)), offsets);
    EXPECT_EQ(differences::of_pattern(text, pattern), "");
    const auto first =
        std::search(text.begin(), text.end(), pawl::Searcher(pattern.begin(), pattern.end()));
    EXPECT_EQ(first - text.begin(), offsets.empty() ? text.size() : offsets[0]);
  }
}

}  // namespace
