#pragma once

#include <string>
#include <string_view>

namespace upland {

/// A message with the keys of settings and of layers' values replaced by their labels in the panels. What stands
/// between quotes is the user's own, and stays.
std::string in_panel_words(std::string_view message);

}  // namespace upland
