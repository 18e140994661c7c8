#pragma once

#include "import/value_json.hpp"
#include "project/layers.hpp"

/// A recipe's layers as JSON; docs/layers.md describes them.
namespace upland {

Json layers_to_json(const Layers& layers);
/// Null is no layers. Any Error names the layer.
Layers layers_from_json(const Json& list);

}  // namespace upland
