#include "icu.hpp"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>

#include <stdexcept>

namespace {

void check(UErrorCode status) {
  if (U_FAILURE(status)) throw std::runtime_error(std::string("ICU: ") + u_errorName(status));
}

const icu::Normalizer2* decomposing_normalizer() {
  UErrorCode status = U_ZERO_ERROR;
  const auto* normalizer =
      icu::Normalizer2::getInstance(nullptr, "nfkc_cf", UNORM2_DECOMPOSE, status);
  check(status);
  return normalizer;
}

}  // namespace

std::string_view fold_with_icu(std::string_view text, std::string& buffer) {
  static const icu::Normalizer2* const normalizer = decomposing_normalizer();
  buffer.clear();
  icu::StringByteSink<std::string> sink(&buffer);
  UErrorCode status = U_ZERO_ERROR;
  normalizer->normalizeUTF8(0, {text.data(), static_cast<std::int32_t>(text.size())}, sink, nullptr,
                            status);
  check(status);

  // ICU's transliterators can do the rest, but this loop is far quicker.
  char* out = buffer.data();
  bool after_space = false;
  for (const char* in = out, *end = in + buffer.size(); in < end;) {
    const auto byte = static_cast<unsigned char>(*in);
    const bool is_space = byte == ' ' || byte - unsigned{'\t'} < 5;
    if (byte < 0x80) {
      *out = is_space ? ' ' : *in;
      out += static_cast<int>(!(is_space & after_space));
      ++in;
    } else if (byte == 0xcc) {  // A combining accent.
      in += 2;
    } else if (byte == 0xc4) {  // Of its block, only d with a stroke is left undecomposed.
      *out++ = 'd';
      in += 2;
    } else if (byte == 0xc2 || byte == 0xe2) {  // Quotation marks and dashes.
      *out++ = '?';
      in += byte == 0xc2 ? 2 : 3;
    } else {
      *out++ = *in++;
    }
    after_space = is_space;
  }
  return {buffer.data(), out};
}
