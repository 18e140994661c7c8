#include "import/recipe_file.hpp"
#include "water/course.hpp"

namespace upland {
namespace {

constexpr std::array<const char*, 5> kEndings = {"river", "lake", "sea", "edge", "oxbow"};
constexpr std::array kPointFields = {&RiverPoint::level, &RiverPoint::area,  &RiverPoint::width, &RiverPoint::plain,
                                     &RiverPoint::swing, &RiverPoint::phase, &RiverPoint::fall};

double number_within(const Json& json, const char* what, double low, double high) {
  const double number = json_number(json, what, NAN);
  if (!(number >= low && number <= high)) throw Error(std::string(what) + " is missing or out of range.");
  return number;
}

const Json& list_in(const Json& json, const char* key) {
  if (!member(json, key).is_array()) throw Error(std::string(key) + " must be a list.");
  return member(json, key);
}

std::uint64_t id_in(const Json& json, const char* key) {
  return static_cast<std::uint64_t>(number_within(member(json, key), key, 0.0, 0x1p53));
}

River read_river(const Json& json, double extent) {
  const int ending = index_of(kEndings, json_string(member(json, "ending")));
  if (ending == kEndings.size()) throw Error("a river's ending must be river, lake, sea, edge or oxbow.");
  River river{id_in(json, "id"), id_in(json, "into"), static_cast<Ending>(ending), {}, {}};
  const double widest = 10.0 * extent + 1e3;
  const std::array<std::pair<double, double>, 7> limits = {
      {{-1e6, 1e6}, {0, 1e20}, {0, widest}, {0, widest}, {0, widest}, {0, 1e9}, {0, 1}}};
  for (const Json& row : list_in(json, "points")) {
    if (!row.is_array() || row.size() != 2 + kPointFields.size()) throw Error("a river's point must be nine numbers.");
    RiverPoint point{number_within(row[0], "a river's x", -extent, extent),
                     number_within(row[1], "a river's y", -extent, extent)};
    for (std::size_t i = 0; i < kPointFields.size(); ++i)
      point.*kPointFields[i] = static_cast<float>(
          number_within(row[2 + i], "a number of a river's point", limits[i].first, limits[i].second));
    river.points.push_back(point);
  }
  if (river.points.size() < 2) throw Error("a river needs two points.");
  measure_bounds(river);
  return river;
}

Lake read_lake(const Json& json, double extent) {
  const auto number = [&](const char* key, double low, double high) {
    return number_within(member(json, key), key, low, high);
  };
  const Window window{{static_cast<int>(number("width", 2, 4096)), static_cast<int>(number("height", 2, 4096))},
                      number("spacing", 1e-5 * extent, extent),
                      static_cast<std::int64_t>(number("left", -1e5, 1e5)),
                      static_cast<std::int64_t>(number("top", -1e5, 1e5))};
  const Json& shore = list_in(json, "shore");
  if (shore.size() != static_cast<std::size_t>(window.size.count()))
    throw Error("a lake's shore does not fit its size.");
  Lake lake{id_in(json, "id"), static_cast<float>(number("level", -1e6, 1e6)),
            static_cast<float>(number("depth", 1e-3, 1e6)), window, Heightfield(window.size)};
  for (int i = 0; i < lake.shore.count(); ++i)
    lake.shore[i] = static_cast<float>(number_within(shore[i], "a lake's shore", -1e8, 1e8));
  return lake;
}

}  // namespace

Json waters_to_json(const Waters& waters) {
  Json json = {{"rivers", Json::array()}, {"lakes", Json::array()}};
  for (const River& river : waters.rivers) {
    Json points = Json::array();
    for (const RiverPoint& point : river.points) {
      Json& row = points.emplace_back(Json::array({point.x, point.y}));
      for (const auto field : kPointFields) row.push_back(point.*field);
    }
    json["rivers"].push_back({{"id", river.id},
                              {"into", river.into},
                              {"ending", kEndings[static_cast<int>(river.ending)]},
                              {"points", std::move(points)}});
  }
  for (const Lake& lake : waters.lakes) {
    const Window& window = lake.window;
    json["lakes"].push_back({{"id", lake.id},
                             {"level", lake.level},
                             {"depth", lake.depth},
                             {"spacing", window.spacing},
                             {"left", window.left},
                             {"top", window.top},
                             {"width", window.size.width},
                             {"height", window.size.height},
                             {"shore", std::vector(lake.shore.begin(), lake.shore.end())}});
  }
  return json;
}

Waters waters_from_json(const Json& json, double extent) {
  Waters waters;
  for (const Json& river : list_in(json, "rivers")) waters.rivers.push_back(read_river(river, extent));
  for (const Json& lake : list_in(json, "lakes")) waters.lakes.push_back(read_lake(lake, extent));
  return waters;
}

}  // namespace upland
