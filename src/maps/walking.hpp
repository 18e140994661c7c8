#pragma once

#include <optional>

#include "core/colour.hpp"
#include "land/patch.hpp"

namespace upland {

enum class Footing : std::uint8_t { kBarred, kWalkable, kReached };

/// Where someone can go who manages slopes of `degrees`, wades to the waist, and crosses rivers by road. With `from`,
/// what can be reached from there is marked too.
Grid<Footing> find_footing(Landscape& landscape, const Window& window, float degrees, std::optional<glm::dvec2> from);

/// A tint to lay over the ground.
Picture draw_footing(const Grid<Footing>& footing, bool has_start);

}  // namespace upland
