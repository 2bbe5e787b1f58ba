// Feeds each file to a pawl::Tally, and adds up the counts of each pattern's spellings.
#include "search/occurrences/tally_search.hpp"

#include <algorithm>
#include <list>
#include <map>
#include <mutex>
#include <pawl/stream.hpp>
#include <pawl/tally.hpp>
#include <set>
#include <stdexcept>
#include <vector>

#include "input/holes.hpp"
#include "output/records.hpp"
#include "search/occurrences/occurrence_patterns.hpp"
#include "search/occurrences/occurrence_scanner.hpp"

namespace pawl::cli {
namespace {

class TallySearch final : public FileSearch {
 public:
  TallySearch(const SearchSettings& settings, const PatternList& list)
      : settings_(settings), given_(list.as_given()), patterns_(settings, list) {}

  void search(const Input& input, Worker& worker, std::uint64_t& found) const override {
    TextInput text(input, {}, patterns_.format(), false);
    text.end_at_fault();
    const OccurrencePatterns::Choice choice = patterns_.choose(text);
    std::optional<WithoutGaps> sparse;
    if (input.seekable() && text.is_verbatim() && !patterns_.matches_nuls()) {
      sparse.emplace(input, choice.matcher.reach() + choice.matcher.context());
    }
    Source& source = sparse ? static_cast<Source&>(*sparse) : text;
    const bool has_result =
        settings_.tally ? add_up(source, choice, worker) : holds_all(source, choice, worker);
    found = has_result ? 1 : 0;
    if (sparse) input.leave_at(input.size());
    text.throw_any_fault();
    if (!has_result) patterns_.explain_miss(input, worker.output());
  }

  void conclude(Console& console) const override {
    if (!settings_.tally) return;
    std::vector<std::uint64_t> totals(given_.size());
    for (const Counter& counter : idle_) add_counts(counter, totals);
    for (std::size_t i = 0; i < totals.size(); ++i) {
      console.write(
          tally_record(settings_, i, settings_.hex ? given_.in_hex(i) : given_[i], totals[i]));
    }
  }

 private:
  struct Counter {
    OccurrencePatterns::Choice choice;
    Tally tally;
    std::map<std::size_t, std::uint64_t> scanned = {};  // In place of `tally`, for wrapped base64.
  };

  [[nodiscard]] Overlap overlap() const {
    return settings_.no_overlap ? Overlap::no : Overlap::yes;
  }

  /// Counts one occurrence at a time, as a Tally cannot join two sets. After each block it asks
  /// `goes_on(size)`. Returns whether there was an occurrence.
  template <class GoesOn>
  bool scan(Source& source, Counter& counter, Worker& worker, GoesOn goes_on) const {
    OccurrenceScanner scanner(counter.choice.matcher, overlap(), OccurrenceScanner::Order::any,
                              source, block_size());
    bool has_any = false;
    const auto add = [&](const Match& match) {
      ++counter.scanned[match.pattern];
      return has_any = true;
    };
    for (bool more = true; more;) {
      const std::uint64_t read_before = scanner.bytes_read();
      more = scanner.advance(add);
      const auto size = static_cast<std::size_t>(scanner.bytes_read() - read_before);
      worker.progress().add_bytes(size);
      more = more && goes_on(size);
    }
    return has_any;
  }

  /// Calls `on_chunk` until it returns false or the source ends.
  template <class OnChunk>
  static void read_all(Source& source, Worker& worker, OnChunk on_chunk) {
    Buffer buffer;
    char* const room = buffer.room_for(block_size());
    while (const std::size_t size = source.read({room, block_size()})) {
      worker.progress().add_bytes(size);
      if (!on_chunk(std::string_view(room, size))) return;
    }
  }

  /// Returns whether there was an occurrence. A Tally could tell only at a cost for each pattern.
  bool add_up(Source& source, const OccurrencePatterns::Choice& choice, Worker& worker) const {
    std::list<Counter> own = borrow(choice);
    Tally& tally = own.front().tally;
    const auto give_back = [&] {
      tally.finish();
      const std::lock_guard lock(mutex_);
      idle_.splice(idle_.begin(), own);
    };
    Stream first(choice.matcher.set());
    bool has_any = false;
    const auto stop = [&](const Match&) {
      has_any = true;
      return false;
    };
    try {
      if (choice.matcher.wrapped() != nullptr) {
        has_any = scan(source, own.front(), worker, [](std::size_t) { return true; });
      } else {
        read_all(source, worker, [&](std::string_view chunk) {
          tally.feed(chunk);
          if (!has_any) first.feed(chunk, stop);
          return true;
        });
      }
    } catch (const std::runtime_error&) {
      give_back();  // It holds the counts of earlier files.
      throw;
    }
    give_back();
    first.finish(stop);
    return has_any;
  }

  /// A counter serves file after file, so a small file costs nothing for the size of the list.
  std::list<Counter> borrow(const OccurrencePatterns::Choice& choice) const {
    std::list<Counter> own;
    const std::lock_guard lock(mutex_);
    const auto idle = std::ranges::find_if(
        idle_, [&](const Counter& one) { return &one.choice.matcher == &choice.matcher; });
    if (idle != idle_.end()) {
      own.splice(own.begin(), idle_, idle);
    } else {
      own.push_back({choice, Tally(choice.matcher.set(), overlap())});
    }
    return own;
  }

  bool holds_all(Source& source, const OccurrencePatterns::Choice& choice, Worker& worker) const {
    Counter counter{choice, Tally(choice.matcher.set())};
    const auto is_complete = [&] {
      std::vector<std::uint64_t> counts(given_.size());
      add_counts(counter, counts);
      return !counts.empty() && std::ranges::count(counts, 0U) == 0;
    };
    // Checking no more often than this keeps the work linear in the text.
    std::size_t unchecked = 0;
    const auto goes_on = [&](std::size_t size) {
      unchecked += size;
      if (unchecked < choice.matcher.set().size()) return true;
      unchecked = 0;
      return !is_complete();
    };
    if (choice.matcher.wrapped() != nullptr) {
      return scan(source, counter, worker, goes_on) && is_complete();
    }
    read_all(source, worker, [&](std::string_view chunk) {
      counter.tally.feed(chunk);
      return goes_on(chunk.size());
    });
    if (is_complete()) return true;
    counter.tally.finish();
    return is_complete();
  }

  /// Spellings of one pattern that equal each other have the same occurrences, which count once.
  void add_counts(const Counter& counter, std::vector<std::uint64_t>& totals) const {
    const PatternSet& set = counter.choice.matcher.set();
    std::vector<std::uint64_t> counts = counter.tally.counts();
    for (std::size_t i = 0; i < counts.size() && !counter.scanned.empty(); ++i) {
      const auto scanned = counter.scanned.find(set.first_equal(i));
      if (scanned != counter.scanned.end()) counts[i] += scanned->second;
    }
    std::set<std::pair<std::size_t, std::size_t>> added;
    for (std::size_t i = 0; i < counts.size(); ++i) {
      if (counts[i] == 0) continue;
      const std::size_t origin = patterns_.origin(i / counter.choice.spellings);
      if (counts.size() == totals.size() || added.emplace(origin, set.first_equal(i)).second) {
        totals[origin] += counts[i];
      }
    }
  }

  const SearchSettings& settings_;
  const PatternList& given_;
  OccurrencePatterns patterns_;
  mutable std::mutex mutex_;
  mutable std::list<Counter> idle_;
};

}  // namespace

std::unique_ptr<FileSearch> make_tally_search(const SearchSettings& settings,
                                              const PatternList& patterns) {
  return std::make_unique<TallySearch>(settings, patterns);
}

}  // namespace pawl::cli
