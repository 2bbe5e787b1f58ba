#include "stream/secret_searches.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "base/work.hpp"
#include "engine/compile.hpp"

namespace pawl::detail {
namespace {

// How often a retiring search is asked whether it is done.
constexpr std::size_t retiring_step = 64;

void append(ByteList& list, const ByteList& more) {
  for (std::size_t i = 0; i < more.size(); ++i) list.push_back(more[i]);
}

/// A run of overlapping matches takes one entry.
auto recorder(std::vector<Extent>& found, std::uint64_t origin) {
  return [&found, origin](const Match& match) {
    const Extent next = {origin + match.offset, origin + match.offset + match.length};
    if (!found.empty() && next.start < found.back().end && found.back().end <= next.end) {
      found.back() = {std::min(found.back().start, next.start), next.end};
    } else {
      found.push_back(next);
    }
  };
}

}  // namespace

SecretSearches::SecretSearches(Scanner first)
    : context_size_(first.context_size()), latest_(2 * context_size_) {
  searches_.push_back({std::move(first)});
}

void SecretSearches::add(std::string_view secret) {
  if (secret.empty()) throw std::invalid_argument("pawl: a secret cannot be empty");
  const std::size_t size = check_patterns(ByteList::copy_of(std::array{secret}),
                                          searches_.front().scanner.engine().options);
  if (size > max_list_size - waiting_size_) compile_waiting();
  waiting_.push_back(secret);
  waiting_size_ += size;
}

// Nothing changes until all that can throw is over, so no secret is ever lost.
void SecretSearches::compile_waiting() {
  ByteList secrets = waiting_;
  std::size_t size = waiting_size_;
  std::size_t kept = searches_.size();
  for (; kept > 1; --kept) {
    const ByteList& latest = searches_[kept - 1].scanner.engine().patterns;
    if (latest.total_size() > 2 * secrets.total_size() ||
        searches_[kept - 1].expanded_size > max_list_size - size) {
      break;
    }
    append(secrets, latest);
    size += searches_[kept - 1].expanded_size;
  }
  count_work(secrets.total_size());
  // The new search's offset 0 has to be where an element starts.
  const std::size_t element_size = searches_.front().scanner.engine().options.element_size;
  const auto context = static_cast<std::size_t>(
      element_size != 1 ? offset_ % element_size : std::min<std::uint64_t>(offset_, context_size_));
  const std::string_view before(latest_.data() + latest_size_ - context, context);
  Search merged = {searches_.front().scanner.for_others(secrets, before), offset_ - context, size};
  for (std::size_t i = kept; i < searches_.size(); ++i) {
    if (searches_[i].settled() < offset_) retiring_.push_back({searches_[i], offset_});
  }
  searches_.reserve(kept + 1);

  searches_.erase(searches_.begin() + static_cast<std::ptrdiff_t>(kept), searches_.end());
  searches_.push_back(std::move(merged));
  waiting_ = {};
  waiting_size_ = 0;
}

const std::vector<Extent>& SecretSearches::feed(std::string_view text) {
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
  fed(text);
  return in_order();
}

const std::vector<Extent>& SecretSearches::finish() {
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
}

void SecretSearches::fed(std::string_view text) noexcept {
  offset_ += text.size();
  if (text.size() >= context_size_) {
    text.remove_prefix(text.size() - context_size_);
    latest_size_ = 0;
  } else if (latest_size_ + text.size() > latest_.size()) {
    std::copy_n(&latest_[latest_size_ - context_size_], context_size_, latest_.data());
    latest_size_ = context_size_;
  }
  latest_size_ += text.copy(latest_.data() + latest_size_, text.size());
}

const std::vector<Extent>& SecretSearches::in_order() {
  if (searches_.size() > 1) std::ranges::sort(found_, {}, &Extent::end);
  return found_;
}

}  // namespace pawl::detail
