// A level as a scene in Godot's text format.
#include <set>

#include "core/text.hpp"
#include "export/level/level_files.hpp"
#include "formats/json.hpp"

namespace upland {
namespace {

std::string numbers(glm::vec3 place) {
  return to_text(place.x, 3) + ", " + to_text(place.y, 3) + ", " + to_text(place.z, 3);
}

class GodotScene {
 public:
  void add_group(const std::string& name) {
    nodes_ += "\n[node name=\"" + name + "\" type=\"Node3D\" parent=\".\"]\n";
    group_ = name;
    taken_.clear();
  }

  void add_marker(const std::string& title, glm::vec3 place) {
    add_node(title, "Marker3D");
    nodes_ += "position = Vector3(" + numbers(place) + ")\n";
  }

  void add_path(const std::string& title, const std::vector<glm::vec3>& line, double width) {
    const std::string id = "\"path_" + std::to_string(++paths_) + "\"";
    std::string points;
    std::string tilts;
    for (const glm::vec3 point : line) {
      // Its two handles come first.
      points.append(points.empty() ? "" : ", ").append("0, 0, 0, 0, 0, 0, ").append(numbers(point));
      tilts += tilts.empty() ? "0" : ", 0";
    }
    curves_ += "\n[sub_resource type=\"Curve3D\" id=" + id +
               "]\nbake_interval = 2.0\n_data = {\n\"points\": PackedVector3Array(" + points +
               "),\n\"tilts\": PackedFloat32Array(" + tilts + ")\n}\npoint_count = " + std::to_string(line.size()) +
               "\n";
    add_node(title, "Path3D");
    nodes_ +=
        "curve = SubResource(" + id + ")\nmetadata/width = " + Json(std::round(100.0 * width) / 100.0).dump() + "\n";
  }

  /// Its script is named by a relative path, so its folder can lie anywhere in a project.
  [[nodiscard]] std::string text() const {
    return "[gd_scene format=3]\n\n[ext_resource type=\"Script\" path=\"level.gd\" id=\"level\"]\n" + curves_ +
           "\n[node name=\"Level\" type=\"Node3D\"]\nscript = ExtResource(\"level\")\n" + nodes_;
  }

 private:
  /// A node's name cannot hold every character, nor be its sibling's, so the title is kept whole beside it.
  void add_node(const std::string& title, const char* type) {
    std::string plain = title;
    std::replace_if(
        plain.begin(), plain.end(), [](char letter) { return contains(std::string_view(".:@/\"%"), letter); }, '_');
    std::string name = plain;
    for (int number = 2; !taken_.insert(name).second; ++number) name = plain + " " + std::to_string(number);
    nodes_ += "\n[node name=" + godot_string(name) + " type=\"" + type + "\" parent=\"" + group_ +
              "\"]\nmetadata/title = " + godot_string(title) + "\n";
  }

  std::string curves_, nodes_, group_;
  std::set<std::string> taken_;
  int paths_ = 0;
};

}  // namespace

// Godot reads the escapes of JSON.
std::string godot_string(const std::string& text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string write_godot_scene(const Level& level) {
  GodotScene scene;
  scene.add_group("Sites");
  for (const Marker& site : site_markers(level)) scene.add_marker(site.name, site.place);
  scene.add_group("Roads");
  for (const BuiltFeature& road : level.built) {
    if (road.is_site()) continue;
    scene.add_path(title_of(road), mapped(road.lines[0], [&](glm::dvec3 at) { return level.local(at, at.z); }),
                   road.layer->number("width"));
  }
  scene.add_group("Rivers");
  for (const RiverFeature& river : level.rivers) {
    scene.add_path(title_of(river),
                   mapped(river.line, [&](const Station& own) { return level.local(own.at, own.level); }),
                   river.line[river.line.size() / 2].width);
  }
  return scene.text();
}

}  // namespace upland
