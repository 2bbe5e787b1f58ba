// Masks secrets that are not in the encoding of the file around them: UTF-16 that has no mark,
// Windows-1252, or plain text that some program has appended to UTF-16.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <pawl/pattern_set.hpp>
#include <string>
#include <string_view>

#include "search/rewrite/editors.hpp"
#include "system/held_text.hpp"
#include "text/edits.hpp"

namespace pawl::cli {

/// Searches the bytes that the redaction before it has kept. The encoding at that place is not
/// known, so each byte of a secret but a NUL becomes `*`: that reads as stars in narrow and wide
/// text alike, and keeps wide text aligned.
class StraySecrets final : public EditSink {
 public:
  /// If every spelling has a NUL in its first two bytes, `waits_for_nul` spares ordinary text all
  /// work: `spellings` is not even called.
  StraySecrets(std::function<const PatternSet&()> spellings, bool waits_for_nul, EditSink& next);

  void keep(std::string_view bytes) override;
  void change(std::string_view removed, std::string_view added) override;
  void keep_hole(std::uint64_t size) override { next_.keep_hole(size); }

  /// Passes on what is held back, and returns the number of masks so far.
  std::uint64_t flush() { return redacting_ ? redacting_->finish() : 0; }

 private:
  friend Redacting<StraySecrets>;

  void keep_up_to(std::uint64_t end);
  void remove_up_to(std::uint64_t end);
  void replace_up_to(std::uint64_t end, std::size_t /*mask*/) { remove_up_to(end); }
  [[nodiscard]] std::uint64_t bytes_read() const { return held_.end(); }

  std::function<const PatternSet&()> spellings_;
  EditSink& next_;
  std::optional<Redacting<StraySecrets>> redacting_;
  HeldText held_;
  std::optional<char> last_kept_;  // While waiting: a spelling may start with it.
};

}  // namespace pawl::cli
