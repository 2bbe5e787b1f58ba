#include "replacements.hpp"

#include <stdexcept>

#include "calls.hpp"

namespace pawl::python {
namespace {

bool is_empty_sequence(nb::handle object) {
  return PySequence_Check(object.ptr()) != 0 && nb::len(object) == 0;
}

}  // namespace

Replacements Replacements::of_mask(nb::handle mask, Kind kind) {
  std::string text = mask_of(mask, kind);
  return {std::move(text), kind};
}

Replacements::Replacements(const Patterns& patterns, nb::handle given, Kind kind)
    : kind_(kind),
      for_all_(is_text(given, kind) || (is_integer(kind) && is_empty_sequence(given))) {
  if (for_all_) {
    add(given, "the replacement");
    return;
  }
  if (is_mapping(given)) {
    for (const nb::handle pattern : patterns.sources()) {
      PyObject* const replacement = PyObject_GetItem(given.ptr(), pattern.ptr());
      if (replacement == nullptr && PyErr_ExceptionMatches(PyExc_KeyError) != 0) {
        PyErr_Clear();  // It would show the pattern, which may be a secret.
        throw std::invalid_argument("the dict has no replacement for pattern " +
                                    std::to_string(texts_.size()));
      }
      add(checked(replacement), "a replacement");
    }
    return;
  }
  if (!nb::hasattr(given, "__iter__") && PySequence_Check(given.ptr()) == 0) {
    raise_type_error("replacements must be one text, a list or a dict, not " + class_name(given));
  }
  for (const nb::handle replacement : given) add(replacement, "a replacement");
  if (texts_.size() != patterns.size()) {
    throw std::invalid_argument("give one replacement for all patterns, or one for each: " +
                                std::to_string(patterns.size()) + ", not " +
                                std::to_string(texts_.size()));
  }
}

void Replacements::add(nb::handle replacement, const char* role) {
  Text text(replacement, kind_, role);
  kind_ = text.kind();
  texts_.emplace_back(text.bytes());
}

nb::object Replacements::source() const {
  const auto text = [&](std::size_t index) { return to_python(texts_[index], kind_); };
  return for_all_ ? text(0) : make_list(texts_.size(), text);
}

nb::handle pairs_in(nb::handle patterns) {
  if (!is_mapping(patterns)) {
    raise_type_error("replacements are needed, unless the patterns are a dict of old to new");
  }
  return patterns;
}

std::string mask_of(nb::handle mask, Kind& kind) {
  if (mask.is_none() && is_integer(kind)) {
    raise_type_error("with dtype, give a mask: a sequence of integers, which may be empty");
  }
  if (mask.is_none()) return "***";
  Text text(mask, kind, "the mask");
  kind = text.kind();
  return std::string(text.bytes());
}

}  // namespace pawl::python
