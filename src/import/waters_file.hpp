#pragma once

#include "formats/json.hpp"
#include "project/waters.hpp"

/// A model's rivers and lakes, as a project ZIP keeps them: exactly, so that the world around it is the same again.
namespace upland {

constexpr std::size_t kMaxWatersBytes = std::size_t{64} << 20;

Json waters_to_json(const Waters& waters);
/// Anything that a model of this `extent` could not have is an Error.
Waters waters_from_json(const Json& json, double extent);

}  // namespace upland
