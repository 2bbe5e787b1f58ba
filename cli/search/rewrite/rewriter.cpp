// Splices the replacement into the file's own bytes. The library's filters write out the text that
// they search, but here that may be a decoded or case-folded copy.
#include "search/rewrite/rewriter.hpp"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

#include "output/replacement_file.hpp"
#include "search/occurrences/occurrence_patterns.hpp"
#include "search/occurrences/occurrence_scanner.hpp"

namespace pawl::cli {
namespace {

/// Writes a text to `Sink` in the encoding that it was read from, with stretches of it replaced.
template <class Sink>
class Splicer {
 public:
  Splicer(TextInput& text, const OccurrenceScanner& scanner, std::string replacement, Sink& sink)
      : text_(text), scanner_(scanner), replacement_(std::move(replacement)), sink_(sink) {
    if (text.is_decoded()) {
      // This also refuses, before anything is written, a replacement that the encoding lacks.
      std::string encoded = encode_all(replacement_, text.encoding());
      if (text.encoding().kind == Encoding::Kind::shifting) {
        encoder_.emplace(text.encoding());
      } else {
        replacement_ = std::move(encoded);
      }
    }
    sink_.write(text.mark());
  }

  /// Matches come by offset. One that shares a byte with the last only widens it.
  void replace(const Match& match) {
    if (match.offset >= done_) {
      keep_up_to(match.offset);
      write(replacement_);
    }
    done_ = std::max(done_, match.offset + match.length);
    if (text_.is_decoded()) text_.original_up_to(done_);
  }

  void keep_up_to(std::uint64_t end) {
    if (end <= done_) return;
    const std::string_view kept = scanner_.text(done_, end);
    const std::string_view original = text_.is_decoded() ? text_.original_up_to(end) : kept;
    write(encoder_ ? kept : original);
    done_ = end;
  }

  void finish() {
    if (!encoder_) return;
    encoded_.clear();
    encoder_->finish(encoded_);
    sink_.write(encoded_);
  }

 private:
  void write(std::string_view bytes) {
    if (!encoder_) return sink_.write(bytes);
    if (text_.met_invalid_input()) {
      throw std::runtime_error("cannot be rewritten: it is not valid " + text_.encoding().name);
    }
    encoded_.clear();
    encoder_->encode(bytes, encoded_);
    sink_.write(encoded_);
  }

  TextInput& text_;
  const OccurrenceScanner& scanner_;
  std::string replacement_;
  Sink& sink_;
  std::uint64_t done_ = 0;  // The text before this has been written or replaced.

  // Bytes cut out of a shifting encoding change the meaning of the rest, so it is encoded anew.
  std::optional<Encoder> encoder_;
  std::string encoded_;
};

std::string real_path(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> resolved(::realpath(path.c_str(), nullptr),
                                                        std::free);
  if (!resolved) throw_errno();
  return resolved.get();
}

class Rewriter final : public FileSearch {
 public:
  Rewriter(const SearchSettings& options, const PatternList& patterns)
      : options_(options),
        replacement_(options.replace ? *options.replace : *options.redact),
        patterns_(options, patterns, options.redact ? Overlap::yes : Overlap::no) {}

  void search(const Input& input, Worker& worker, std::uint64_t& found) const override {
    if (options_.in_place) {
      rewrite_in_place(input, worker, found);
    } else {
      TextInput text(input.fd(), {}, patterns_.format(), true);
      rewrite(input, text, worker.output(), worker, found);
    }
    if (found == 0) patterns_.explain_miss(input, worker.output());
  }

 private:
  template <class Sink>
  void rewrite(const Input& input, TextInput& text, Sink& sink, Worker& worker,
               std::uint64_t& found) const {
    OccurrenceScanner scanner(patterns_.choose(text).finder, text, block_size(), 0,
                              OccurrenceScanner::Order::covering);
    Splicer splicer(text, scanner, replacement_for(text), sink);
    const auto on_match = [&](const Match& match) {
      splicer.replace(match);
      ++found;
      return true;
    };
    for (bool more = true; more;) {
      const std::uint64_t read_before = scanner.bytes_read();
      more = scanner.advance(on_match);
      splicer.keep_up_to(scanner.settled());
      worker.progress().add_bytes(scanner.bytes_read() - read_before);
      if (more) flush_before_reading(input, worker.output());
    }
    splicer.finish();
  }

  std::string replacement_for(TextInput& text) const {
    const bool adapts = patterns_.adapts_line_ends() &&
                        replacement_.find('\n') != std::string::npos &&
                        replacement_.find('\r') == std::string::npos;
    return adapts && line_ends_of(text.head()) == LineEnds::crlf ? with_crlf(replacement_)
                                                                 : replacement_;
  }

  void rewrite_in_place(const Input& input, Worker& worker, std::uint64_t& found) const {
    if (!S_ISREG(input.status().st_mode) || input.origin() == Input::Origin::standard_input) {
      throw std::runtime_error("--in-place rewrites only regular files, given by name");
    }
    if (!has_match(input)) return;
    const std::string path = real_path(input.name());
    if (!claim(path)) {
      found = 1;
      return;
    }
    TextInput text(std::make_unique<FileSource>(input.fd(), 0), {}, patterns_.format(), true);
    ReplacementFile replacement(path, input.fd(), input.status());
    rewrite(input, text, replacement, worker, found);
    replacement.commit();
    if (input.status().st_nlink > 1 && !options_.no_messages) {
      worker.output().warn(input.name() +
                           ": rewritten, but its other hard links keep the old text");
    }
  }

  [[nodiscard]] bool has_match(const Input& input) const {
    TextInput text(std::make_unique<FileSource>(input.fd(), 0), {}, patterns_.format(), false);
    return holds_any(text, patterns_.choose(text).finder, block_size());
  }

  /// A file that is named twice, or also through a symlink, is rewritten once.
  bool claim(const std::string& path) const {
    const std::lock_guard lock(mutex_);
    return claimed_.insert(path).second;
  }

  const SearchSettings& options_;
  std::string replacement_;
  OccurrencePatterns patterns_;
  mutable std::mutex mutex_;
  mutable std::set<std::string> claimed_;
};

}  // namespace

std::unique_ptr<FileSearch> make_rewriter(const SearchSettings& options,
                                          const PatternList& patterns) {
  return std::make_unique<Rewriter>(options, patterns);
}

}  // namespace pawl::cli
