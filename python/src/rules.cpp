#include "rules.hpp"

#include <algorithm>
#include <pawl/pattern.hpp>
#include <stdexcept>
#include <string>
#include <tuple>

#include "integers.hpp"

namespace pawl::python {
namespace {

Case case_of(nb::handle ignore_case) {
  if (PyBool_Check(ignore_case.ptr())) {
    return ignore_case.ptr() == Py_True ? Case::ascii_insensitive : Case::sensitive;
  }
  const std::string choices = "ignore_case must be False, True (for ASCII letters) or \"unicode\"";
  if (!PyUnicode_Check(ignore_case.ptr())) {
    raise_type_error(choices + ", not " + class_name(ignore_case));
  }
  if (!ignore_case.equal(nb::str("unicode"))) throw std::invalid_argument(choices);
  return Case::unicode_insensitive;
}

Boundary boundary_of(nb::handle whole_words) {
  if (PyUnicode_Check(whole_words.ptr())) {
    if (whole_words.equal(nb::str("by_script"))) return Boundary::word_by_script;
    throw std::invalid_argument("whole_words must be False, True or \"by_script\"");
  }
  return flag(whole_words, "whole_words", false) ? Boundary::word : Boundary::none;
}

Normalization normalization_of(nb::handle normalize) {
  if (normalize.ptr() == Py_False) return Normalization::none;
  const std::string choices = R"(normalize must be "NFC" or "NFKC")";
  if (!PyUnicode_Check(normalize.ptr())) {
    raise_type_error(choices + ", not " + class_name(normalize));
  }
  const nb::object name = normalize.attr("upper")();
  if (name.equal(nb::str("NFC"))) return Normalization::nfc;
  if (name.equal(nb::str("NFKC"))) return Normalization::nfkc;
  throw std::invalid_argument(choices);
}

std::string characters_of(nb::handle characters, const char* name) {
  return std::string(Text(characters, Kind::either, name).bytes());
}

std::vector<std::string> groups_of(nb::handle equate) {
  if (is_text(equate) || is_mapping(equate) || !nb::isinstance<nb::iterable>(equate)) {
    raise_type_error("equate must be a list of strings, each of characters that are equal, not " +
                     class_name(equate));
  }
  std::vector<std::string> groups;
  for (const nb::handle group : equate) groups.push_back(characters_of(group, "each of equate"));
  return groups;
}

// Other options may leave only A-Z to fold, as when ignore_accents turns É into E.
bool equates_cases(const Rules& rules, nb::handle letters) {
  if (letters.attr("lower")().equal(letters.attr("upper")())) return true;
  const Options folding{.letter_case = rules.letter_case,
                        .normalization = rules.normalization,
                        .ignore_accents = rules.ignore_accents,
                        .equate = rules.equate};
  if (folding.normalization == Normalization::none && !folding.ignore_accents &&
      folding.equate.empty())
    return false;
  std::string lower;
  std::string upper;
  for (const nb::handle letter : nb::set(letters)) {
    const std::string small = characters_of(letter.attr("lower")(), "a pattern");
    const std::string capital = characters_of(letter.attr("upper")(), "a pattern");
    if (small == capital) continue;
    lower += small;
    upper += capital;
  }
  return Pattern(lower, folding).contains(upper);
}

}  // namespace

Rules Rules::with(const Arguments& given, std::size_t case_index) const {
  Rules changed = *this;
  const auto set = [&](std::size_t index, auto& member, auto read) {
    if (!given[index].is_none()) member = read(given[index]);
  };
  set(case_index, changed.letter_case, case_of);
  set(case_index + 1, changed.boundary, boundary_of);
  // In the order of option_names.
  set(first_option, changed.normalization, normalization_of);
  changed.ignore_accents = flag(given[first_option + 1], "ignore_accents", ignore_accents);
  changed.any_space = flag(given[first_option + 2], "any_space", any_space);
  set(first_option + 3, changed.skip, [](nb::handle text) { return characters_of(text, "skip"); });
  set(first_option + 4, changed.equate, groups_of);
  set(first_option + 5, changed.word_characters,
      [](nb::handle text) { return characters_of(text, "word_characters"); });
  set(first_option + 6, changed.dtype, dtype_of);
  changed.element_size = python::element_size(changed.dtype);
  if (is_integer(changed.dtype) &&
      (changed.look_around() || changed.letter_case != Case::sensitive)) {
    throw std::invalid_argument("dtype searches integers, so it takes no option for text");
  }
  return changed;
}

nb::dict Rules::keywords() const {
  const auto text = [](std::string_view utf8) { return to_python(utf8, Kind::str); };
  nb::dict all;
  all["ignore_case"] = letter_case == Case::unicode_insensitive
                           ? text("unicode")
                           : nb::bool_(letter_case == Case::ascii_insensitive);
  all["whole_words"] =
      boundary == Boundary::word_by_script ? text("by_script") : nb::bool_(whole_words());
  all["normalize"] = normalization == Normalization::none
                         ? nb::none()
                         : text(normalization == Normalization::nfc ? "NFC" : "NFKC");
  all["ignore_accents"] = nb::bool_(ignore_accents);
  all["any_space"] = nb::bool_(any_space);
  all["skip"] = text(skip);
  all["equate"] =
      nb::tuple(make_list(equate.size(), [&](std::size_t i) { return text(equate[i]); }));
  all["word_characters"] = text(word_characters);
  all["dtype"] = is_integer(dtype) ? text(dtype_name(dtype)) : nb::none();
  return all;
}

Rules Rules::from_keywords(const nb::dict& keywords) {
  static const Signature signature("Pattern(*, ignore_case=None, whole_words=None, **options)");
  return Rules().with(
      signature.bind(nb::borrow<nb::args>(nb::tuple()), nb::borrow<nb::kwargs>(keywords)), 0);
}

bool Rules::stands_alone(std::string_view character) const {
  const auto lead = static_cast<unsigned char>(character[0]);
  const bool is_ideograph = lead >= 0xE5U && lead <= 0xE9U;  // U+5000 to U+9FFF.
  if ((lead >= 0x80U && !is_ideograph) || (any_space && lead <= ' ')) return false;
  const auto names = [&](const std::string& some) { return some.find(character) != npos; };
  return !names(skip) && std::ranges::none_of(equate, names);
}

bool Rules::mention_nul() const {
  const auto has_nul = [](const std::string& text) { return text.find('\0') != std::string::npos; };
  return has_nul(skip) || has_nul(word_characters) || std::ranges::any_of(equate, has_nul);
}

bool Rules::operator==(const Rules& other) const {
  const auto members = [](const Rules& of) {
    return std::tie(of.letter_case, of.boundary, of.normalization, of.ignore_accents, of.any_space,
                    of.skip, of.equate, of.word_characters, of.dtype);
  };
  return members(*this) == members(other);
}

void warn_of_unfolded(const Rules& rules, std::span<const std::string_view> utf8) {
  if (rules.letter_case != Case::ascii_insensitive) return;
  std::string beyond_ascii;
  for (const std::string_view pattern : utf8) {
    for (const char byte : pattern) {
      if (static_cast<unsigned char>(byte) >= 0x80U) beyond_ascii += byte;
    }
  }
  if (beyond_ascii.empty()) return;
  if (equates_cases(rules, to_python(beyond_ascii, Kind::str))) return;
  // The pattern may be a secret, so it is not shown.
  if (PyErr_WarnEx(PyExc_UserWarning,
                   "ignore_case=True folds only A-Z, but a pattern has another letter with case; "
                   "use ignore_case=\"unicode\"",
                   1) != 0) {
    throw nb::python_error();
  }
}

void warn_of_missing_dtype() {
  if (PyErr_WarnEx(PyExc_UserWarning,
                   "a pattern is an array of items wider than a byte, but it is searched as bytes, "
                   "so a match may straddle two items; to search integers, give dtype=",
                   1) != 0) {
    throw nb::python_error();
  }
}

}  // namespace pawl::python
