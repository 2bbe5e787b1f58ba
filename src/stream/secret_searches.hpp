// The search for a list of secrets that may grow in mid-text.
//
// A compiled set cannot grow, so added secrets go into further sets, by the logarithmic method of
// Bentley and Saxe: a new set absorbs the latest ones until the next is over twice its size. With
// s bytes added, O(log s) sets search side by side, and a secret is compiled O(log s) times.
//
// A new set starts where the text stands, so it finds nothing that began before. An absorbed set
// may be in the middle of a match, so it keeps searching until no match that began before the
// handover can remain. That takes at most the length of a secret, which compiling has paid for.
#pragma once

#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <string_view>
#include <vector>

#include "engine/scanner.hpp"

namespace pawl::detail {

/// The bytes from one stream offset up to another.
struct Extent {
  std::uint64_t start;
  std::uint64_t end;
};

class SecretSearches {
 public:
  /// Added secrets follow the rules of `first`.
  explicit SecretSearches(Scanner first);

  /// The next feed compiles it, so that a run of these calls makes one set. Whatever compiling
  /// would refuse is refused here.
  void add(std::string_view secret);

  /// Extents that cover exactly the occurrences that this text decides, in order of their ends.
  /// They are valid until the next call.
  const std::vector<Extent>& feed(std::string_view text);
  const std::vector<Extent>& finish();

  /// The one search that there is until a secret is added, or else null. Text that is fed to it
  /// directly must also be passed to fed().
  [[nodiscard]] Scanner* only() noexcept {
    return searches_.size() == 1 && waiting_.size() == 0 ? &searches_.front().scanner : nullptr;
  }
  void fed(std::string_view text) noexcept;

  /// The stream offset before which no further occurrence can start.
  [[nodiscard]] std::uint64_t settled() const noexcept;

  /// Starts a new text, with all the secrets.
  void reset() noexcept;

 private:
  struct Search {
    Scanner scanner;
    std::uint64_t origin = 0;       ///< The stream offset of the scanner's offset 0.
    std::size_t expanded_size = 0;  ///< The size of its secrets, as counted for the limit on a set.

    [[nodiscard]] std::uint64_t settled() const noexcept { return origin + scanner.settled(); }
  };

  struct Retiring {
    Search search;
    std::uint64_t handover;  ///< Another set finds what starts from here on.

    [[nodiscard]] bool done() const noexcept { return search.settled() >= handover; }
  };

  void compile_waiting();
  const std::vector<Extent>& in_order();

  std::vector<Search> searches_;
  std::vector<Retiring> retiring_;
  ByteList waiting_;
  std::size_t waiting_size_ = 0;  // Counted as expanded_size is.
  std::uint64_t offset_ = 0;
  std::size_t context_size_;
  // Its first `latest_size_` bytes are the last ones fed, which tell whether a word may start next.
  std::vector<char> latest_;
  std::size_t latest_size_ = 0;
  std::vector<Extent> found_;
};

}  // namespace pawl::detail
