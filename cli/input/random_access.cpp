// Each view holds a copy of the function that reads, so it outlives the view that it is made from.
#include "input/random_access.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "input/holes.hpp"

namespace pawl::cli {
namespace {

class SliceSource final : public Source {
 public:
  SliceSource(RandomAccess bytes, std::uint64_t offset)
      : bytes_(std::move(bytes)), offset_(std::min(offset, bytes_.size)) {}

  std::size_t read(std::span<char> room) override {
    room = room.first(std::min<std::uint64_t>(room.size(), bytes_.size - offset_));
    const std::size_t count = bytes_.read_at(offset_, room);
    offset_ += count;
    return count;
  }

 private:
  RandomAccess bytes_;
  std::uint64_t offset_;
};

}  // namespace

RandomAccess RandomAccess::of(const Input& file) {
  return {
      file.size(),
      [&file](std::uint64_t offset, std::span<char> room) { return file.read_at(offset, room); },
      [&file](std::uint64_t offset) {
        const std::optional<Hole> hole = next_hole(file, offset);
        return hole && hole->begin == offset ? hole->end : offset;
      }};
}

std::string RandomAccess::text(std::uint64_t offset, std::size_t count) const {
  if (offset >= size) return {};
  std::string bytes(std::min<std::uint64_t>(count, size - offset), '\0');
  bytes.resize(read_at(offset, bytes));
  return bytes;
}

RandomAccess RandomAccess::slice(std::uint64_t begin, std::uint64_t end) const {
  return {end - begin, [begin, read = read_at](std::uint64_t offset, std::span<char> room) {
            return read(begin + offset, room);
          }};
}

std::unique_ptr<Source> RandomAccess::source(std::uint64_t offset) const {
  return std::make_unique<SliceSource>(*this, offset);
}

void StreamCopy::append(std::string_view bytes) {
  if (size_ + bytes.size() > std::uint64_t{4} << 30) {
    throw std::runtime_error("such an archive of over 4 GiB is read only as a file of its own");
  }
  spill_->append(size_, bytes);
  size_ += bytes.size();
}

RandomAccess StreamCopy::finish(Source& source) {
  std::vector<char> block(usual_block_size);
  while (const std::size_t count = source.read(block)) append({block.data(), count});
  return {size_, [spill = spill_](std::uint64_t offset, std::span<char> room) {
            spill->read(offset, room);
            return room.size();
          }};
}

}  // namespace pawl::cli
