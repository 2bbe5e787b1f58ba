// Unicode normalization (UAX 15), with optional case folding and removal of accents.
//
// It works on one unit at a time: a character and those that attach to it. A caller decomposes each
// character, starts a new unit unless it attaches, and composes each finished unit. Canonically
// equivalent texts then give the same result in every form.
#pragma once

#include <cstddef>
#include <span>

namespace pawl::detail::unicode {

/// NFC by default. `compatibility` makes it NFKC, and with `fold_case` too it is NFKC_Casefold.
struct Form {
  bool compatibility = false;
  bool fold_case = false;
  bool strip_accents = false;
};

inline constexpr std::size_t max_decomposition = 18;

/// Writes the full decomposition, and returns its size: at most max_decomposition, and 0 for a
/// default ignorable under NFKC_Casefold. `fold_case` alone applies simple case folding.
/// U+0345 is never folded here, since it must be reordered as a mark first. A surrogate, which
/// stands for an invalid byte, gives itself.
std::size_t decompose(char32_t code, Form form, char32_t* out) noexcept;

/// Whether a character whose decomposition starts with `first` joins the non-empty decomposed unit
/// before it. Marks do, and so does whatever else composition can merge into an earlier character.
bool attaches(std::span<const char32_t> unit, char32_t first) noexcept;

/// Whether attaches() is true for some unit.
bool may_attach(char32_t first) noexcept;

/// Reorders up to 1,024 decomposed characters, folds U+0345 under NFKC_Casefold, removes accents if
/// asked, and composes what is left. Works in place in O(k log k), and returns the new size, which
/// is 0 if the unit held only Hebrew or Arabic points and they were removed.
std::size_t compose(std::span<char32_t> unit, Form form) noexcept;

/// True only if, in every form, the character starts a unit and alone composes to itself.
/// Later characters may still attach to it.
bool is_inert(char32_t code) noexcept;

}  // namespace pawl::detail::unicode
