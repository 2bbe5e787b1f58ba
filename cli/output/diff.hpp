// Prints a file's edits as a unified diff.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "output/output.hpp"
#include "system/spill.hpp"
#include "text/edits.hpp"

namespace pawl::cli {

/// Long lines wait in a temporary file, and so does a long hunk, as its size comes first.
class Diff final : public EditSink {
 public:
  Diff(const std::string& path, bool colored, Output& output);

  void keep(std::string_view bytes) override;
  void change(std::string_view removed, std::string_view added) override;
  void finish();

 private:
  /// Text that waits for its turn.
  class Backlog {
   public:
    void write(std::string_view text);
    [[nodiscard]] std::uint64_t size() const { return end_ - start_; }
    void drop(std::uint64_t count);

    /// Takes out the first `count` bytes, and gives them to `use` in pieces.
    template <class Use>
    void take(std::uint64_t count, const Use& use);

    template <class Target>
    void move_to(Target& target) {
      take(size(), [&](std::string_view text) { target.write(text); });
    }

   private:
    void flush();

    std::string latest_;  // Not yet in the spill, where each write may be a system call.
    Spill spill_{std::size_t{1} << 20, "a long hunk"};
    std::uint64_t start_ = 0;
    std::uint64_t end_ = 0;
  };

  /// The old file, or the new.
  struct Side {
    char sign;
    std::string_view color;
    Backlog hunk{};
    std::uint64_t lines = 0;  ///< Up to the unchanged ones that wait.
    std::uint64_t before_hunk = 0;
    bool is_in_line = false;

    [[nodiscard]] std::string range() const;
  };

  [[nodiscard]] bool is_in_change() const { return old_.is_in_line || new_.is_in_line; }
  void add_unchanged(std::string_view bytes);
  void add_latest_change();
  void end_unchanged_line();
  void start_change();
  void put_context(std::size_t lines);
  void put(Side& side, std::string_view text) const;
  void print_hunk();
  [[nodiscard]] std::string paint(std::string_view color) const;

  bool colored_;
  std::string header_;  // Until it is printed.
  Output& output_;

  // The latest change, until it is known whether a line end follows.
  std::string removed_;
  std::string added_;

  // In a run of changed lines the new ones follow all the old, and then join the old side's hunk.
  Side old_;
  Side new_;
  bool in_hunk_ = false;

  Backlog unchanged_;  // The latest lines that are in no hunk yet, and the start of the next.
  std::deque<std::uint64_t> line_sizes_;
  std::uint64_t started_ = 0;  // The size of that start.
};

}  // namespace pawl::cli
