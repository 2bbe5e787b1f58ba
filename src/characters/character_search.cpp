#include "characters/character_search.hpp"

#include <algorithm>
#include <array>
#include <new>

#include "work.hpp"

namespace pawl::detail {
namespace {

/// No character adds more to a node's depth: two marks and a letter.
constexpr std::uint32_t max_step = 2 + unicode::max_character_size;

void keep_cut(CharacterState& state, std::string_view bytes) noexcept {
  state.cut_size = static_cast<std::uint8_t>(bytes.copy(state.cut.data(), state.cut.size()));
}

bool follows_word(const Alphabet& alphabet, std::string_view text, std::size_t at) noexcept {
  return at != 0 && alphabet.read(text, alphabet.matching().character_start(text, at - 1)).is_word;
}

/// The offset that lies so many symbols before `at`, not counting the marks at `at` itself.
std::size_t offset_before(const Alphabet& alphabet, std::string_view text, std::size_t at,
                          std::uint32_t symbols) noexcept {
  for (std::uint32_t passed = 0; passed < symbols;) {
    count_work();
    at = alphabet.matching().character_start(text, at - 1);
    const Alphabet::Reading last = alphabet.read(text, at);
    passed += unicode::encoded_size(last.letter);
    if (!alphabet.matching().whole_words()) continue;
    if (!last.is_word) ++passed;
    if (!follows_word(alphabet, text, at)) ++passed;
  }
  return at;
}

}  // namespace

CharacterCursor CharacterSearch::stream_cursor(const CharacterAutomaton& automaton) {
  CharacterCursor cursor;
  while (cursor.trail.capacity() <= automaton.deepest + max_step) cursor.trail.grow();
  return cursor;
}

void CharacterSearch::restart(const CharacterAutomaton& automaton, CharacterCursor& cursor,
                              std::string_view before) noexcept {
  const std::size_t whole = before.size() - automaton.alphabet.matching().cut_size(before);
  cursor.state = {};
  CharacterSearch(automaton, Report::all, cursor).jump(before, whole);
  keep_cut(cursor.state, before.substr(whole));
  cursor.state.foreign = cursor.state.cut_size;
  cursor.trail.push(0, std::uint64_t{0} - cursor.state.foreign);
}

void CharacterSearch::jump(std::string_view text, std::size_t position) noexcept {
  if (position == 0) return;
  const std::size_t start = set_.alphabet.matching().character_start(text, position - 1);
  const Alphabet::Reading last = set_.alphabet.read(text, start);
  start_afresh(start + last.size, last.is_word);
}

inline void CharacterSearch::start_afresh(std::size_t position, bool after_word) noexcept {
  state_.position = position;
  state_.node = root;
  state_.owes_end = true;
  state_.owes_start = !after_word;
  trail_.push(0, offset());
}

std::size_t CharacterSearch::count(std::string_view text, std::size_t enough) noexcept {
  enough_ = enough;
  run(text, Ending::text);
  return total_;
}

std::size_t CharacterSearch::last_start(std::string_view text, Ending ending) noexcept {
  run(text, ending);
  if (total_ == 0) return npos;
  const std::uint32_t end_marks = set_.alphabet.matching().whole_words() ? 1 : 0;
  return offset_before(set_.alphabet, text, tallied_at_, set_.lengths[0] - end_marks);
}

void CharacterSearch::run(std::string_view text, Ending ending) {
  text_ = text;
  if (!report_owed() || !complete_cut(text, ending)) return;
  const Matching& matching = set_.alphabet.matching();
  const bool last = ending == Ending::text;
  const std::size_t cut = last ? 0 : matching.cut_size(text.substr(state_.position));
  if (!search(text.substr(0, text.size() - cut), ending)) return;
  if (last && matching.whole_words() && !read_end()) return;
  while (report_ == Report::leftmost && state_.node != root &&
         (last || set_.trie.is_leaf(state_.node))) {
    if (!fail(0)) return;
  }
  if (cut != 0) keep_cut(state_, text.substr(state_.position));
  state_.position = text.size();
}

/// Reads the character that the last chunk ended in, or its bytes as strays if it comes to none.
bool CharacterSearch::complete_cut(std::string_view text, Ending ending) {
  while (state_.cut_size != 0) {
    std::array<char, unicode::max_character_size> bytes{};
    const std::size_t held = state_.cut_size;
    std::copy_n(state_.cut.begin(), held, bytes.begin());
    const std::string_view joined(bytes.data(),
                                  held + text.copy(bytes.data() + held, bytes.size() - held));
    if (ending == Ending::chunk && unicode::cut_size(joined) == joined.size()) {
      keep_cut(state_, joined);
      state_.position = text.size();
      break;
    }
    Alphabet::Reading next = set_.alphabet.read(joined, 0);
    if (state_.foreign != 0) next.letter = no_letter;
    if (!read(next, std::min<std::size_t>(held, next.size))) return false;
  }
  return true;
}

bool CharacterSearch::search(std::string_view text, Ending ending) {
  if (state_.position >= text.size()) return true;
  // The skip starts here, so a node that began earlier has to run its course.
  const std::size_t origin = state_.position;
  CharacterCandidates candidates(set_.skip, set_.alphabet, text, origin, ending);
  std::size_t candidate = npos;
  std::size_t attempted_to = 0;  // No byte is read by two attempts.
  // With marks, a word that starts a longer one is already a leaf.
  const bool lengthens = report_ == Report::leftmost && !set_.alphabet.matching().whole_words();
  while (state_.position < text.size()) {
    const std::uint32_t depth = set_.trie.depth[state_.node];
    const std::size_t spelled = depth == 0 ? 0 : trail_.back(0) - trail_.back(depth);
    if (depth < trail_.capacity() && spelled <= state_.position - origin) {
      const std::size_t start = state_.position - spelled;
      if (candidate == npos || candidate < start) candidate = candidates.next(start, total_);
      if (candidate > state_.position) jump(text, candidate);
    }
    while (state_.node == root && state_.position == candidate && candidate >= attempted_to &&
           candidate < text.size()) {
      Attempt walk = attempt_here(text);
      attempted_to = walk.end;
      const bool settled = walk.node == no_node || is_lone_match(walk.node) ||
                           (lengthens && lengthen(set_, text, walk, attempted_to));
      if (!settled) break;
      if (walk.node != no_node && !take_lone(walk)) return false;
      candidate = candidates.next(std::max(state_.position, candidate + 1), total_);
      if (candidate > state_.position) jump(text, candidate);
    }
    if (state_.position == text.size()) break;
    if (!read(set_.alphabet.read(text, state_.position), 0)) return false;
  }
  return true;
}

inline Attempt CharacterSearch::attempt_here(std::string_view text) const noexcept {
  if (!set_.alphabet.matching().whole_words()) return attempt<false>(set_, text, state_.position);
  if (state_.owes_start) return attempt<true>(set_, text, state_.position);
  return {no_node, state_.position, true};
}

/// Whether the automaton, coming to this node, would report its pattern alone and start afresh.
inline bool CharacterSearch::is_lone_match(Node node) const noexcept {
  return set_.trie.is_leaf(node) &&
         (report_ == Report::leftmost || report_ == Report::first_to_end ||
          (set_.suffixes.failure[node] == root &&
           set_.suffixes.ending[set_.suffixes.longest[node]] == 1));
}

inline bool CharacterSearch::take_lone(const Attempt& walk) {
  const Match match = {offset(), walk.end - state_.position, set_.suffixes.longest[walk.node]};
  start_afresh(walk.end, walk.after_word);
  return tally(1) && (!on_match_ || (*on_match_)(match));
}

/// Reads the marks before a character, and then it. The first `cut_bytes` of it are in the cursor.
/// After a stop, the same call takes up where this one left off.
inline bool CharacterSearch::read(const Alphabet::Reading& next, std::size_t cut_bytes) {
  if (on_match_ && set_.trie.depth[state_.node] + max_step >= trail_.capacity()) grow_trail();
  if (set_.alphabet.matching().whole_words()) {
    if (!next.is_word && !read_end()) return false;
    if (state_.owes_start && !follow(may_start, 0)) return false;
    state_.owes_start = false;
  }
  if (!follow(next.letter, next.size)) return false;
  state_.position += next.size - cut_bytes;
  if (cut_bytes != 0) {
    state_.cut = {state_.cut[1], state_.cut[2], 0};  // Of use only if one stray byte was read.
    state_.cut_size = static_cast<std::uint8_t>(state_.cut_size - cut_bytes);
    state_.foreign = static_cast<std::uint8_t>(state_.foreign -
                                               std::min<std::size_t>(state_.foreign, cut_bytes));
  }
  state_.owes_end = true;
  state_.owes_start = !next.is_word;
  return report_ending();
}

/// A stream's trail never fills, and a whole text can be read back, so no search has to fail.
void CharacterSearch::grow_trail() noexcept {
  try {
    if (state_.trail_may_grow) trail_.grow();
  } catch (const std::bad_alloc&) {
    state_.trail_may_grow = false;
  }
}

inline bool CharacterSearch::read_end() {
  if (!state_.owes_end) return true;
  if (!follow(may_end, 0)) return false;
  state_.owes_end = false;
  return report_ending();
}

/// Moves the automaton over a letter of `size` bytes. After a stop the letter is still unread.
inline bool CharacterSearch::follow(Letter letter, std::uint32_t size) {
  count_work();
  Node child = no_node;
  while ((child = set_.child(state_.node, letter)) == no_node && state_.node != root) {
    if (!fail(0)) return false;
  }
  if (child != no_node) state_.node = child;
  trail_.push(unicode::encoded_size(letter), offset() + size);
  return true;
}

/// Leaves a node that cannot be extended. `reported` of its settled matches are already out.
inline bool CharacterSearch::fail(std::uint32_t reported) {
  count_work();
  if (report_ != Report::leftmost) {
    state_.node = set_.suffixes.failure[state_.node];
    return true;
  }
  const LeftmostLinks::Link& link = set_.leftmost->links[state_.node];
  bool going = on_match_ || tally(link.count);
  while (on_match_ && going && reported < link.count) {
    const auto [pattern, start] = set_.leftmost->settled[link.first + reported++];
    going = take(pattern, set_.trie.depth[state_.node] - start);
  }
  if (on_match_ && reported < link.count) {
    state_.unreported = reported;
  } else {
    state_.node = link.resume;
  }
  return going;
}

inline bool CharacterSearch::report_ending() {
  if (report_ == Report::leftmost) return true;
  const std::uint32_t pattern = set_.suffixes.longest[state_.node];
  if (pattern == no_pattern) return true;
  if (report_ == Report::first_to_end) state_.node = root;
  return on_match_ ? report_chain(pattern) : tally(set_.suffixes.ending[pattern]);
}

bool CharacterSearch::report_chain(std::uint32_t pattern) {
  while (pattern != no_pattern) {
    const bool going = take(pattern, set_.lengths[pattern]);
    pattern = report_ == Report::all ? set_.suffixes.shorter[pattern] : no_pattern;
    if (!going) {
      state_.unreported = pattern + 1;  // no_pattern wraps to 0.
      return false;
    }
  }
  return true;
}

/// Takes up where `on_match` stopped among several matches at one position.
bool CharacterSearch::report_owed() {
  const std::uint32_t unreported = state_.unreported;
  if (unreported == 0) return true;
  state_.unreported = 0;
  return report_ == Report::leftmost ? fail(unreported) : report_chain(unreported - 1);
}

inline bool CharacterSearch::tally(std::size_t matches) noexcept {
  total_ += matches;
  tallied_at_ = state_.position;
  return total_ < enough_;
}

/// Reports the pattern that starts so many symbols back.
inline bool CharacterSearch::take(std::uint32_t pattern, std::uint32_t symbols_back) {
  count_work();
  ++total_;
  if (symbols_back >= trail_.capacity()) {
    const std::size_t start = read_back(symbols_back);
    return (*on_match_)({start, read_back(symbols_back - set_.lengths[pattern]) - start, pattern});
  }
  const std::uint32_t start = trail_.back(symbols_back);
  const std::uint32_t end = trail_.back(symbols_back - set_.lengths[pattern]);
  return (*on_match_)({offset() - (trail_.back(0) - start), end - start, pattern});
}

/// The offset as it was so many symbols ago, from the text itself.
std::size_t CharacterSearch::read_back(std::uint32_t symbols) const noexcept {
  std::uint32_t marks_here = 0;
  if (set_.alphabet.matching().whole_words()) {
    if (!state_.owes_end) ++marks_here;
    if (!state_.owes_start && !follows_word(set_.alphabet, text_, state_.position)) ++marks_here;
  }
  return offset_before(set_.alphabet, text_, state_.position,
                       symbols - std::min(symbols, marks_here));
}

/// Of the next character.
inline std::uint64_t CharacterSearch::offset() const noexcept {
  return base_ + state_.position - state_.cut_size;
}

}  // namespace pawl::detail
