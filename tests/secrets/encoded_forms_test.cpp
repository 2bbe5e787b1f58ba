// The forms of a secret, and the one-call filters.
#include <gtest/gtest.h>

#include <algorithm>
#include <pawl/pawl.hpp>

#include "support/inputs.hpp"
#include "support/property.hpp"

namespace {

using namespace std::literals;
using Forms = std::vector<std::string>;

bool has_form(std::string_view secret, std::string_view form) {
  return std::ranges::count(pawl::encoded_forms(secret), form) == 1;
}

/// RFC 4648, three bytes at a time.
std::string base64(std::string_view bytes, std::string_view last_two) {
  const std::string alphabet =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"s.append(last_two);
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    unsigned value = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      value = value * 256 + (i < group.size() ? static_cast<unsigned char>(group[i]) : 0);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= group.size() ? alphabet[value >> (18 - 6 * i) & 63] : '=';
    }
  }
  return text;
}

TEST(EncodedForms, ComeInOrderWithoutRepeats) {
  EXPECT_EQ(pawl::encoded_forms("hunter2"), (Forms{"hunter2", "aHVudGVyM", "h1bnRlcj", "odW50ZXIy",
                                                   "h\0u\0n\0t\0e\0r\0"
                                                   "2\0"s,
                                                   "\0h\0u\0n\0t\0e\0r\0"
                                                   "2"s}));
  EXPECT_EQ(pawl::encoded_forms("a\nb", pawl::Utf16::no),
            (Forms{"a\nb", "a\r\nb", "a\\nb", "a%0Ab", "a&#10;b", "a$'\\n'b"}));
}

TEST(EncodedForms, LineEndsAsEditorsAndTerminalsWriteThem) {
  EXPECT_TRUE(has_form("a\r\nb\n", "a\r\nb\r\n"));
  EXPECT_TRUE(has_form("a\r\nb\n", "a\r\r\nb\r\n"));
  EXPECT_TRUE(has_form("a\r\nb\n", "a\nb\n"));
  EXPECT_TRUE(has_form("a\n", "a\0\r\0\n\0"sv));
}

TEST(EncodedForms, EachDialectOfJson) {
  const std::string secret = "\"\\/<\x01\t\x7f\xc3\xa9\xf0\x9f\x98\x80";
  EXPECT_TRUE(has_form(secret, "\\\"\\\\/<\\u0001\\t\x7f\xc3\xa9\xf0\x9f\x98\x80"));
  EXPECT_TRUE(has_form(secret, "\\\"\\\\/<\\u0001\\t\\u007f\\u00e9\\ud83d\\ude00"));
  EXPECT_TRUE(has_form(secret, "\\\"\\\\\\/<\\u0001\\t\x7f\\u00e9\\ud83d\\ude00"));
  EXPECT_TRUE(has_form(secret, "\\\"\\\\/\\u003c\\u0001\\t\x7f\xc3\xa9\xf0\x9f\x98\x80"));
  EXPECT_TRUE(has_form("a\xff", "a\\udcff"));
}

TEST(EncodedForms, EachDialectOfPercentEncoding) {
  for (const char* form : {"%2F%20~%2A%21%C3%A9", "/%20~%2A%21%C3%A9", "%2F+~%2A%21%C3%A9",
                           "%2F%20~*!%C3%A9", "%2F+%7E*%21%C3%A9"}) {
    EXPECT_TRUE(has_form("/ ~*!\xc3\xa9", form)) << form;
  }
}

TEST(EncodedForms, Utf16IsOnlyForText) {
  EXPECT_TRUE(has_form("\xf0\x9f\x98\x80", "\x3d\xd8\x00\xde"sv));
  EXPECT_TRUE(has_form("\xf0\x9f\x98\x80", "\xd8\x3d\xde\x00"sv));
  EXPECT_EQ(pawl::encoded_forms("a\xff"), pawl::encoded_forms("a\xff", pawl::Utf16::no));
}

TEST(EncodedForms, AShortSecretHasNoBase64AndAnEmptyOneIsRefused) {
  EXPECT_EQ(pawl::encoded_forms("abcd", pawl::Utf16::no), Forms{"abcd"});
  EXPECT_THROW((void)pawl::encoded_forms(""), std::invalid_argument);
}

TEST(EncodedForms, Base64InLines) {
  const std::string secret = ">>>???" + inputs::fibonacci(84);
  for (const std::size_t width : {64U, 76U}) {
    for (const char* last_two : {"+/", "-_"}) {
      EXPECT_TRUE(has_form(secret, base64(secret, last_two).insert(width, "\n")));
      EXPECT_TRUE(has_form(secret, base64(secret, last_two).insert(width, "\r\n")));
    }
  }
}

TEST(EncodedForms, EachSpellingOfQuotesInMarkup) {
  for (const char* form :
       {"&amp;&lt;\"'", "&amp;&lt;&quot;&apos;", "&amp;&lt;&quot;&#x27;", "&amp;&lt;&quot;&#39;",
        "&amp;&lt;&quot;&#039;", "&amp;&lt;&#34;&#39;"}) {
    EXPECT_TRUE(has_form("&<\"'", form)) << form;
  }
}

TEST(EncodedForms, ANullStringIsAnEmptySecret) {
  const char* const unset = nullptr;
  EXPECT_THROW((void)pawl::encoded_forms(unset), std::invalid_argument);
  EXPECT_THROW((void)pawl::Redactor({"key", unset}), std::invalid_argument);
  pawl::Redactor redactor({"key"});
  EXPECT_THROW(redactor.add(unset), std::invalid_argument);
  EXPECT_THROW(redactor.add(static_cast<char*>(nullptr)), std::invalid_argument);
  EXPECT_THROW(redactor.add(static_cast<const char8_t*>(nullptr)), std::invalid_argument);
}

TEST(EncodedForms, NoBase64CharacterThatTheSecretDecidesSurvives) {
  check_property([](inputs::Random& random, pawl::Case) {
    const auto noise = [&random](std::size_t size) {
      std::string bytes(size, '\0');
      for (char& byte : bytes) byte = static_cast<char>(random.below(256));
      return bytes;
    };
    const std::string before = noise(random.below(7));
    const std::string secret = noise(5 + random.below(70));
    const std::string whole = before + secret + noise(random.below(4));
    const std::string text = base64(whole, random.below(2) == 0 ? "+/" : "-_");
    const std::size_t start = (8 * before.size() + 5) / 6;
    const std::size_t end = 8 * (before.size() + secret.size()) / 6;
    const std::string expected = text.substr(0, start) + "***" + text.substr(end);
    return pawl::redact(text, pawl::encoded_forms(secret)) == expected ? "" : text;
  });
}

TEST(OneCall, ReplacesWithOneStringOrOneEach) {
  const pawl::PatternSet set = {"cat", "dog"};
  EXPECT_EQ(pawl::replace("cat dog do", set, "pet"), "pet pet do");
  EXPECT_EQ(pawl::replace("cat dog", set, {"dog", "cat"}), "dog cat");
  EXPECT_EQ(pawl::replace("cat dog", set, Forms{"", "x"}), " x");
  EXPECT_EQ(pawl::replace("aaa", pawl::Pattern("aa"), "b"s), "ba");
  EXPECT_THROW((void)pawl::replace("", set, {"a", "b", "c"}), std::invalid_argument);
}

TEST(OneCall, RedactsOverlapsAsOne) {
  EXPECT_EQ(pawl::redact("abc123xyz abc", {"abc123", "123xyz"}), "*** abc");
  EXPECT_EQ(pawl::redact("aaa", pawl::Pattern("aa"), "#"), "#");
}

}  // namespace
