// The shapes that a secret takes in logs, URLs and files.
#pragma once

#include <pawl/detail/export.h>

#include <cstdint>
#include <pawl/bytes.hpp>
#include <string>
#include <vector>

namespace pawl {

/// `no` suits text that is already decoded, where UTF-16 cannot occur.
enum class Utf16 : std::uint8_t { no, yes };

/// The secret itself, and then without repeats: with other line ends; escaped for JSON, URLs, XML
/// and HTML; quoted for a shell; in base64, standard and URL-safe, at each of three alignments and
/// wrapped in lines; and in UTF-16 of both byte orders. Where common encoders differ, each one's
/// form is there.
///
/// A base64 form has just the characters that the secret alone decides, and a secret under five
/// bytes has none, as they would turn up by chance. One that is not UTF-8 has no UTF-16 form.
///
/// Throws std::invalid_argument for an empty secret. Throws std::length_error if the forms would
/// not fit in a PatternSet, which for a secret over 1 MiB is first judged from a sample of it.
[[nodiscard]] PAWL_EXPORT std::vector<std::string> encoded_forms(Bytes secret,
                                                                 Utf16 utf16 = Utf16::yes);

}  // namespace pawl
