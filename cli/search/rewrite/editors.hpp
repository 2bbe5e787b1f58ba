// The two ways to rewrite. In both the library says where, and a Splicer does it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/pattern_set.hpp>
#include <pawl/redactor.hpp>
#include <pawl/stream.hpp>
#include <string_view>
#include <utility>

#include "input/splicer.hpp"
#include "text/marks.hpp"
#include "text/pattern_list.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {

class Replacing {
 public:
  /// So many neighbours in `set` share each entry of `list`. An entry's origin is the index of its
  /// replacement, unless `one_for_all`. Only the first `limit` occurrences are replaced.
  Replacing(const PatternSet& set, std::size_t sharing, const PatternList& list, bool one_for_all,
            std::uint64_t limit, Splicer& splicer)
      : stream_(set, Overlap::no),
        sharing_(sharing),
        list_(list),
        given_(list.as_given().size()),
        one_for_all_(one_for_all),
        limit_(limit),
        splicer_(splicer) {}

  void feed(std::string_view chunk) {
    stream_.feed(chunk, [this](const Match& match) { meet(match); });
    if (respelled_ && !is_open(next_character())) settle_respelled();
    splicer_.keep_up_to(respelled_ ? respelled_->offset
                                   : splicer_.bytes_read() - stream_.pending());
  }

  /// Returns the number of occurrences.
  std::uint64_t finish() {
    stream_.finish([this](const Match& match) { meet(match); });
    if (respelled_) settle_respelled();
    return count_;
  }

 private:
  static bool is_open(std::string_view next) { return unfinished_tail(next) == next.size(); }

  void meet(Match match) {
    if (respelled_) settle_respelled();
    if (sharing_ > 1) match.pattern /= sharing_;
    if (match.pattern < given_) return replace(match);
    match.pattern = list_.origin(match.pattern);
    respelled_ = match;
  }

  [[nodiscard]] std::string_view next_character() const {
    return splicer_.held_from(respelled_->offset + respelled_->length).substr(0, 4);
  }

  // Decomposed, the letter ê is also the start of ế.
  void settle_respelled() {
    if (!continues_letter(next_character())) replace(*respelled_);
    respelled_.reset();
  }

  void replace(const Match& match) {
    if (count_ == limit_) return;
    splicer_.keep_up_to(match.offset);
    splicer_.replace_up_to(match.offset + match.length, one_for_all_ ? 0 : match.pattern);
    ++count_;
  }

  Stream stream_;
  std::size_t sharing_;
  const PatternList& list_;
  std::size_t given_;
  bool one_for_all_;
  std::uint64_t limit_;
  Splicer& splicer_;
  std::optional<Match> respelled_;  // Of another normal form. It waits for the next character.
  std::uint64_t count_ = 0;
};

/// `Target` has keep_up_to, remove_up_to, replace_up_to and bytes_read, as Splicer has.
template <class Target>
class Redacting {
 public:
  Redacting(const PatternSet& set, Target& target) : redactor_(set), target_(target) {}

  void feed(std::string_view chunk) {
    redactor_.feed(chunk, [this](std::string_view piece) { follow(piece); });
    drop_up_to(origin_ + redactor_.position());
  }

  /// Returns the number of masks so far. Text that is fed after this is searched apart.
  std::uint64_t finish() {
    redactor_.finish([this](std::string_view piece) { follow(piece); });
    origin_ = target_.bytes_read();
    drop_up_to(origin_);
    masks_seen_ = 0;
    return count_;
  }

 private:
  void follow(std::string_view piece) {
    const std::uint64_t start = origin_ + redactor_.position();
    drop_up_to(start);
    if (redactor_.masks() == masks_seen_) return target_.keep_up_to(start + piece.size());
    is_mask_due_ = true;
    ++masks_seen_;
    ++count_;
  }

  // A mask goes with the text that it stands for, so that a sink can see if they are the same.
  void drop_up_to(std::uint64_t end) {
    if (std::exchange(is_mask_due_, false)) return target_.replace_up_to(end, 0);
    target_.remove_up_to(end);
  }

  Redactor redactor_;
  Target& target_;
  std::uint64_t origin_ = 0;  // Where the redactor's text starts in the target's.
  std::uint64_t masks_seen_ = 0;
  bool is_mask_due_ = false;
  std::uint64_t count_ = 0;
};

}  // namespace pawl::cli
