#include "export/parts.hpp"
#include "import/recipe_file.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

/// Adding zero turns -0 into 0.
double centimetres(double metres) { return std::round(metres * 100.0) / 100.0 + 0.0; }

Json position(glm::dvec2 at, float height) { return {centimetres(at.x), centimetres(-at.y), centimetres(height)}; }

Json feature(const std::string& id, const std::string& name, Json properties, const char* shape, Json coordinates) {
  if (!name.empty()) properties["name"] = name;
  return {{"type", "Feature"},
          {"id", id},
          {"properties", std::move(properties)},
          {"geometry", {{"type", shape}, {"coordinates", std::move(coordinates)}}}};
}

Json river_feature(const RiverFeature& river) {
  Json line = Json::array();
  Json widths = Json::array();
  Json depths = Json::array();
  for (const Station& station : river.line) {
    line.push_back(position(station.at, station.level));
    widths.push_back(centimetres(station.width));
    depths.push_back(centimetres(river_depth(station.width, river.depth)));
  }
  return feature(river.id, river.name,
                 {{"kind", "river"}, {"id", river.id}, {"into", river.into}, {"width", widths}, {"depth", depths}},
                 "LineString", std::move(line));
}

Json lake_feature(const LakeFeature& lake) {
  Json rings = Json::array();
  for (const Ring& ring : lake.outline) {
    Json& points = rings.emplace_back(Json::array());
    for (std::size_t i = 0; i <= ring.size(); ++i) points.push_back(position(ring[i % ring.size()], lake.level));
  }
  return feature(lake.id, lake.name,
                 {{"kind", "lake"}, {"id", lake.id}, {"level", centimetres(lake.level)}, {"oxbow", lake.is_oxbow}},
                 "Polygon", std::move(rings));
}

Json built_feature(const BuiltFeature& built) {
  const Layer& layer = *built.layer;
  Json line = Json::array();
  for (const glm::dvec3 at : built.line) line.push_back(position(at, static_cast<float>(at.z)));
  Json properties = {{"kind", layer.kind().name}, {"id", built.id}};
  for (const LayerField& field : layer.kind().fields) {
    if (!field.is_rare) properties[std::string(field.key)] = value_to_json(field, layer.get(field.key));
  }
  if (!layer.kind().is_outline()) return feature(built.id, layer.name(), properties, "LineString", std::move(line));
  line.push_back(Json(line[0]));
  return feature(built.id, layer.name(), properties, "Polygon", Json::array({line}));
}

}  // namespace

Bytes write_geojson(const WaterFeatures& features, const std::vector<BuiltFeature>& built) {
  // A feature at a time: as one tree, a large tile's would take many times the memory of its text.
  std::string text = R"({"type":"FeatureCollection","features":[)";
  const auto add = [&](const Json& json) { text += (text.back() == '[' ? "\n" : ",\n") + json.dump(); };
  for (const RiverFeature& river : features.rivers) add(river_feature(river));
  for (const LakeFeature& lake : features.lakes) add(lake_feature(lake));
  for (const BuiltFeature& own : built) add(built_feature(own));
  return to_bytes(text + "\n]}\n");
}

}  // namespace upland
