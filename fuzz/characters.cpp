// Unicode case and whole words, in searches, streams and filters, against a naive search.
#include "characters/character_differences.hpp"
#include "characters/spelling.hpp"
#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const auto below = [&data](std::size_t limit) {
    return data.ConsumeIntegralInRange<std::size_t>(0, limit - 1);
  };
  const naive::Options options = data.PickValueInArray(differences::character_options);
  const differences::Chunking chunking = {1 + below(255), below(256)};
  const bool spelt = below(4) != 0;  // If not, the fuzzer's bytes are the text's own.
  const inputs::Spelling spell(below);
  Choices next_case(data);

  const std::size_t most_words = data.ConsumeBool() ? 3 : 24;
  FuzzInput input(data, most_words, data.ConsumeBool() ? 5 : 150);
  std::string built(input.text());
  if (spelt) {
    built = spell(built, std::ref(next_case));
    for (std::string& word : input.words) word = spell(word, std::ref(next_case));
  }
  const std::vector<char> buffer(built.begin(), built.end());
  const std::string_view text(buffer.data(), buffer.size());
  require_no(differences::of_searches(text, input.words, options));
  require_no(differences::of_streams(text, input.words, options, chunking, text.size() < 100));
  return 0;
}
