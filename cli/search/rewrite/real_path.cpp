// realpath() looks up every prefix of a path from the root, which is quadratic in its depth, and it
// refuses long paths. This goes down one folder at a time, and skips what the last path shared.
#include "search/rewrite/real_path.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <filesystem>
#include <string_view>
#include <system_error>
#include <utility>

#include "input/place.hpp"
#include "system/file_system.hpp"

namespace pawl::cli {
namespace {

/// The real path of the last file's folder. A deep one stays open, as a shortcut to its neighbours.
struct LastFolder {
  std::string path = "/";
  Descriptor open;
};

/// An absolute path with no symlink, `.` or `..` in it, and a slash after each name.
class RealPath {
 public:
  /// The names in `last` need no second look.
  explicit RealPath(const LastFolder& last) : known_(last.path), known_folder_(last.open.get()) {}

  [[nodiscard]] const std::string& text() const { return text_; }

  /// For a path that ends in a file.
  LastFolder take_folder() {
    constexpr std::size_t shortest_kept = 256;
    return {text_.substr(0, parent_size()),
            text_.size() < shortest_kept ? Descriptor() : std::move(parent_)};
  }

  /// Returns false if the way is barred.
  bool follow(std::string_view path) {
    if (path.starts_with('/')) cut_to(1);
    while (!path.empty()) {
      const std::string_view name = path.substr(0, path.find('/'));
      path.remove_prefix(std::min(name.size() + 1, path.size()));
      if (name == "..") {
        cut_to(parent_size());
      } else if (!name.empty() && name != "." && !enter(name)) {
        return false;
      }
    }
    return true;
  }

 private:
  bool follow_link(std::string_view target) {
    constexpr int most_nested = 40;  // As many as Linux follows.
    if (++nested_links_ > most_nested || !follow(target)) return false;
    --nested_links_;
    return true;
  }

  [[nodiscard]] std::size_t parent_size() const {
    return text_.size() == 1 ? 1 : text_.rfind('/', text_.size() - 2) + 1;
  }

  /// From the last folder or from the root, whichever is nearer.
  [[nodiscard]] Descriptor open_here() const {
    const bool is_near = known_folder_ >= 0 && known_.size() - shared_ < shared_;
    std::string way = is_near ? "" : "/";
    for (const char byte : is_near ? known_.substr(shared_) : "") way += byte == '/' ? "../" : "";
    way.append(text_, is_near ? shared_ : 1).append(1, '.');
    const Place place(is_near ? known_folder_ : AT_FDCWD, way.c_str());
    return open_folder(place.folder(), place.name());
  }

  void cut_to(std::size_t size) {
    text_.resize(size);
    shared_ = std::min(shared_, size);
    folder_ = Descriptor();
  }

  bool enter(std::string_view name) {
    const std::string_view ahead = known_.substr(shared_);
    if (shared_ == text_.size() && ahead.starts_with(name) &&
        ahead.substr(name.size()).starts_with('/')) {
      shared_ = text_.append(name).append(1, '/').size();
      folder_ = Descriptor();
      return true;
    }
    if (!folder_.is_open()) folder_ = open_here();
    const std::string entry(name);
    std::array<char, PATH_MAX> room;
    const ssize_t size = ::readlinkat(folder_.get(), entry.c_str(), room.data(), room.size());
    if (size < 0 && errno != EINVAL) return false;
    if (size >= 0) return follow_link({room.data(), static_cast<std::size_t>(size)});
    text_.append(name).append(1, '/');
    parent_ = std::move(folder_);
    folder_ = open_folder(parent_.get(), entry);
    return true;
  }

  std::string_view known_;
  int known_folder_;
  std::string text_ = "/";
  std::size_t shared_ = 1;  // The size of the start that text_ has in common with known_.
  Descriptor folder_;       // The folder at text_, if it is open.
  Descriptor parent_;       // The folder that holds the last name that was looked up.
  int nested_links_ = 0;
};

}  // namespace

std::string path_for_diff(const std::string& path) {
  thread_local LastFolder last;
  std::error_code error;
  std::string home = std::filesystem::current_path(error).string();
  if (!home.ends_with('/')) home += '/';
  RealPath real(last);
  if (!error && real.follow(home) && real.follow(path)) {
    last = real.take_folder();
    const std::string& text = real.text();
    if (text.starts_with(home)) return text.substr(home.size(), text.size() - home.size() - 1);
  }
  return std::filesystem::path(path).lexically_normal().string();
}

}  // namespace pawl::cli
