// The options that fold text, in searches, streams and filters, against a naive search.
#include "input.hpp"
#include "options/folding_samples.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const auto below = [&data](std::size_t limit) {
    return data.ConsumeIntegralInRange<std::size_t>(0, limit - 1);
  };
  const pawl::Options options = inputs::folding_options(below);
  const differences::Chunking chunking = {1 + below(255), below(4)};
  const bool spelt = below(4) != 0;  // If not, the fuzzer's bytes are the text's own.
  const inputs::FoldingSpelling spell(below);
  Choices next_spelling(data);

  const std::size_t most_words = data.ConsumeBool() ? 2 : 24;
  FuzzInput input(data, most_words, data.ConsumeBool() ? 5 : 150);
  // The naive search has no limit on runs of marks, spaces and skipped characters. A spelling
  // avoids long runs, and a text that is not spelt is too short to hold one.
  const std::string built = spelt ? spell(input.text(), std::ref(next_spelling))
                                  : std::string(input.text().substr(0, 200));
  if (spelt) {
    for (std::string& word : input.words) word = spell(word, std::ref(next_spelling));
  }
  const std::vector<char> buffer(built.begin(), built.end());
  require_no(
      differences::of_folding({buffer.data(), buffer.size()}, input.words, options, chunking));
  return 0;
}
