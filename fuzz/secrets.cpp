// A Redactor that learns secrets, and their encoded forms, as it goes.
#include "input.hpp"
#include "support/added_secrets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const differences::Chunking chunking = {data.ConsumeIntegralInRange<std::size_t>(1, 255),
                                          data.ConsumeIntegralInRange<std::size_t>(0, 255)};
  const std::vector<std::uint8_t> moments = data.ConsumeBytes<std::uint8_t>(12);
  const bool unicode = data.ConsumeBool();
  const auto boundary = data.ConsumeBool() ? pawl::Boundary::word : pawl::Boundary::none;
  const bool encoded = data.ConsumeIntegral<std::uint8_t>() >= 240;  // Slow, so seldom.
  const std::size_t longest_word = data.ConsumeBool() ? 5 : 100;
  const FuzzInput input(data, 12, longest_word);

  std::vector<differences::Secret> added;
  for (std::size_t i = 1; i < std::min(input.words.size(), moments.size()); ++i) {
    added.push_back({input.words[i], std::min<std::size_t>(moments[i], input.text().size())});
  }
  require_no(differences::of_added_secrets(
      input.text(), encoded ? pawl::encoded_forms(input.words[0]) : naive::Words{input.words[0]},
      added, {unicode ? pawl::Case::unicode_insensitive : input.letter_case, boundary}, chunking));
  return 0;
}
