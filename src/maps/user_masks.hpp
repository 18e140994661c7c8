#pragma once

#include "maps/maps.hpp"

/// The masks that masks.rules defines.
namespace upland {

/// In the order in which the rules first name them.
std::vector<std::string> user_mask_names(const Recipe& recipe);

/// The user's own, and then the materials and the built-in masks.
std::vector<std::string> all_mask_names(const Recipe& recipe);

/// Any of all_mask_names(). Another name is an Error that lists them.
ByteGrid draw_named_mask(const Scene& scene, const std::string& name);

constexpr std::array<const char*, 4> kPackedKeys = {"masks.red", "masks.green", "masks.blue", "masks.alpha"};
/// The masks that those name.
Picture draw_packed_masks(const Scene& scene);

}  // namespace upland
