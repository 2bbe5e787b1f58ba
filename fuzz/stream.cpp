// Streams and filters, against their naive definitions.
#include "input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const differences::Chunking chunking = {data.ConsumeIntegralInRange<std::size_t>(1, 255),
                                          data.ConsumeIntegralInRange<std::size_t>(0, 255)};
  const std::size_t longest_word = data.ConsumeBool() ? 5 : 100;
  const FuzzInput input(data, 4, longest_word);
  require_no(differences::of_streams(input.text(), input.words, input.letter_case, chunking,
                                     input.text().size() < 100));
  return 0;
}
