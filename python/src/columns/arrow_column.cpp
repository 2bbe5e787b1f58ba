// Copies a small slice of views out of a large array.
#include "arrow_column.hpp"

#include <array>
#include <limits>
#include <memory>
#include <string>

namespace pawl::python {
namespace {

/// The memory behind an array of views that has one text buffer.
struct CopiedViews {
  std::vector<std::uint8_t> validity;
  std::vector<View> views;
  std::string text;
  std::array<const void*, 3> buffers{};
};

}  // namespace

void ArrowChunk::shrink() {
  if (layout_ != Layout::views) return;
  // The exporter holds a pointer and a size for each buffer.
  const auto lent_size = static_cast<std::size_t>(array_->n_buffers) * 16;
  std::size_t copy_size = sizeof(CopiedViews) + size() * sizeof(View);
  for (std::size_t row = 0; row < size() && copy_size < lent_size; ++row) {
    copy_size += text_of(row).size();
  }
  if (copy_size >= lent_size || copy_size > std::numeric_limits<std::int32_t>::max()) return;

  auto copy = std::make_unique<CopiedViews>();
  copy->validity.resize(size() / 8 + 1);
  copy->views.resize(size());
  copy->text.reserve(copy_size - size() * sizeof(View));
  for (std::size_t row = 0; row < size(); ++row) {
    if (!is_valid(row)) continue;
    copy->validity[row / 8] |= static_cast<std::uint8_t>(1U << (row % 8));
    View& view = copy->views[row] = entries<View>()[row];
    if (view.is_inline()) continue;
    view.buffer = 0;
    view.offset = static_cast<std::uint32_t>(copy->text.size());
    copy->text += text_of(row);
  }
  copy->buffers = {copy->validity.data(), copy->views.data(), copy->text.data()};

  Owned<ArrowArray> array(new ArrowArray{});
  array->length = array_->length;
  array->null_count = array_->null_count;
  array->buffers = copy->buffers.data();
  array->private_data = copy.release();
  array->release = [](ArrowArray* self) { delete static_cast<CopiedViews*>(self->private_data); };
  *this = ArrowChunk(std::move(array), layout_);
}

}  // namespace pawl::python
