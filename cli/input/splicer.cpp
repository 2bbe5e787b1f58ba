// Spells replacements as the file spells its own text.
#include "input/splicer.hpp"

#include <stdexcept>
#include <utility>

#include "input/input.hpp"
#include "text/lines.hpp"

namespace pawl::cli {

Splicer::Splicer(TextInput& text, std::span<const Replacement> replacements, bool crlf,
                 EditSink& sink)
    : text_(text),
      replacements_(replacements),
      crlf_(crlf),
      adapts_(crlf || text.is_decoded()),
      sink_(sink) {
  if (text.encoding().kind == Encoding::Kind::shifting) encoder_.emplace(text.encoding());
  sink_.keep(text.mark());
}

std::string_view Splicer::read() {
  Buffer& tail = held_.tail();
  char* const room = tail.room_for(block_size());
  const std::size_t count = text_.read({room, block_size()});
  tail.end_at(room + count);
  return {room, count};
}

void Splicer::finish() {
  keep_up_to(held_.end());
  if (encoder_) sink_.change({}, end_shifts());
}

// Bits are kept only with --hex, so the text is the file's own bytes, and as long as the patch.
void Splicer::patch_up_to(std::uint64_t end, std::size_t index) {
  const Replacement& patch = replacements_[index];
  const std::string_view old = held_.take_up_to(end);
  encoded_ = patch.text;
  for (std::size_t at = 0; at < encoded_.size(); ++at) {
    encoded_[at] = static_cast<char>(encoded_[at] | (old[at] & patch.kept_bits[at]));
  }
  sink_.change(old, encoded_);
}

std::string_view Splicer::adapted(std::size_t index) {
  const Replacement& replacement = replacements_[index];
  if (replacement.is_bytes && !encoder_) return replacement.text;
  if (replacement.is_bytes) {
    end_shifts();
    return encoded_ += replacement.text;
  }
  auto known = adapted_.find(index);
  if (known == adapted_.end()) {
    const bool adds_cr = crlf_ && replacement.text.find('\r') == std::string::npos;
    std::string text = adds_cr ? with_crlf(replacement.text) : replacement.text;
    if (text_.is_decoded() && !encoder_) text = encode_all(text, text_.encoding());
    known = adapted_.emplace(index, std::move(text)).first;
  }
  return encoder_ ? encode(known->second) : known->second;
}

std::string_view Splicer::encode(std::string_view text) {
  if (text_.met_invalid_input()) {
    throw std::runtime_error("cannot be rewritten: it is not valid " + text_.encoding().name);
  }
  encoded_.clear();
  encoder_->encode(text, encoded_);
  return encoded_;
}

std::string_view Splicer::end_shifts() {
  encoded_.clear();
  encoder_->finish(encoded_);
  return encoded_;
}

}  // namespace pawl::cli
