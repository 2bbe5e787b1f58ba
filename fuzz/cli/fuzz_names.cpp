// Checks the readers of short texts that may hold anything: names of options and of encodings, and
// the quota of a control group.
#include <fuzzer/FuzzedDataProvider.h>

#include <array>
#include <cstdint>
#include <regex>
#include <stdexcept>
#include <string>

#include "input/converter.hpp"
#include "input/encoding.hpp"
#include "input/encoding_names.hpp"
#include "options/suggestion.hpp"
#include "system/limits.hpp"
#include "trickle.hpp"

namespace {

using namespace pawl::cli;

void check_encoding(const std::string& name) {
  try {
    const std::string known = iconv_name_of(name);
    require(Converter::exists(known, "UTF-8"), "iconv knows the name");
    require(Encoding::named(known).name == known, "iconv's own spelling is kept");
    require(!std::regex_search(known, std::regex("//.*[^/]")), "no name asks iconv to lose text");
  } catch (const std::runtime_error& error) {
    require(std::string_view(error.what()).starts_with("unknown encoding"), "the cause is named");
  }
}

void check_quota(const std::string& text) {
  static const std::regex quota("([1-9][0-9]{0,8})[ \n]([1-9][0-9]{0,8})\n");
  const std::optional<std::size_t> cores = cores_in_quota(text);
  require(cores != 0U, "there is always one core");
  if (std::smatch parts; std::regex_match(text, parts, quota)) {
    const std::size_t time = std::stoul(parts[1]);
    const std::size_t period = std::stoul(parts[2]);
    require(cores == (time + period - 1) / period, "the quota is rounded up");
  }
}

void check_suggestion(FuzzedDataProvider& input) {
  constexpr std::array<std::string_view, 3> names{"in-place", "decompress", "recursive"};
  nearest_name(input.ConsumeRandomLengthString(40), names);
  const std::string_view meant = input.PickValueInArray(names);
  std::string typed(meant);
  const auto at = input.ConsumeIntegralInRange<std::size_t>(0, typed.size() - 1);
  typed.replace(at, input.ConsumeBool() ? 1 : 0, input.ConsumeRandomLengthString(1));
  require(nearest_name(typed, names) == meant, "one slip is forgiven");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  check_encoding(input.ConsumeRandomLengthString(30));
  check_quota(input.ConsumeRandomLengthString(30));
  check_quota(std::to_string(input.ConsumeIntegral<std::uint16_t>()) + ' ' +
              std::to_string(input.ConsumeIntegral<std::uint8_t>()) + '\n');
  check_suggestion(input);
  return 0;
}
