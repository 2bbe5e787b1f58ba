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

namespace pawl::cli {

class Converter {
 public:
  enum class Stop { input_used, room_full, unfinished_input, invalid_input };

  Converter(const std::string& from, const std::string& to)
      : handle_(iconv_open(to.c_str(), from.c_str())) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
      throw std::runtime_error("unknown encoding '" + (from == "UTF-8" ? to : from) +
                               "'; 'iconv -l' lists the names");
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

 private:
  Stop run(char** input, std::size_t* input_left, std::span<char>& room) {
    char* next = room.data();
    std::size_t left = room.size();
    const std::size_t status = iconv(handle_, input, input_left, &next, &left);
    room = {next, left};
    if (status != static_cast<std::size_t>(-1)) return Stop::input_used;
    if (errno == E2BIG) return Stop::room_full;
    return errno == EINVAL ? Stop::unfinished_input : Stop::invalid_input;
  }

  iconv_t handle_;
};

}  // namespace pawl::cli
