// A second redaction, on the file's own bytes.
#include "search/rewrite/stray_secrets.hpp"

#include <algorithm>
#include <utility>

#include "text/zeros.hpp"

namespace pawl::cli {

StraySecrets::StraySecrets(std::function<const PatternSet&()> spellings, bool waits_for_nul,
                           EditSink& next)
    : spellings_(std::move(spellings)), next_(next) {
  if (!waits_for_nul) redacting_.emplace(spellings_(), *this);
}

void StraySecrets::keep(std::string_view bytes) {
  if (bytes.empty()) return;
  if (!redacting_) {
    if (!holds_nul(bytes)) {
      last_kept_ = bytes.back();
      return next_.keep(bytes);
    }
    redacting_.emplace(spellings_(), *this);
    if (last_kept_) {
      const std::string_view passed(&*last_kept_, 1);
      held_.tail().append(passed);
      held_.take_up_to(1);
      redacting_->feed(passed);
    }
  }
  held_.tail().append(bytes);
  redacting_->feed(bytes);
}

void StraySecrets::change(std::string_view removed, std::string_view added) {
  flush();
  last_kept_.reset();
  next_.change(removed, added);
}

void StraySecrets::keep_up_to(std::uint64_t end) {
  if (end > held_.start()) next_.keep(held_.take_up_to(end));
}

void StraySecrets::remove_up_to(std::uint64_t end) {
  if (end <= held_.start()) return;
  const std::string_view secret = held_.take_up_to(end);
  std::string stars(secret);
  std::ranges::replace_if(stars, [](char byte) { return byte != '\0'; }, '*');
  next_.change(secret, stars);
}

}  // namespace pawl::cli
