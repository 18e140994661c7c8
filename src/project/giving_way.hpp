#pragma once

#include "project/project.hpp"

/// Changes that a person makes in the page, where the rest of the recipe is expected to follow suit.
namespace upland {

/// Sets the highest or the lowest height. If that passes the other, the other gives way.
Settings with_bound(const Recipe& recipe, const std::string& key, double height);

/// The blank sheet called "flat" or "sea", with the size, the extent and the relief of `recipe`.
Project blank_sheet(std::string_view name, const Recipe& recipe);

}  // namespace upland
