#pragma once

#include "formats/json.hpp"
#include "project/parameters.hpp"

/// A setting's value as JSON.
namespace upland {

Json value_to_json(const Parameter& declared, const Value& value);
Value value_from_json(std::string_view key, const Json& json);

}  // namespace upland
