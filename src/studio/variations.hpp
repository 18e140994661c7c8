#pragma once

#include "project/project.hpp"

namespace upland {

struct Variation {
  std::string title;
  Settings settings;
};

/// Whether another seed alone would leave the land looking the same.
bool keeps_its_look(const Project& project);

/// The `index`th of an endless row of other lands that the project could be.
Variation variation_of(const Project& project, std::uint32_t index, bool is_kept);

}  // namespace upland
