// What the printers of lines ask of the search: earlier text, and where in a line the matches are.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

namespace pawl::cli {

struct Line {
  std::uint64_t begin;
  std::uint64_t end;  ///< Where its line end is.
  std::uint64_t number;
  const char* text = nullptr;  ///< If it is not at hand, it is read again.
};

class LineText {
 public:
  /// Takes a stretch of a line and its offset. Returns false to stop.
  using OnStretch = std::function<bool(std::string_view text, std::uint64_t offset, bool is_match)>;

  /// Valid until the next call. Shorter than `size` only at the end of the input.
  virtual std::string_view text(std::uint64_t offset, std::size_t size) = 0;

  /// The first offset that text() can give.
  [[nodiscard]] virtual std::uint64_t oldest() const = 0;

  /// The position in the file. Offsets must not decrease.
  virtual std::uint64_t file_offset(std::uint64_t offset) = 0;

  /// Passes on all of `line`, as its matches and what lies between them. No stretch is empty.
  virtual void cut_at_matches(const Line& line, const OnStretch& on_stretch) = 0;

  /// Up to `size` bytes of `line`. Short of its end too only if the file has shrunk.
  std::string_view part(const Line& line, std::uint64_t offset, std::size_t size) {
    size = static_cast<std::size_t>(std::min<std::uint64_t>(line.end - offset, size));
    if (line.text != nullptr) return {line.text + (offset - line.begin), size};
    return text(offset, size);
  }

 protected:
  ~LineText() = default;
};

}  // namespace pawl::cli
