// Searches for a set of patterns, against a naive search.
#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const std::size_t most_words = data.ConsumeBool() ? 4 : 70;
  const FuzzInput input(data, most_words, 20);
  require_no(differences::of_set(input.text(), input.words, input.letter_case));
  return 0;
}
