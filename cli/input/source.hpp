// Where bytes come from: a file, or a stage that transforms another source.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "system/buffer.hpp"

namespace pawl::cli {

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Like read(2): gives what has arrived, at least one byte, or 0 at the end. `room` is not empty.
  /// Throws std::runtime_error.
  virtual std::size_t read(std::span<char> room) = 0;

  /// Passes over `count` bytes, or all that are left, if that can be done without reading them.
  virtual bool skip(std::uint64_t /*count*/) { return false; }

  /// Once read() has given 0, goes on to the plain bytes that follow compressed data, if there are
  /// any and they have been kept apart.
  virtual bool resume() { return false; }

  /// Takes, from a later stage, something to tell the user about this data that is not an error.
  virtual void note(const std::string& /*text*/) {}
};

/// Reads a descriptor that it does not own.
class FileSource final : public Source {
 public:
  /// With a `position`, reads from there and leaves the descriptor's own position alone.
  explicit FileSource(int fd, std::optional<std::uint64_t> position = std::nullopt)
      : fd_(fd), position_(position) {}

  std::size_t read(std::span<char> room) override;
  bool skip(std::uint64_t count) override;

 private:
  int fd_;
  std::optional<std::uint64_t> position_;
  bool ended_ = false;  // A terminal reports its end only once.
};

/// Lets the start of a source be inspected before it is read.
class Lookahead final : public Source {
 public:
  explicit Lookahead(std::unique_ptr<Source> inner, std::string_view already_read = {})
      : inner_(std::move(inner)) {
    held_.append(already_read);
  }

  [[nodiscard]] std::string_view held() const { return held_.view().substr(dropped_); }

  /// Adds up to `count` bytes to those held. False at the end, and at a fault that must wait until
  /// those held have been read.
  bool hold_more(std::size_t count = 4096);

  void drop(std::size_t count) { dropped_ += count; }

  std::size_t read(std::span<char> room) override;
  bool skip(std::uint64_t count) override;
  bool resume() override {
    drop(held().size());
    return inner_->resume();
  }
  void note(const std::string& text) override { inner_->note(text); }

 private:
  std::unique_ptr<Source> inner_;
  std::exception_ptr fault_;
  Buffer held_;
  std::size_t dropped_ = 0;
};

inline constexpr std::size_t cache_line_size = 64;

/// The kernel copies fastest to the start of a cache line, so a big read should go this much
/// further.
inline std::size_t distance_to_cache_line(const char* address) {
  return -reinterpret_cast<std::uintptr_t>(address) % cache_line_size;
}

/// True if `bytes` stops short of `signature`, and agrees with it so far.
inline bool may_become(std::string_view bytes, std::string_view signature) {
  return bytes.size() < signature.size() && signature.starts_with(bytes);
}

}  // namespace pawl::cli
