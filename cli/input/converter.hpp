// An iconv descriptor that closes itself.
#pragma once

#include <iconv.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "input/gb18030.hpp"

namespace pawl::cli {

class Converter {
 public:
  enum class Stop { input_used, room_full, unfinished_input, invalid_input };

  static bool exists(const std::string& from, const std::string& to) {
    iconv_t handle = iconv_open(to.c_str(), from.c_str());
    return is_open(handle) && iconv_close(handle) == 0;
  }

  Converter(const std::string& from, const std::string& to)
      : handle_(iconv_open(to.c_str(), from.c_str())) {
    if (!is_open(handle_)) {
      throw std::runtime_error("this system's iconv cannot convert " + from + " to " + to);
    }
    if (from.find("18030") != std::string::npos) {
      std::string text(gb18030::misread_sample.size(), '\0');
      std::string_view sample = gb18030::sample;
      std::span<char> room = text;
      convert(sample, room);
      misreads_gb18030_ = text == gb18030::misread_sample;
    }
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Removes what it read from `input`, and what it wrote from `room`.
  Stop convert(std::string_view& input, std::span<char>& room) {
    if (input.empty()) return Stop::input_used;
    char* next = const_cast<char*>(input.data());
    std::size_t left = input.size();
    const Stop stop = run(&next, &left, room);
    input = {next, left};
    return stop;
  }

  /// Writes what is held back, and returns to the initial state.
  Stop finish(std::span<char>& room) { return run(nullptr, nullptr, room); }

  /// Whether some character has been written as another, as musl writes * for one that it lacks.
  /// iconv tells only of a call that used all its input.
  [[nodiscard]] bool substituted() const { return substituted_; }

 private:
  static bool is_open(iconv_t handle) { return reinterpret_cast<std::intptr_t>(handle) != -1; }

  Stop run(char** input, std::size_t* input_left, std::span<char>& room) {
    char* next = room.data();
    std::size_t left = room.size();
    const std::size_t status = iconv(handle_, input, input_left, &next, &left);
    if (misreads_gb18030_) gb18030::mend({room.data(), next});
    room = {next, left};
    if (status != static_cast<std::size_t>(-1)) {
      substituted_ |= status > 0;
      return Stop::input_used;
    }
    if (errno == E2BIG) return Stop::room_full;
    return errno == EINVAL ? Stop::unfinished_input : Stop::invalid_input;
  }

  iconv_t handle_;
  bool substituted_ = false;
  bool misreads_gb18030_ = false;
};

}  // namespace pawl::cli
