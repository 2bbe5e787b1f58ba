// A list of patterns, kept compactly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pawl::cli {

/// Throws std::runtime_error if one pattern is over 256 MiB, or all together are over 1 GiB.
void check_pattern_limits(std::uint64_t one, std::uint64_t all);

/// The same for patterns that were within the limits until `addition` expanded them.
void check_expansion_limits(std::uint64_t one, std::uint64_t all, std::string_view addition);

/// The patterns lie end to end, so each costs four bytes beyond its text.
class PatternList {
 public:
  class Iterator {
   public:
    using value_type = std::string_view;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    Iterator(const PatternList* list, std::size_t index) : list_(list), index_(index) {}

    std::string_view operator*() const { return (*list_)[index_]; }
    Iterator& operator++() {
      ++index_;
      return *this;
    }
    Iterator operator++(int) { return {list_, index_++}; }
    bool operator==(const Iterator&) const = default;

   private:
    const PatternList* list_ = nullptr;
    std::size_t index_ = 0;
  };

  /// Throws std::runtime_error past 1 GiB in all.
  void push_back(std::string_view pattern);

  /// Gives the last pattern wildcards, as in "48??e8". Its bytes have 0 for each `?`.
  void set_signature(std::string hex) { signatures_[size() - 1] = std::move(hex); }
  [[nodiscard]] bool has_wildcards() const { return !signatures_.empty(); }

  /// The pattern in hex, with its wildcards.
  [[nodiscard]] std::string in_hex(std::size_t index) const;

  /// Adds another way to write the pattern at `origin`. Spellings come after all the patterns.
  void add_spelling(std::string_view spelling, std::size_t origin);

  /// Says that the last pattern is base64, which a text may wrap at any column.
  void mark_base64() { base64_.push_back(static_cast<std::uint32_t>(size() - 1)); }

  /// The indexes of those patterns, in order.
  [[nodiscard]] const std::vector<std::uint32_t>& base64() const { return base64_; }

  /// The list without its spellings.
  [[nodiscard]] const PatternList& as_given() const { return given_ ? *given_ : *this; }

  /// The index of the pattern that this one is, or is a spelling of.
  [[nodiscard]] std::size_t origin(std::size_t index) const {
    return index < as_given().size() ? index : origins_[index - given_->size()];
  }

  /// Makes room in an empty list.
  void reserve(std::size_t patterns, std::size_t bytes);

  [[nodiscard]] std::string_view operator[](std::size_t index) const {
    const std::size_t start = index == 0 ? 0 : ends_[index - 1];
    return {bytes_.data() + start, ends_[index] - start};
  }

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] bool empty() const { return ends_.empty(); }
  [[nodiscard]] Iterator begin() const { return {this, 0}; }
  [[nodiscard]] Iterator end() const { return {this, size()}; }
  [[nodiscard]] std::size_t longest() const { return longest_; }
  [[nodiscard]] bool has_empty() const { return has_empty_; }

  /// All the patterns, with nothing between them.
  [[nodiscard]] std::string_view bytes() const { return bytes_; }

  /// What the user should be told about the lists.
  std::vector<std::string> notes;

 private:
  std::string bytes_;
  std::vector<std::uint32_t> ends_;
  std::size_t longest_ = 0;
  bool has_empty_ = false;
  std::map<std::size_t, std::string> signatures_;  // By index.
  std::shared_ptr<const PatternList> given_;       // Null while there are no spellings.
  std::vector<std::uint32_t> origins_;
  std::vector<std::uint32_t> base64_;
};

}  // namespace pawl::cli
