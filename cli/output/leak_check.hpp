// Says so when a secret may get through in an encoding that cannot be told from its bytes.
#pragma once

#include <cstddef>
#include <optional>
#include <pawl/stream.hpp>
#include <string>
#include <string_view>

#include "output/output.hpp"
#include "text/edits.hpp"

namespace pawl::cli {

/// Watches a file's own bytes on their way to the next sink. Warns once at most.
class LeakCheck final : public EditSink {
 public:
  /// `name` must outlive this. A file that `is_from_tree` may be binary without a warning.
  LeakCheck(const std::string& name, bool is_from_tree, Output& output, EditSink& next)
      : name_(name), is_from_tree_(is_from_tree), output_(output), next_(next) {}

  /// Looks for text that is UTF-8 if the secrets are not, or the other way round.
  void compare_with(bool secrets_are_utf8) { secrets_are_utf8_ = secrets_are_utf8; }

  /// Looks for spellings that are too doubtful to mask, in text that seems to change its width.
  void look_for(const PatternSet& spellings, bool is_decoded);

  /// The encoding that the text seems to have, for a warning to name.
  void suggest(std::optional<std::string_view> encoding) { likely_encoding_ = encoding; }

  /// This, unless there is nothing to check.
  EditSink& sink() { return secrets_are_utf8_ || spellings_ ? *this : next_; }

  void keep(std::string_view bytes) override;
  void change(std::string_view removed, std::string_view added) override;

  /// Gives the warning, if one is due. Between two reads, it is least likely to split a line.
  void report();

  /// Returns whether there has been a warning.
  bool finish();

 private:
  void check_utf8(std::string_view bytes, bool is_last = false);
  void check_width(std::string_view bytes);
  void judge_spellings();
  void warn(const std::string& cause);

  const std::string& name_;
  bool is_from_tree_;
  Output& output_;
  EditSink& next_;
  std::optional<std::string_view> likely_encoding_;
  std::string due_;
  bool has_warned_ = false;
  bool has_nul_ = false;

  std::optional<bool> secrets_are_utf8_;
  std::string unfinished_;

  std::optional<Stream> spellings_;
  bool is_decoded_ = false;
  bool met_spelling_ = false;
  bool met_narrow_words_ = false;
  std::size_t ascii_run_ = 0;
  char last_ = '\0';
};

}  // namespace pawl::cli
