// A pipe or device does not tell its size, so a big file waits on disk until it is known to fit.
#include "options/pattern_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "input/text_input.hpp"
#include "system/descriptor.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {
namespace {

/// Collects bytes: the first 8 MiB in memory, and the rest in a file without a name.
class Spool {
 public:
  void append(std::string_view bytes) {
    constexpr std::size_t memory_limit = std::size_t{8} << 20;
    if (size_ <= memory_limit && size_ + bytes.size() > memory_limit) open_overflow();
    size_ += bytes.size();
    if (overflow_.is_open()) return overflow_.write_all(bytes, "cannot write a temporary file");
    text_.append(bytes);
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  std::string take() {
    std::size_t filled = text_.size();
    text_.resize(size_);
    FileSource overflow(overflow_.get(), 0);
    while (filled < size_) {
      const std::size_t count = overflow.read({text_.data() + filled, size_ - filled});
      if (count == 0) throw std::runtime_error("a temporary file was cut short");
      filled += count;
    }
    return std::move(text_);
  }

 private:
  /// Where no file can be made, memory has to do.
  void open_overflow() {
    const char* const folder = std::getenv("TMPDIR");
    std::string name = folder != nullptr && *folder != '\0' ? folder : "/tmp";
    name += "/pawl-XXXXXX";
    overflow_ = Descriptor(::mkostemp(name.data(), O_CLOEXEC));
    if (overflow_.is_open()) ::unlink(name.c_str());
  }

  std::string text_;
  Descriptor overflow_;
  std::size_t size_ = 0;
};

PatternFile read_patterns(const std::string& path, bool is_list, bool exact_bytes) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file.is_open() || ::fstat(file.get(), &status) != 0) throw_errno();
  if (S_ISREG(status.st_mode)) {
    const auto size = static_cast<std::uint64_t>(status.st_size);
    check_pattern_limits(is_list ? 0 : size, size);
  }

  InputFormat format;
  format.exact_bytes = exact_bytes;
  TextInput input(file.get(), {}, format, false);
  Spool spool;
  std::size_t line_start = 0;
  std::size_t lines = 0;
  std::array<char, std::size_t{64} << 10> buffer;
  while (const std::size_t count = input.read(buffer)) {
    const std::string_view block(buffer.data(), count);
    if (is_list && block.find('\n') != std::string_view::npos) {
      line_start = spool.size() + block.rfind('\n') + 1;
      lines += static_cast<std::size_t>(std::ranges::count(block, '\n'));
      if (lines > 100'000'000)
        throw std::runtime_error("the list is over the limit of 100 million lines");
    }
    check_pattern_limits(spool.size() + count - line_start, spool.size() + count);
    spool.append(block);
  }
  return {spool.take(), !input.mark().empty(), FileId::of(status)};
}

}  // namespace

PatternFile read_pattern_list(const std::string& path, bool exact_bytes) {
  return read_patterns(path, true, exact_bytes);
}

PatternFile read_whole_pattern(const std::string& path) { return read_patterns(path, false, true); }

}  // namespace pawl::cli
