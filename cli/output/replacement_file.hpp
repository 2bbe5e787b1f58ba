// Puts new contents in a file's place, all at once or not at all.
#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

#include "system/buffer.hpp"
#include "system/descriptor.hpp"
#include "system/location.hpp"
#include "system/temporary_name.hpp"
#include "text/edits.hpp"

namespace pawl::cli {

/// The contents go to a new file in the same folder, which is synced and then renamed over the old
/// one. Until then the old one is untouched. Every failure throws std::runtime_error.
class ReplacementFile final : public EditSink {
 public:
  /// `original` is open on the file at `location`, and had the status `before` when opened.
  ReplacementFile(Location location, int original, const struct stat& before);

  /// If the original has holes, blocks of zeros become holes.
  void keep(std::string_view bytes) override {
    pending_.append(bytes);
    if (pending_.size() >= write_size) drain();
  }

  void change(std::string_view /*removed*/, std::string_view added) override { keep(added); }
  void keep_hole(std::uint64_t size) override;

  /// Refuses if the original has changed meanwhile, as that change would be lost.
  void commit();

 private:
  static constexpr std::size_t write_size = std::size_t{128} << 10;

  void drain();
  void write_data(std::string_view bytes);
  void copy_attributes() const;
  void take_free_name(const std::function<bool(const char*)>& make, const char* failure);
  void check_unchanged() const;
  void sync_folder() const;
  [[nodiscard]] int folder() const { return location_.folder.get(); }

  Location location_;
  int original_;
  struct stat before_;
  bool sparse_;
  Descriptor file_;
  TemporaryName temporary_name_;
  std::uint64_t size_ = 0;  // Holes included, pending_ not.
  Buffer pending_;
};

}  // namespace pawl::cli
