// Searches for one pattern, against a naive search.
#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const FuzzInput input(data, 1, 200);
  require_no(differences::of_pattern(input.text(), input.words[0], input.letter_case));
  return 0;
}
