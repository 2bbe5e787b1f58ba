// The layouts that Arrow's format, C data interface and C stream interface fix.
#pragma once

#include <cstdint>
#include <memory>

namespace pawl::python {

struct ArrowSchema {
  const char* format;
  const char* name;
  const char* metadata;
  std::int64_t flags;
  std::int64_t n_children;
  ArrowSchema** children;
  ArrowSchema* dictionary;
  void (*release)(ArrowSchema*);
  void* private_data;
};

struct ArrowArray {
  std::int64_t length;
  std::int64_t null_count;  ///< -1 if it is not known.
  std::int64_t offset;
  std::int64_t n_buffers;
  std::int64_t n_children;
  const void** buffers;
  ArrowArray** children;
  ArrowArray* dictionary;
  void (*release)(ArrowArray*);
  void* private_data;
};

struct ArrowArrayStream {
  int (*get_schema)(ArrowArrayStream*, ArrowSchema*);
  int (*get_next)(ArrowArrayStream*, ArrowArray*);
  const char* (*get_last_error)(ArrowArrayStream*);
  void (*release)(ArrowArrayStream*);
  void* private_data;
};

/// One row of a string view array. Up to 12 bytes lie in the view itself, from `prefix` on.
struct View {
  static constexpr std::uint32_t most_inline = 12;

  std::uint32_t size;
  std::uint32_t prefix;
  std::uint32_t buffer;
  std::uint32_t offset;

  [[nodiscard]] bool is_inline() const { return size <= most_inline; }
  [[nodiscard]] const char* inline_text() const {
    return reinterpret_cast<const char*>(this) + sizeof(size);
  }
  [[nodiscard]] char* inline_text() { return reinterpret_cast<char*>(this) + sizeof(size); }
};

/// Releases a schema or array, unless that was done or it has been moved away, and frees it.
struct ArrowDeleter {
  template <class Struct>
  void operator()(Struct* value) const {
    if (value->release != nullptr) value->release(value);
    delete value;
  }
};

template <class Struct>
using Owned = std::unique_ptr<Struct, ArrowDeleter>;

}  // namespace pawl::python
