// What a new user writes first must compile, and mean what it looks like.
#include <gtest/gtest.h>

#include <algorithm>
#include <forward_list>
#include <pawl/pawl.hpp>
#include <string>
#include <vector>

namespace {

using namespace std::literals;

TEST(Conveniences, OneCharacterIsAPattern) {
  EXPECT_EQ(pawl::find("a,b,", ','), 1U);
  EXPECT_EQ(pawl::rfind("a,b,", ','), 3U);
  EXPECT_EQ(pawl::count("a\0b\0"sv, '\0'), 2U);
  EXPECT_TRUE(pawl::contains("a\xff", std::byte{0xff}));
  EXPECT_EQ(pawl::Pattern(',').count("a,b,"), 2U);
  EXPECT_EQ(pawl::replace("a,b;c", {',', ';'}, ' '), "a b c");
  static_assert(!std::convertible_to<int, pawl::Bytes>);
  // A string stays one string, and never passes for a list of characters.
  static_assert(!std::constructible_from<pawl::PatternSet, std::string&>);
  EXPECT_EQ(pawl::replace("a b", {"a", "b"}, "xy"s), "xy xy");
}

TEST(Conveniences, Utf8LiteralsEndAtTheirTerminator) {
  const char8_t* const pointer = u8"\u00e9";
  EXPECT_EQ(pawl::find(u8"caf\u00e9s", u8"\u00e9"), 3U);
  EXPECT_EQ(pawl::find("caf\xc3\xa9s", pointer), 3U);
  EXPECT_EQ(pawl::count(u8"a\0a"sv, u8"a"s), 2U);
  EXPECT_EQ(pawl::PatternSet({u8"a", u8"b"}).count("abc"), 2U);
}

TEST(Conveniences, SearcherTakesARange) {
  const std::forward_list<int> numbers = {7, 7, 9};
  const std::vector<int> wanted = {7, 9};
  EXPECT_EQ(std::search(numbers.begin(), numbers.end(), pawl::Searcher(wanted)),
            std::next(numbers.begin()));

  const std::string text = "xaBc";
  const auto offset = [&](const auto& searcher) {
    return std::search(text.begin(), text.end(), searcher) - text.begin();
  };
  const char* const pattern = "Bcd";
  EXPECT_EQ(offset(pawl::Searcher("Bc")), 2);
  EXPECT_EQ(offset(pawl::Searcher(pattern, pattern + 2)), 2);
  EXPECT_EQ(offset(pawl::Searcher("AB"s, [](char a, char b) { return (a | 32) == (b | 32); })), 1);
}

TEST(Conveniences, OneCallRewritesTakeAStringOrAList) {
  const std::vector<std::string> pets = {"cat", "dog"};
  const std::vector<std::string> young = {"kitten", "puppy"};
  EXPECT_EQ(pawl::replace("cat, dog", "cat", "cow"), "cow, dog");
  EXPECT_EQ(pawl::replace("cat, dog", ',', ';'), "cat; dog");
  EXPECT_EQ(pawl::replace("cat, dog", pets, "pet"), "pet, pet");
  EXPECT_EQ(pawl::replace("cat, dog", pets, young), "kitten, puppy");
  EXPECT_EQ(pawl::redact("cat, dog", pets[1]), "cat, ***");
  EXPECT_EQ(pawl::redact("cat, dog", pets, "#"), "#, #");
}

TEST(Conveniences, RedactorTakesAnyList) {
  const auto output = [](pawl::Redactor redactor) {
    std::string out;
    const auto append = [&out](std::string_view piece) { out += piece; };
    redactor.feed("a key, a pin", append);
    redactor.finish(append);
    return out;
  };
  const std::vector<std::string> secrets = {"key", "pin"};
  EXPECT_EQ(output(pawl::Redactor(secrets)), "a ***, a ***");
  EXPECT_EQ(output(pawl::Redactor({"key"})), "a ***, a pin");
  EXPECT_EQ(output(pawl::Redactor{"key"}), "a ***, a pin");
  EXPECT_EQ(output(pawl::Redactor({secrets[1]}, "#")), "a key, a #");
  EXPECT_EQ(output(pawl::Redactor{{"key", "pin"}, "#"}), "a #, a #");
  EXPECT_EQ(output(pawl::Redactor({})), "a key, a pin");
}

}  // namespace
