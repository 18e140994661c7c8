#pragma once

#include <cstdint>
#include <cstring>
#include <type_traits>

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

/// Keeps a busy loop in a function of its own. WebAssembly engines optimise whole functions once they prove busy, and a
/// small one is ready in a millisecond where a large one takes a hundred.
#define UPLAND_HOT_LOOP [[gnu::noinline]]

/// Four-lane vectors with ordinary operators: SIMD128 in WebAssembly, the host's own vectors elsewhere.
/// Comparisons give an I4 mask, and `mask ? a : b` selects by lane.
namespace upland {

using F4 = float __attribute__((vector_size(16)));
using I4 = std::int32_t __attribute__((vector_size(16)));
using U4 = std::uint32_t __attribute__((vector_size(16)));

constexpr int kLanes = 4;
constexpr F4 kLaneOffsets = {0.0F, 1.0F, 2.0F, 3.0F};

inline F4 splat(float value) { return F4{value, value, value, value}; }

inline F4 load(const float* from) {
  F4 value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

inline void store(float* to, F4 value) { std::memcpy(to, &value, sizeof value); }

/// Loads `count` lanes, at most four; the rest repeat the first.
inline F4 load(const float* from, int count) {
  if (count >= kLanes) return load(from);
  F4 value = splat(from[0]);
  for (int lane = 1; lane < count; ++lane) value[lane] = from[lane];
  return value;
}

/// Stores `count` lanes, at most four.
inline void store(float* to, F4 value, int count) {
  if (count >= kLanes) return store(to, value);
  for (int lane = 0; lane < count; ++lane) to[lane] = value[lane];
}

/// Stores the lowest byte of each lane.
inline void store_bytes(std::uint8_t* to, I4 values) {
  using B16 = std::uint8_t __attribute__((vector_size(16)));
  const auto bytes = reinterpret_cast<B16>(values);
  const int word = reinterpret_cast<I4>(
      __builtin_shufflevector(bytes, bytes, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12))[0];
  std::memcpy(to, &word, sizeof word);
}

inline F4 to_float(I4 value) { return __builtin_convertvector(value, F4); }
inline U4 bits_of(F4 value) { return reinterpret_cast<U4>(value); }
inline F4 from_bits(U4 bits) { return reinterpret_cast<F4>(bits); }

#ifdef __wasm_simd128__
inline F4 min(F4 a, F4 b) { return wasm_f32x4_pmin(a, b); }
inline F4 max(F4 a, F4 b) { return wasm_f32x4_pmax(a, b); }
inline F4 floor(F4 value) { return wasm_f32x4_floor(value); }
inline F4 sqrt(F4 value) { return wasm_f32x4_sqrt(value); }
#else
inline F4 min(F4 a, F4 b) { return b < a ? b : a; }
inline F4 max(F4 a, F4 b) { return a < b ? b : a; }
inline F4 floor(F4 v) {
  return F4{__builtin_floorf(v[0]), __builtin_floorf(v[1]), __builtin_floorf(v[2]), __builtin_floorf(v[3])};
}
inline F4 sqrt(F4 v) {
  return F4{__builtin_sqrtf(v[0]), __builtin_sqrtf(v[1]), __builtin_sqrtf(v[2]), __builtin_sqrtf(v[3])};
}
#endif

inline F4 abs(F4 value) { return from_bits(bits_of(value) & 0x7FFFFFFFU); }
inline F4 clamp(F4 value, float low, float high) { return min(max(value, splat(low)), splat(high)); }

/// The nearest integers, for magnitudes below 2^22. Adding 1.5 × 2^23 leaves them in the low bits, which is much
/// quicker than WebAssembly's saturating conversion.
inline I4 round_to_int(F4 value) { return reinterpret_cast<I4>(value + 12582912.0F) - 0x4B400000; }

/// Whether any lane of a mask is set.
inline bool any(I4 mask) {
#ifdef __wasm_simd128__
  return wasm_v128_any_true(mask);
#else
  return (mask[0] | mask[1] | mask[2] | mask[3]) != 0;
#endif
}

/// Base-2 logarithm of positive values, good to about 1e-7.
inline F4 log2(F4 value) {
  const I4 exponent = (reinterpret_cast<I4>(value) - 0x3F3504F3) >> 23;  // Leaves a mantissa within √½ to √2.
  const F4 mantissa = from_bits(bits_of(value) - (reinterpret_cast<U4>(exponent) << 23));
  const F4 s = (mantissa - 1.0F) / (mantissa + 1.0F);
  const F4 s2 = s * s;
  return to_float(exponent) + s * (2.885390082F + s2 * (0.961796694F + s2 * (0.577078016F + s2 * 0.421198583F)));
}

/// Two to the power of `value`, good to about 2e-7 of the result.
inline F4 exp2(F4 value) {
  value = clamp(value, -125.0F, 125.0F);
  const I4 whole = round_to_int(value);
  const F4 x = (value - to_float(whole)) * 0.693147181F;
  const F4 series =
      1.0F + x * (1.0F + x * (0.5F + x * (1.0F / 6 + x * (1.0F / 24 + x * (1.0F / 120 + x * (1.0F / 720))))));
  return from_bits(bits_of(series) + (reinterpret_cast<U4>(whole) << 23));
}

inline F4 pow(F4 base, float exponent) { return exp2(log2(base) * exponent); }

/// Turns four rows into four columns.
inline void transpose(F4& a, F4& b, F4& c, F4& d) {
  const F4 ab_low = __builtin_shufflevector(a, b, 0, 4, 1, 5);
  const F4 ab_high = __builtin_shufflevector(a, b, 2, 6, 3, 7);
  const F4 cd_low = __builtin_shufflevector(c, d, 0, 4, 1, 5);
  const F4 cd_high = __builtin_shufflevector(c, d, 2, 6, 3, 7);
  a = __builtin_shufflevector(ab_low, cd_low, 0, 1, 4, 5);
  b = __builtin_shufflevector(ab_low, cd_low, 2, 3, 6, 7);
  c = __builtin_shufflevector(ab_high, cd_high, 0, 1, 4, 5);
  d = __builtin_shufflevector(ab_high, cd_high, 2, 3, 6, 7);
}

/// As transform_lanes(), for a `count` that is a multiple of four. Without `__restrict`, all that `function` has
/// captured would be read again after each store.
template <class Function, class... Pointers>
UPLAND_HOT_LOOP void transform_whole_lanes(float* __restrict out, int count, const Function& function,
                                           const Pointers*... in) {
#pragma clang loop unroll(disable)
  for (int i = 0; i < count; i += kLanes) store(out + i, function(load(in + i)...));
}

/// As update_run(), for a `count` that is a multiple of four.
template <class Function, class... Pointers>
UPLAND_HOT_LOOP void update_whole_lanes(float* __restrict own, int count, const Function& function,
                                        const Pointers*... in) {
#pragma clang loop unroll(disable)
  for (int i = 0; i < count; i += kLanes) store(own + i, function(load(own + i), load(in + i)...));
}

/// The last one to three values of a list, as four.
struct LastLanes {
  [[gnu::noinline]] LastLanes(const float* from, int count) { store(values, load(from, count)); }
  float values[kLanes];  // NOLINT(modernize-avoid-c-arrays)
};

/// out[i] = function(in[i]...) for `count` values, four at a time. `out` overlaps no input. The last few go
/// through the same loop, so that the page holds only one copy of each function.
template <class Function, class... Pointers>
void transform_lanes(float* out, int count, const Function& function, const Pointers*... in) {
  const int whole = count & -kLanes;
  transform_whole_lanes(out, whole, function, in...);
  if (whole == count) return;
  LastLanes last(out + whole, count - whole);
  transform_whole_lanes(last.values, kLanes, function, LastLanes(in + whole, count - whole).values...);
  std::memcpy(out + whole, last.values, sizeof(float) * (count - whole));
}

/// own[i] = function(own[i], in[i]...), likewise.
template <class Function, class... Pointers>
void update_run(float* own, int count, const Function& function, const Pointers*... in) {
  const int whole = count & -kLanes;
  update_whole_lanes(own, whole, function, in...);
  if (whole == count) return;
  LastLanes last(own + whole, count - whole);
  update_whole_lanes(last.values, kLanes, function, LastLanes(in + whole, count - whole).values...);
  for (int lane = 0; lane < count - whole; ++lane) own[whole + lane] = last.values[lane];
}

}  // namespace upland
