// The few vector operations that the kernels are written in. Part of each kernels.cpp.

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<std::uint8_t>;
using Vec = hn::Vec<Tag>;

constexpr Tag tag;
constexpr std::size_t lanes = hn::MaxLanes(tag);
[[maybe_unused]] constexpr bool is_scalar = HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128;

/// Elsewhere a masked load may fault on the bytes that it leaves out.
constexpr bool has_masked_load = HWY_TARGET == HWY_AVX3;

/// One bit per lane, the first lane lowest.
template <class AnyTag>
HWY_INLINE std::uint64_t bits_of(AnyTag any_tag, hn::Mask<AnyTag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(any_tag, mask, bytes.data());
  // A load wider than the store would have to wait for it.
  constexpr std::size_t count = hn::MaxLanes(AnyTag());
  return load_word<hwy::UnsignedFromSize<(count + 7) / 8>>(bytes.data());
}

[[maybe_unused]] HWY_INLINE std::uint64_t zero_bits(Vec vector) {
  return bits_of(tag, hn::Eq(vector, hn::Zero(tag)));
}

/// Reads `count` bytes, at most a vector, and no others. The other lanes are zero.
[[maybe_unused]] HWY_INLINE Vec load_partial(const std::uint8_t* bytes, std::size_t count) {
  if constexpr (has_masked_load) {
    return hn::MaskedLoad(hn::FirstN(tag, count), tag, bytes);
  } else {
    std::array<std::uint8_t, lanes> copy{};
    std::memcpy(copy.data(), bytes, count);
    return hn::LoadU(tag, copy.data());
  }
}

template <bool Fold, class AnyVec>
HWY_INLINE AnyVec folded(AnyVec bytes) {
  if constexpr (!Fold) return bytes;
  // Moves A-Z to the bottom of the signed range, where one comparison finds them.
  const hn::DFromV<AnyVec> own;
  const hn::RebindToSigned<decltype(own)> signed_tag;
  const auto moved = hn::BitCast(signed_tag, hn::Add(bytes, hn::Set(own, 0x80 - 'A')));
  const auto upper = hn::RebindMask(own, hn::Lt(moved, hn::Set(signed_tag, -128 + 26)));
  return hn::IfThenElse(upper, hn::Add(bytes, hn::Set(own, case_bit)), bytes);
}

template <bool Fold>
HWY_INLINE std::uint8_t folded(std::uint8_t byte) {
  return Fold ? ascii_lower(byte) : byte;
}

[[maybe_unused]] HWY_INLINE std::uint64_t reverse_bits(std::uint64_t bits) {
  bits = ((bits >> 1) & 0x5555555555555555) | ((bits & 0x5555555555555555) << 1);
  bits = ((bits >> 2) & 0x3333333333333333) | ((bits & 0x3333333333333333) << 2);
  bits = ((bits >> 4) & 0x0f0f0f0f0f0f0f0f) | ((bits & 0x0f0f0f0f0f0f0f0f) << 4);
  return reverse_bytes(bits);
}

/// Bytes as a search reads them. Backward, index 0 is the last byte in memory; nothing else in the
/// engine knows which way it is going.
template <bool Backward>
struct View {
  const std::uint8_t* origin;  ///< The first byte, or backward, one past the last.
  std::size_t size;

  static View of(const std::uint8_t* bytes, std::size_t count) {
    return {Backward ? bytes + count : bytes, count};
  }
  static View of(std::string_view text) { return of(bytes_of(text), text.size()); }

  /// The lowest address of the `count` bytes from `index` on.
  [[nodiscard]] const std::uint8_t* at(std::size_t index, std::size_t count) const {
    return Backward ? origin - index - count : origin + index;
  }
  std::uint8_t operator[](std::size_t index) const { return *at(index, 1); }

  [[nodiscard]] View from(std::size_t index) const { return {at(index, 0), size - index}; }

  /// Puts the bits of `count` bytes, 1 to 64, from memory order into reading order.
  static std::uint64_t ordered(std::uint64_t bits, std::size_t count) {
    return Backward && bits != 0 ? reverse_bits(bits) >> (64 - count) : bits;
  }

  /// The index of the first of those bits to be read. Requires bits != 0.
  static std::size_t first(std::uint64_t bits, std::size_t count) {
    return Backward ? count - 1 - last_bit(bits) : first_bit(bits);
  }
};

/// How many bytes, up to `limit`, the two views start with in common. Both hold at least `limit`.
template <bool Fold, bool Backward>
HWY_INLINE std::size_t common_length(View<Backward> a, View<Backward> b, std::size_t limit) {
  const std::size_t readable = std::min(a.size, b.size);
  std::size_t done = 0;
  while (done + lanes <= readable) {
    count_work();
    const Vec left = folded<Fold>(hn::LoadU(tag, a.at(done, lanes)));
    const Vec right = folded<Fold>(hn::LoadU(tag, b.at(done, lanes)));
    const std::uint64_t different = bits_of(tag, hn::Ne(left, right));
    if (different != 0) return std::min(limit, done + a.first(different, lanes));
    done += lanes;
    if (done >= limit) return limit;
  }
  if constexpr (has_masked_load) {
    const std::size_t rest = limit - done;
    const Vec left = folded<Fold>(load_partial(a.at(done, rest), rest));
    const Vec right = folded<Fold>(load_partial(b.at(done, rest), rest));
    const std::uint64_t different = bits_of(tag, hn::Ne(left, right));
    return different == 0 ? limit : done + a.first(different, rest);
  }
  while (done < limit && folded<Fold>(a[done]) == folded<Fold>(b[done])) ++done;
  return done;
}

/// Copies up to 128 bytes in pieces that overlap as they must, since a call to memcpy would cost as
/// much as a search of them.
template <std::size_t Width = 32>
HWY_INLINE void copy_short(const std::uint8_t* from, std::size_t size, std::uint8_t* to) {
  if (size < Width) {
    if constexpr (Width > 1) copy_short<Width / 2>(from, size, to);
    return;
  }
  const auto copy = [=](std::size_t at) { std::memcpy(to + at, from + at, Width); };
  copy(0);
  if (size > 2 * Width) {
    copy(Width);
    copy(size - 2 * Width);
  }
  copy(size - Width);
}

/// Fills `to` with the first `size` bytes, at most two blocks, and then with zeros.
template <std::size_t Size>
HWY_INLINE void copy_padded(const std::uint8_t* from, std::size_t size,
                            std::array<std::uint8_t, Size>& to) {
  HWY_UNROLL(12)
  for (std::size_t at = 0; at < Size; at += lanes) {
    const bool loads = has_masked_load && at < std::min(size, 2 * block_size);
    hn::StoreU(loads ? load_partial(from + at, std::min(size - at, lanes)) : hn::Zero(tag), tag,
               &to[at]);
  }
  if constexpr (!has_masked_load) copy_short(from, size, to.data());
}
