#include "stream/secret_searches.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "work.hpp"

namespace pawl::detail {
namespace {

// A whole character, and the start of the next.
constexpr std::size_t context_size = 8;

// How often a retiring search is asked whether it is done.
constexpr std::size_t retiring_step = 64;

void append(ByteList& list, const ByteList& more) {
  for (std::size_t i = 0; i < more.size(); ++i) list.push_back(more[i]);
}

/// A run of overlapping matches takes one entry.
auto recorder(std::vector<Stretch>& found, std::uint64_t origin) {
  return [&found, origin](const Match& match) {
    const Stretch next = {origin + match.offset, origin + match.offset + match.length};
    if (!found.empty() && next.start < found.back().end && found.back().end <= next.end) {
      found.back() = {std::min(found.back().start, next.start), next.end};
    } else {
      found.push_back(next);
    }
  };
}

}  // namespace

SecretSearches::SecretSearches(Scanner first) {
  searches_.push_back({std::move(first), 0, nullptr});
}

void SecretSearches::add(std::string_view secret) {
  if (secret.empty()) throw std::invalid_argument("pawl: a secret cannot be empty");
  waiting_.push_back(secret);
}

// Nothing changes until all that can throw is over, so no secret is ever lost.
void SecretSearches::compile_waiting() {
  ByteList secrets = waiting_;
  std::size_t kept = searches_.size();
  for (; kept > 1; --kept) {
    const ByteList& latest = *searches_[kept - 1].secrets;
    if (latest.total_size() > 2 * secrets.total_size() ||
        latest.total_size() > max_list_size - secrets.total_size()) {
      break;
    }
    append(secrets, latest);
  }
  count_work(secrets.total_size());
  Search merged = {searches_.front().scanner.for_others(secrets, latest_), offset_,
                   std::make_shared<const ByteList>(std::move(secrets))};
  for (std::size_t i = kept; i < searches_.size(); ++i) {
    if (searches_[i].settled() < offset_) retiring_.push_back({searches_[i], offset_});
  }
  searches_.reserve(kept + 1);

  searches_.erase(searches_.begin() + static_cast<std::ptrdiff_t>(kept), searches_.end());
  searches_.push_back(std::move(merged));
  waiting_ = {};
}

const std::vector<Stretch>& SecretSearches::feed(std::string_view text) {
  if (waiting_.size() != 0) compile_waiting();
  found_.clear();
  for (Search& search : searches_) {
    const auto record = recorder(found_, search.origin);
    search.scanner.feed(text, OnMatch::to(record));
  }
  for (Retiring& old : retiring_) {
    const auto record = recorder(found_, old.search.origin);
    for (std::size_t fed = 0; fed < text.size() && !old.done(); fed += retiring_step) {
      old.search.scanner.feed(text.substr(fed, retiring_step), OnMatch::to(record));
    }
  }
  std::erase_if(retiring_, [](const Retiring& old) { return old.done(); });
  offset_ += text.size();
  remember_end_of(text);
  return in_order();
}

const std::vector<Stretch>& SecretSearches::finish() {
  found_.clear();
  const auto finish_one = [this](Search& search) {
    const auto record = recorder(found_, search.origin);
    search.scanner.finish(OnMatch::to(record));
  };
  for (Search& search : searches_) finish_one(search);
  for (Retiring& old : retiring_) finish_one(old.search);
  return in_order();
}

std::uint64_t SecretSearches::settled() const noexcept {
  std::uint64_t least = offset_;
  for (const Search& search : searches_) least = std::min(least, search.settled());
  for (const Retiring& old : retiring_) least = std::min(least, old.search.settled());
  return least;
}

void SecretSearches::reset() noexcept {
  for (Search& search : searches_) {
    search.scanner.reset();
    search.origin = 0;
  }
  retiring_.clear();
  offset_ = 0;
  latest_.clear();
}

void SecretSearches::remember_end_of(std::string_view text) {
  const std::size_t taken = std::min(text.size(), context_size);
  latest_.erase(0, latest_.size() - std::min(latest_.size(), context_size - taken));
  latest_ += text.substr(text.size() - taken);
}

const std::vector<Stretch>& SecretSearches::in_order() {
  if (searches_.size() > 1) std::ranges::sort(found_, {}, &Stretch::end);
  return found_;
}

}  // namespace pawl::detail
