// A dry run, which learns what a rewrite would do to a file before anything is written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "text/edits.hpp"

namespace pawl::cli {

class Survey final : public EditSink {
 public:
  void keep(std::string_view bytes) override { moves_ |= !bytes.empty() && removed_ != added_; }
  void keep_hole(std::uint64_t /*size*/) override { moves_ |= removed_ != added_; }

  void change(std::string_view removed, std::string_view added) override {
    changes_ = changes_ || removed != added;
    removed_ += removed.size();
    added_ += added.size();
  }

  [[nodiscard]] bool changes() const { return changes_; }

  /// Whether a byte that is kept has come to lie at another offset.
  [[nodiscard]] bool moves_bytes() const { return moves_; }

  /// Means nothing before the end of the file.
  [[nodiscard]] bool changes_size() const { return removed_ != added_; }

 private:
  bool changes_ = false;
  bool moves_ = false;
  std::uint64_t removed_ = 0;
  std::uint64_t added_ = 0;
};

}  // namespace pawl::cli
