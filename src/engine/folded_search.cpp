#include "engine/folded_search.hpp"

#include <algorithm>

#include "base/paths.hpp"
#include "base/tuning.hpp"
#include "engine/scanner.hpp"

namespace pawl::detail {

void FoldedSearch::assign(const FoldedSearch& other) noexcept {
  text_.assign(other.text_);
  progress_ = other.progress_;
  controller_ = other.controller_;
  first_start_ = other.first_start_;
  for (std::uint64_t at = progress_.from; progress_.uses_ring && at < progress_.position; ++at) {
    const auto index = static_cast<std::size_t>(at & (ring_.size() - 1));
    ring_[index] = other.ring_[index];
  }
}

void FoldedSearch::start(std::string_view text, std::size_t from, bool may_stop) noexcept {
  progress_.may_stop = may_stop;
  // Pieces start short and grow, so a search that stops early has paid for little more.
  if (may_stop) piece_size_ = 128;
  anchored_ = parts_.anchored != nullptr;
  read_ = from;
  if (!anchored_) fold_from({text, 0, true}, from);
}

void FoldedSearch::start_stream(std::string_view before) noexcept {
  progress_ = {};
  controller_ = {};
  piece_size_ = Folding::piece_size;
  const std::size_t whole = before.size() - unicode::cut_size(before);
  const std::size_t start = FoldedText::context_start(*parts_.folding, before, whole);
  text_.restart(start);
  text_.append(before.substr(start), before.size(), false);
  first_start_ = before.size();
  anchored_ = ended_ = false;
}

/// Starts folding afresh, for the matches that start at `at` or later.
void FoldedSearch::fold_from(const Chunk& chunk, std::size_t at) noexcept {
  progress_ = {.done = {}, .may_stop = progress_.may_stop, .controller = {}, .kmp = {}};
  read_ = FoldedText::context_start(*parts_.folding, chunk.bytes, at);
  text_.restart(chunk.offset + read_);
  first_start_ = chunk.offset + at;
  anchored_ = unscanned_ = ended_ = false;
}

std::uint64_t FoldedSearch::first_position() const noexcept {
  return std::max(progress_.from, parts_.matcher->earliest(progress_));
}

/// The offset of the first unit that starts at a position or after it.
std::uint64_t FoldedSearch::offset_from(std::uint64_t position) const noexcept {
  return text_.start_at(text_.unit_end(position));
}

void FoldedSearch::fold_piece(const Chunk& chunk) noexcept {
  note_path(Path::folding);
  const std::string_view rest = chunk.bytes.substr(read_);
  // The last byte tells whether a run of spaces goes on.
  const std::uint64_t end = text_.base() + text_.bytes().size();
  const std::uint64_t start = parts_.matcher->earliest(progress_);
  const std::uint64_t first_needed =
      start - std::min<std::uint64_t>(start, parts_.matcher->context);
  text_.make_room(std::min(first_needed, end - std::min<std::uint64_t>(end, 1)),
                  std::min(piece_size_, rest.size()));
  const std::size_t size = text_.append(rest, piece_size_, chunk.last);
  read_ += size;
  controller_.pass(size);
  piece_size_ = std::min(4 * piece_size_, Folding::piece_size);
  ended_ = chunk.last && size == rest.size();
  unscanned_ = true;
  ahead_.clear();
}

Window FoldedSearch::window() const noexcept {
  Window window = text_.window(parts_.matcher->earliest(progress_), !ended_);
  window.normalized = parts_.folding->normalizes();
  window.ring = ring_;
  if (parts_.ends_in_space && !ended_ && window.bytes.ends_with(' ')) window.bytes.remove_suffix(1);
  return window;
}

bool FoldedSearch::scan(Sink sink) {
  const Window seen = window();
  while (first_start_ != 0) {
    if (progress_.from >= seen.end()) return true;
    if (text_.start_at(progress_.from) >= first_start_) {
      first_start_ = 0;
    } else {
      progress_.skip_to(text_.unit_end(progress_.from + 1));
    }
  }
  const auto unfolded = [this](const Match& match) { return text_.unfolded(match); };
  if (const OnMatch* const on_match = sink.get<const OnMatch>()) {
    const auto pass_on = [&](const Match& match) { return (*on_match)(unfolded(match)); };
    const OnMatch callback = OnMatch::to(pass_on);
    return parts_.matcher->scan(seen, report_, progress_, ahead_, &callback);
  }
  MatchStore* const store = sink.get<MatchStore>();
  Match* const first = store != nullptr ? store->next : nullptr;
  const bool going = parts_.matcher->scan(seen, report_, progress_, ahead_, sink);
  if (store != nullptr) std::transform(first, store->next, first, unfolded);
  return going;
}

inline bool FoldedSearch::is_worth_anchoring(std::size_t bytes) const noexcept {
  return parts_.anchored != nullptr && !controller_.is_paused() &&
         bytes > parts_.max_match_length &&
         parts_.anchored->saving(bytes - parts_.max_match_length) >= tuning::case_handover_cost;
}

/// Hands over once all that is left to find starts inside the chunk, and none of it is reported.
void FoldedSearch::anchor_if_possible(const Chunk& chunk) noexcept {
  if (!is_worth_anchoring(chunk.bytes.size() - read_) || first_start_ != 0) return;
  const std::uint64_t position = first_position();
  if (progress_.walking || progress_.owes || progress_.done.end > position) return;
  const std::uint64_t start = offset_from(position);
  if (start < chunk.offset + 2 * Scanner::least_context) return;
  read_ = static_cast<std::size_t>(start - chunk.offset);
  anchored_ = true;
}

/// Returns false if the sink stopped it.
bool FoldedSearch::search(const Chunk& chunk, Sink sink) {
  while (true) {
    if (anchored_) {
      // What more text could change is left to the folded search, which can wait for it.
      const std::size_t end =
          chunk.bytes.size() - (chunk.last ? 0 : parts_.max_match_length + Scanner::least_context);
      if (!parts_.anchored->run(chunk.bytes, chunk.offset, read_, end, report_, controller_, sink,
                                match_end_)) {
        return false;
      }
      if (read_ >= chunk.bytes.size()) return true;
      if (controller_.has_lost()) controller_.give_up();
      fold_from(chunk, read_);
    }
    if (unscanned_) {
      if (!scan(sink)) return false;
      unscanned_ = false;
      anchor_if_possible(chunk);
      if (anchored_) continue;
    }
    if (read_ == chunk.bytes.size() && (ended_ || !chunk.last)) return true;
    fold_piece(chunk);
  }
}

std::size_t FoldedSearch::feed(std::string_view chunk, std::uint64_t offset, bool last, Sink sink) {
  const FoldedText::Checkpoint before = text_.checkpoint();
  // A chunk starts with a short piece if most of it may not have to be folded.
  piece_size_ = progress_.may_stop                 ? 32
                : is_worth_anchoring(chunk.size()) ? 256
                                                   : Folding::piece_size;
  read_ = 0;
  unscanned_ = progress_.may_stop;
  ahead_.clear();
  if (search({chunk, offset, last}, sink) || last) return chunk.size();
  return go_back_to_stop({chunk, offset, last}, before);
}

/// Unfolds what lies past the match that stopped the search, and returns the bytes consumed.
std::size_t FoldedSearch::go_back_to_stop(const Chunk& chunk,
                                          const FoldedText::Checkpoint& before) noexcept {
  progress_.may_stop = true;
  if (anchored_) {
    const Chunk consumed = {chunk.bytes.substr(0, match_end_), chunk.offset, false};
    fold_from(consumed, read_);
    // No other match lies within this one, so there is none to report.
    const auto ignore = [](const Match& /*none*/) {};
    const OnMatch on_match = OnMatch::to(ignore);
    search(consumed, &on_match);
    return consumed.bytes.size();
  }
  const std::uint64_t position = text_.unit_end(progress_.position);
  if (text_.end_at(position) <= chunk.offset) {
    text_.go_back(before);
    return 0;
  }
  text_.go_back(position);
  return static_cast<std::size_t>(text_.end_at(position) - chunk.offset);
}

std::uint64_t FoldedSearch::settle() noexcept {
  if (first_start_ != 0) return std::max(first_start_, text_.start_at(progress_.from));
  return offset_from(parts_.matcher->settle(window(), report_, progress_));
}

std::uint64_t FoldedSearch::earliest() const noexcept {
  if (anchored_) return read_;
  return first_start_ != 0 ? first_start_ : offset_from(parts_.matcher->earliest(progress_));
}

}  // namespace pawl::detail
