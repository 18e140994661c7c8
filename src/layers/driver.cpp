#include "layers/driver.hpp"

namespace upland {

// The build lists the files of src/layers/kinds.
#define UPLAND_KIND(name) std::unique_ptr<LayerDriver> name##_driver();
#include "layer_kinds.inc"
#undef UPLAND_KIND

const LayerDriver& driver_of(const Layer& layer) {
  static const auto drivers = [] {
    std::map<std::string_view, std::unique_ptr<LayerDriver>> by_name;
#define UPLAND_KIND(name) by_name[#name] = name##_driver();
#include "layer_kinds.inc"
#undef UPLAND_KIND
    return by_name;
  }();
  return *drivers.at(layer.kind().name);
}

Country with_regions(Country country, const Recipe& recipe, const Edits& edits) {
  std::vector<Region> regions;
  for (const ActiveLayer& active : edits.layers) driver_of(*active.layer).add_region(regions, active, recipe, country);
  if (!regions.empty()) country.regions = std::make_shared<const std::vector<Region>>(std::move(regions));
  return country;
}

}  // namespace upland
