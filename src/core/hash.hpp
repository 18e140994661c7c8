#pragma once

#include <cstdint>

#include "core/simd.hpp"

/// All randomness is a hash of a seed and a position, so no result depends on the order of the work.
namespace upland {

/// Lets every input bit affect every output bit. Works on one value or on four lanes.
template <class Unsigned>
Unsigned scramble(Unsigned value) {
  value = (value ^ (value >> 16)) * 0x7FEB352DU;
  value = (value ^ (value >> 15)) * 0x846CA68BU;
  return value ^ (value >> 16);
}

constexpr std::uint32_t kHashStepX = 0x9E3779B1U;
constexpr std::uint32_t kHashStepY = 0x85EBCA77U;

/// An independent seed for one use of `seed`.
inline std::uint32_t derive_seed(std::uint32_t seed, std::uint32_t use) {
  return scramble(scramble(seed + 0x68E31DA4U) + use * kHashStepX);
}

/// What a lattice coordinate adds to a hash. Stepping the coordinate by one adds `step` (except every 2^32 cells).
inline std::uint32_t hash_term(std::int64_t coordinate, std::uint32_t step) {
  const auto shifted = static_cast<std::uint64_t>(coordinate + 0x5A827999);  // Keeps the exception far from 0.
  return static_cast<std::uint32_t>(shifted) * step + static_cast<std::uint32_t>(shifted >> 32) * 0xC2B2AE3DU;
}

inline std::uint32_t hash_point(std::uint32_t seed, std::int64_t x, std::int64_t y) {
  return scramble(seed ^ hash_term(x, kHashStepX) ^ scramble(hash_term(y, kHashStepY)));
}

/// hash_point() at x, x + 1, x + 2 and x + 3.
inline U4 hash_points(std::uint32_t seed, std::int64_t x, std::int64_t y) {
  const U4 terms = {hash_term(x, kHashStepX), hash_term(x + 1, kHashStepX), hash_term(x + 2, kHashStepX),
                    hash_term(x + 3, kHashStepX)};
  return scramble(terms ^ (seed ^ scramble(hash_term(y, kHashStepY))));
}

/// A hash as a number from 0 up to 1.
inline float to_unit(std::uint32_t hash) { return static_cast<float>(hash >> 8) * 0x1p-24F; }
inline F4 to_unit(U4 hash) { return to_float(reinterpret_cast<I4>(hash >> 8)) * 0x1p-24F; }

/// A hash as a number from -1 up to 1.
template <class Unsigned>
auto to_signed(Unsigned hash) {
  return to_unit(hash) * 2.0F - 1.0F;
}

}  // namespace upland
