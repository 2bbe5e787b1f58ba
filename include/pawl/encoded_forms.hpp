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

/// The secret itself, then without repeats: with CRLF line ends; JSON-escaped; percent-encoded;
/// base64, standard and URL-safe, at each of three alignments; and UTF-16 in both byte orders.
/// Where common encoders differ, each one's form is there.
///
/// A base64 form has just the characters that the secret alone decides, and a secret under five
/// bytes has none, as they would turn up by chance. One that is not UTF-8 has no UTF-16 form.
/// Throws std::invalid_argument for an empty secret, and std::length_error past 256 MiB.
[[nodiscard]] PAWL_EXPORT std::vector<std::string> encoded_forms(Bytes secret,
                                                                 Utf16 utf16 = Utf16::yes);

}  // namespace pawl
