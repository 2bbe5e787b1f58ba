// Worked cases of normalization and of character properties.
#include <gtest/gtest.h>

#include <array>
#include <string>
#include <string_view>

#include "unicode/normalization.hpp"
#include "unicode/properties.hpp"

namespace {

using namespace pawl::detail::unicode;

constexpr Form nfc = {};
constexpr Form nfkc = {.compatibility = true};
constexpr Form caseless = {.fold_case = true};
constexpr Form nfkc_casefold = {.compatibility = true, .fold_case = true};
constexpr Form unaccented = {.strip_accents = true};

/// The composed units, with a bar between each two.
std::u32string units(std::u32string_view text, Form form) {
  std::u32string result;
  std::u32string unit;
  const auto finish = [&] { result.append(unit.data(), compose(unit, form)); };
  for (const char32_t code : text) {
    std::array<char32_t, max_decomposition> parts = {};
    const std::size_t size = decompose(code, form, parts.data());
    if (size != 0 && !unit.empty() && !attaches(unit, parts[0])) {
      finish();
      result += U'|';
      unit.clear();
    }
    unit.append(parts.data(), size);
  }
  finish();
  return result;
}

TEST(Normalization, ComposesMarksInAnyOrder) {
  for (const auto* text : {U"\u1ec7", U"e\u0323\u0302", U"e\u0302\u0323", U"\u00ea\u0323"}) {
    EXPECT_EQ(units(text, nfc), U"\u1ec7");
  }
  EXPECT_EQ(units(U"a\u0305\u0301", nfc), U"a\u0305\u0301");  // Blocked by a mark of its class.
  EXPECT_EQ(units(U"\u0958\u212b", nfc), U"\u0915\u093c|\u00c5");  // Excluded from composition.
  EXPECT_EQ(units(U"\U00016d63\U00016d68", nfc), U"\U00016d6a");   // Letters that compose.
  EXPECT_EQ(units(U"\xdcff\u0301", nfkc_casefold), U"\xdcff\u0301");
}

TEST(Normalization, KeepsTheOrderWithinEachClassOfALongRun) {
  std::u32string text = U"q";
  std::u32string below;
  std::u32string above;
  for (char32_t i = 0; i < 511; ++i) {
    above.push_back(0x300 + i % 7);
    below.push_back(0x323 + i % 3);
    text += {above.back(), below.back()};
  }
  EXPECT_EQ(units(text, nfc), U"q" + below + above);
}

TEST(Normalization, JoinsOnlyTheJamoOfOneSyllable) {
  EXPECT_EQ(units(U"\u1112\u1161\u11ab\ud558\u11ab\ud55c\u11ab", nfc), U"한|한|한|\u11ab");
  EXPECT_EQ(units(U"\u1112\u11ab\u1161\u11ab\ud558\u1161", nfc),
            U"\u1112|\u11ab|\u1161|\u11ab|하|\u1161");
}

TEST(Normalization, FoldsCompatibilityFormsAndCase) {
  EXPECT_EQ(units(U"Ａﬁｶﾞß", nfkc), U"A|fi|ガ|ß");
  EXPECT_EQ(units(U"ẞ\u00adＡ™", nfkc_casefold), U"ss|a|tm");
  EXPECT_EQ(units(U"ẞÉＡ", caseless), U"ß|é|ａ");
  EXPECT_EQ(units(U"\ufdfa", nfkc).size(), max_decomposition);
}

TEST(Normalization, ReordersIotaSubscriptBeforeFoldingIt) {
  for (const auto* text : {U"\u1fb4", U"\u1fbc\u0301", U"α\u0345\u0301", U"α\u0301\u0345"}) {
    EXPECT_EQ(units(text, nfkc_casefold), U"\u03acι");
    EXPECT_EQ(units(text, caseless), U"\u1fb4");
  }
}

TEST(Normalization, RemovesAccents) {
  EXPECT_EQ(units(U"Łódźǿđħŧệ", unaccented), U"L|o|d|z|o|d|h|t|e");
  EXPECT_EQ(units(U"ΆᾧёЁ", unaccented), U"Α|ω|е|Е");
  EXPECT_EQ(units(U"\u05e9\u05c1\u05b8\u0591\u0628\u064e\u0651", unaccented), U"\u05e9|\u0628");
}

TEST(Normalization, KeepsMarksThatMakeAnotherLetter) {
  for (const auto* text : {U"й", U"ї", U"が", U"कु", U"กิ", U"\u0623", U"\u0622", U"≠"}) {
    EXPECT_EQ(units(text, unaccented), text);
  }
}

TEST(Normalization, KnowsInertCharacters) {
  for (const char32_t code : std::u32string_view(U"a 中한がй\U0010ffff"))
    EXPECT_TRUE(is_inert(code));
  for (const char32_t code : std::u32string_view(U"Aéøёßａ\u00ad\u0301\u1161\uf900\U00016d68")) {
    EXPECT_FALSE(is_inert(code));
  }
}

TEST(Properties, KnowsWhiteSpace) {
  EXPECT_EQ(spaces().size(), 25U);
  for (const char32_t code : std::u32string_view(U"\t\n \u00a0\u3000")) EXPECT_TRUE(is_space(code));
  for (const char32_t code : std::u32string_view(U"a\x1f\u200b\ufeff"))
    EXPECT_FALSE(is_space(code));
}

TEST(Properties, KnowsScriptsWithoutSpaces) {
  for (const char32_t code : std::u32string_view(U"中𠀀々あカーｶｰﾞㄅꀀกິកကཀᥐꦄᬅ")) {
    EXPECT_TRUE(is_unspaced(code));
  }
  for (const char32_t code : std::u32string_view(U"a1한。Ａ\u0301\u0323\u02bc\U0010ffff")) {
    EXPECT_FALSE(is_unspaced(code));
  }
}

}  // namespace
