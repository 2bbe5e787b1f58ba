// Takes a bounded amount from the command's decoding layer, and tidies its line ends.
#include "text_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <span>
#include <stdexcept>

#include "input/text_input.hpp"
#include "system/descriptor.hpp"
#include "text/utf8.hpp"

namespace pawl::explain {
namespace {

struct InvalidUtf8 : std::runtime_error {
  using std::runtime_error::runtime_error;
};

constexpr const char* encoding_advice = "; name the file's encoding with --encoding";

/// At most `size` bytes of UTF-8, so that a huge or endless input is refused at once.
std::string read_start(int fd, const cli::InputFormat& format, std::size_t size) {
  cli::TextInput input(fd, "", format, false);
  std::string text(size, '\0');
  std::span<char> room(text);
  while (!room.empty()) {
    const std::size_t count = input.read(room);
    if (count == 0) break;
    room = room.subspan(count);
  }
  text.resize(size - room.size());
  if (input.met_invalid_input()) {
    throw std::runtime_error("the text is not valid " + input.encoding().name);
  }
  if (!format.encoding && input.mark().empty()) {
    if (const auto wide = cli::guess_wide_encoding(text)) {
      throw std::runtime_error("the text looks like " + std::string(*wide) + encoding_advice);
    }
  }
  return text;
}

void tidy_line_ends(std::string& text, const std::string& pattern) {
  if (pattern.find('\r') != std::string::npos) return;
  for (auto at = text.find("\r\n"); at != std::string::npos; at = text.find("\r\n", at + 1)) {
    text.erase(at, 1);
  }
  if (text.ends_with('\n') && !pattern.ends_with('\n')) text.pop_back();
}

}  // namespace

std::u32string decode(std::string_view utf8, std::size_t limit, const std::string& name) {
  std::u32string characters;
  while (!utf8.empty()) {
    if (characters.size() == limit) {
      throw std::runtime_error(name + " is too long to explain: the limit is " +
                               std::to_string(limit) + " characters");
    }
    const auto [character, size] = cli::first_character(utf8);
    if (size == 0) {
      std::array<char, 3> byte{};
      std::snprintf(byte.data(), byte.size(), "%02X", static_cast<unsigned char>(utf8.front()));
      throw InvalidUtf8(name + " is not valid UTF-8: byte 0x" + byte.data() + " at character " +
                        std::to_string(characters.size()));
    }
    characters += character;
    utf8.remove_prefix(size);
  }
  return characters;
}

std::u32string read_text_file(const Request& request, std::size_t limit) {
  cli::InputFormat format;
  if (!request.encoding.empty()) format.encoding = cli::Encoding::named(request.encoding);
  const bool piped = *request.file == "-";
  const std::string prefix = (piped ? "(standard input)" : *request.file) + ": ";
  try {
    const cli::Descriptor file(piped ? -1 : ::open(request.file->c_str(), O_RDONLY | O_CLOEXEC));
    if (!piped && !file.is_open()) cli::throw_errno();
    // Four bytes is the longest character; the rest is room for a line end and one too many.
    std::string text = read_start(piped ? STDIN_FILENO : file.get(), format, 4 * (limit + 2));
    tidy_line_ends(text, request.pattern.value_or(""));
    return decode(text, limit, "the text");
  } catch (const InvalidUtf8& error) {
    throw std::runtime_error(prefix + error.what() + encoding_advice);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(prefix + error.what());
  }
}

}  // namespace pawl::explain
