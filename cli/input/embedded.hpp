// Finds archives that lie within other data, as in a .pyz or a program that unpacks itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/random_access.hpp"
#include "input/signature.hpp"
#include "input/source.hpp"

namespace pawl::cli {

/// The first archive that starts at `from` or later.
std::optional<ArchiveStart> find_embedded(const RandomAccess& bytes, std::uint64_t from);

/// Passes a stream on, and keeps a copy from the first archive that starts within it.
class EmbeddedWatcher final : public Source {
 public:
  explicit EmbeddedWatcher(Source& inner) : inner_(inner) {}

  std::size_t read(std::span<char> room) override;
  void note(const std::string& text) override { inner_.note(text); }

  /// If an archive has started, reads the rest of the stream and gives the copy.
  std::optional<RandomAccess> finish();

 private:
  void watch(std::string_view bytes);

  Source& inner_;
  std::string recent_;  // The last bytes, in which a header may have begun.
  std::optional<StreamCopy> copy_;
};

struct ZipExtent {
  std::uint64_t start;        ///< Where its first member is.
  std::uint64_t base;         ///< What the zip's own offsets count from.
  std::uint64_t index_end;    ///< Where its comment starts.
  std::uint64_t comment_end;  ///< May lie past the end of the bytes.
};

/// The zips whose index is near the end of `bytes`, the last first. One may be a member of an
/// earlier zip that was cut, so compare its start.
std::vector<ZipExtent> zips_at_end(const RandomAccess& bytes);

/// Where the 7z at `start` ends by its header, or else the end of `bytes`.
std::uint64_t end_of_7z(const RandomAccess& bytes, std::uint64_t start);

}  // namespace pawl::cli
