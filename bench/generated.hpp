// Lists and logs that are generated from the seed.
#pragma once

#include <functional>
#include <initializer_list>

#include "texts.hpp"

using Random = std::mt19937_64;
using Maker = std::function<std::string(Random&)>;

inline constexpr std::string_view hex_digits = "0123456789abcdef";
inline constexpr std::string_view lowercase_letters = "abcdefghijklmnopqrstuvwxyz";
inline constexpr std::string_view alphanumerics =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

template <class Items>
const auto& pick(const Items& items, Random& random) {
  return items[random() % std::size(items)];
}

std::string letters(std::string_view alphabet, std::size_t size, Random& random);

/// A number from `least` to `most`.
std::string number(std::size_t least, std::size_t most, Random& random);

/// Unlike the operands of +, the parts are made in order, so all compilers draw the same text.
std::string joined(std::initializer_list<std::string> parts);

std::string address(Random& random);
std::string url(Random& random);

/// `size` different items, sorted.
Words list_of(std::size_t size, const Maker& make, Random& random);

/// The same in the order drawn, as a list that nobody has sorted.
Words unsorted_list_of(std::size_t size, const Maker& make, Random& random);

/// Mostly items like those of the list, and now and then one from it.
Maker now_and_then(const Words& list, const Maker& make);

/// `size` bytes of records. They live until exit.
std::string_view text_from(const Maker& record, Random& random, std::size_t size = set_text_size);

/// A web server's log.
std::string_view access_log(const Maker& client, const Maker& target, Random& random);

/// The text's whole lines, but for the first.
Words lines_of(std::string_view text);
