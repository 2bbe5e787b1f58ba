// Adding secrets one by one takes far less than quadratic work, with text fed in between.
#include <gtest/gtest.h>

#include <bit>
#include <pawl/redactor.hpp>
#include <string>

#include "base/work.hpp"

namespace {

/// The work for each byte added or fed.
template <class Secret>
std::uint64_t work_per_byte(std::size_t count, Secret secret_for, std::string_view between) {
  pawl::Redactor redactor({});
  std::size_t bytes = 0;
  pawl::detail::work_done = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string secret = secret_for(i);
    redactor.add(secret);
    redactor.feed(between, [](std::string_view) {});
    bytes += secret.size() + between.size();
  }
  return pawl::detail::work_done / bytes;
}

std::uint64_t logarithmic(std::size_t count) { return 4U * std::bit_width(count); }

TEST(AddedSecretsWork, EqualSizes) {
  const auto token = [](std::size_t i) { return "token-" + std::to_string(i * 7919 + 1000000); };
  for (const std::size_t count : {1000U, 10000U}) {
    EXPECT_LE(work_per_byte(count, token, "a line with a token-1"), logarithmic(count));
  }
}

TEST(AddedSecretsWork, EachShorterThanTheLast) {
  const auto run = [](std::size_t i) { return std::string(1000 - i, 'a') + 'b'; };
  EXPECT_LE(work_per_byte(1000, run, std::string(100, 'a')), logarithmic(1000));
}

TEST(AddedSecretsWork, EverySetIsInMidMatchWhenItIsMerged) {
  const auto run = [](std::size_t i) { return std::string(200, 'a') + std::to_string(i); };
  EXPECT_LE(work_per_byte(2000, run, "a"), logarithmic(2000));
  EXPECT_LE(work_per_byte(2000, run, std::string(300, 'a')), logarithmic(2000));
}

}  // namespace
