// Gives results to Arrow as booleans, 64-bit integers, large lists, or strings or bytes.
#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "arrow.hpp"
#include "edited_column.hpp"

namespace pawl::python {
namespace {

using Bits = std::vector<std::uint8_t>;

/// An array and its type. The first buffer tells which rows are valid, and is null if all are.
struct Node {
  const char* format;
  const char* name;
  std::size_t length;
  std::vector<const void*> buffers;
  std::vector<Node> children = {};
  std::size_t nulls = 0;
};

/// All the memory that an exported array points to.
struct Memory {
  std::shared_ptr<const Results> results;
  Bits validity;
  Bits found;
  std::vector<std::int64_t> label_ends{0};
  std::string labels;
  std::unique_ptr<const EditedColumn> edited;
};

// Packs bytes of 0 or 1.
Bits to_bits(std::span<const std::uint8_t> flags, std::uint8_t flip) {
  Bits bits(flags.size() / 8 + 1, flip);
  const auto pack = [&](std::size_t byte, std::size_t count) {
    unsigned packed = 0;
    for (std::size_t bit = 0; bit < count; ++bit) packed |= unsigned{flags[8 * byte + bit]} << bit;
    bits[byte] = static_cast<std::uint8_t>(packed ^ flip);
  };
  for (std::size_t byte = 0; byte < flags.size() / 8; ++byte) pack(byte, 8);
  pack(flags.size() / 8, flags.size() % 8);
  return bits;
}

Node integers(const char* name, const std::vector<std::int64_t>& values) {
  // Not every reader accepts a null pointer for an empty buffer.
  static constexpr std::int64_t none = 0;
  return {"l", name, values.size(), {nullptr, values.empty() ? &none : values.data()}};
}

Node matches(const Results& results) {
  if (results.offsets_only) return integers("item", results.offsets);
  return {"+s",
          "item",
          results.offsets.size(),
          {nullptr},
          {integers("offset", results.offsets), integers("length", results.lengths),
           integers("pattern", results.patterns)}};
}

Node strings(Kind kind, const std::vector<std::int64_t>& ends, const std::string& text) {
  return {kind == Kind::bytes ? "Z" : "U",
          "item",
          ends.size() - 1,
          {nullptr, ends.data(), text.data()}};
}

// A str that has a surrogate raises, since Arrow's strings are strict UTF-8.
std::string_view strict_bytes(nb::handle text) {
  if (PyBytes_Check(text.ptr())) return Text(text, Kind::bytes, "a label").bytes();
  Py_ssize_t size = 0;
  const char* const utf8 = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (utf8 == nullptr) throw nb::python_error();
  return {utf8, static_cast<std::size_t>(size)};
}

Node extracts(Memory& memory, const Patterns& patterns) {
  const Results& results = *memory.results;
  if (!results.labelled) return strings(results.kind, results.offsets, results.text);
  if (patterns.label_kind() == Kind::either) return integers("item", results.patterns);
  memory.label_ends.reserve(results.patterns.size() + 1);
  for (const std::int64_t pattern : results.patterns) {
    memory.labels +=
        strict_bytes(PyTuple_GetItem(patterns.labels().ptr(), static_cast<Py_ssize_t>(pattern)));
    memory.label_ends.push_back(static_cast<std::int64_t>(memory.labels.size()));
  }
  return strings(patterns.label_kind(), memory.label_ends, memory.labels);
}

Node values(Memory& memory, const std::shared_ptr<const ArrowColumn>& source,
            const Patterns& patterns) {
  const Results& results = *memory.results;
  if (results.task == Task::contains) {
    memory.found = to_bits(results.found, 0);
    return {"b", "", results.size(), {nullptr, memory.found.data()}};
  }
  if (results.task == Task::count) return integers("", results.numbers);
  if (!rewrites(results.task)) {
    Node items = results.task == Task::extract ? extracts(memory, patterns) : matches(results);
    return {"+L", "", results.size(), {nullptr, results.numbers.data()}, {std::move(items)}};
  }
  const nb::gil_scoped_release released;
  memory.edited = edited_column(source, results);
  return {memory.edited->format(results.kind), "", results.size(), memory.edited->buffers()};
}

/// What one exported struct owns. A reader may move a child away, so each has a share of the
/// memory.
template <class Struct>
struct Private {
  std::shared_ptr<const Memory> memory;
  std::vector<const void*> buffers;
  std::vector<Owned<Struct>> owners;
  std::vector<Struct*> children;
};

void describe(ArrowSchema& schema, const Node& node, Private<ArrowSchema>& /*own*/) {
  constexpr std::int64_t nullable = 2;
  schema.format = node.format;
  schema.name = node.name;
  schema.flags = nullable;
}

void describe(ArrowArray& array, const Node& node, Private<ArrowArray>& own) {
  own.buffers = node.buffers;
  array.length = static_cast<std::int64_t>(node.length);
  array.null_count = static_cast<std::int64_t>(node.nulls);
  array.n_buffers = static_cast<std::int64_t>(own.buffers.size());
  array.buffers = own.buffers.data();
}

template <class Struct>
Owned<Struct> exported(const Node& node, const std::shared_ptr<const Memory>& memory) {
  auto own = std::make_unique<Private<Struct>>();
  own->memory = memory;
  for (const Node& child : node.children) {
    own->children.push_back(own->owners.emplace_back(exported<Struct>(child, memory)).get());
  }
  Owned<Struct> value(new Struct{});
  describe(*value, node, *own);
  value->n_children = static_cast<std::int64_t>(own->children.size());
  value->children = own->children.data();
  value->private_data = own.release();
  value->release = [](Struct* self) {
    delete static_cast<Private<Struct>*>(self->private_data);
    self->release = nullptr;
  };
  return value;
}

template <class Struct>
nb::object capsule(Owned<Struct> value, const char* name) {
  return nb::capsule(value.release(), name,
                     [](void* pointer) noexcept { ArrowDeleter()(static_cast<Struct*>(pointer)); });
}

}  // namespace

nb::object export_arrow(const std::shared_ptr<const Results>& results,
                        const std::shared_ptr<const ArrowColumn>& source,
                        const Patterns& patterns) {
  const auto memory = std::make_shared<Memory>();
  memory->results = results;
  Node node = values(*memory, source, patterns);
  const std::string_view missing = as_text(results->missing);
  if (missing.find('\1') != std::string_view::npos) {
    node.nulls = static_cast<std::size_t>(std::ranges::count(missing, '\1'));
    memory->validity = to_bits(results->missing, 0xFF);
    node.buffers[0] = memory->validity.data();
  }
  return nb::make_tuple(capsule(exported<ArrowSchema>(node, memory), "arrow_schema"),
                        capsule(exported<ArrowArray>(node, memory), "arrow_array"));
}

}  // namespace pawl::python
