#pragma once

#include "core/text.hpp"
#include "formats/json.hpp"
#include "formats/zip.hpp"
#include "project/project.hpp"

/// Reads the project ZIP; docs/file-format.md describes it.
namespace upland {

/// The files in the folder that holds `marker`, wherever in the ZIP that is.
class ZipFolder {
 public:
  ZipFolder(const Files& files, std::string_view marker) : files_(files) {
    for (const auto& [path, content] : files) {
      if (file_name(path) == marker && (!found_ || path.size() < prefix_.size() + marker.size()))
        prefix_ = path.substr(0, path.size() - marker.size());
      found_ = found_ || file_name(path) == marker;
    }
  }

  [[nodiscard]] bool has(const std::string& name) const {
    return found_ && files_.count(prefix_ + lower_case(name)) > 0;
  }

  [[nodiscard]] const Bytes& at(const std::string& name) const {
    if (!has(name)) throw Error("the ZIP lacks " + one_line(name, 100) + ".");
    return files_.at(prefix_ + lower_case(name));
  }

  [[nodiscard]] Json json(const std::string& name, std::size_t max_bytes, JsonLines* lines = nullptr) const {
    const Bytes& file = at(name);
    return naming_errors(name, [&] { return parse_json(file, max_bytes, lines); });
  }

 private:
  const Files& files_;
  std::string prefix_;
  bool found_ = false;
};

constexpr std::array<std::pair<const char*, ByteGrid Terrain::*>, 4> kStoredMasks = {
    {{"masks/flow.png", &Terrain::flow},
     {"masks/wear.png", &Terrain::wear},
     {"masks/sediment.png", &Terrain::sediment},
     {"masks/types.png", &Terrain::types}}};
/// Holds the frozen land, if that is not the result itself.
constexpr const char* kFrozenFolder = "frozen/";

bool holds_project(const Files& files);

/// Land that another generator made comes frozen. A terrain with works has its ground `under` it, but they are not laid
/// out. `notes` gains what the user should know.
SavedProject read_project(const Files& files, std::vector<std::string>& notes);

/// Reads a ZIP of the 2016 thesis tool, which holds a data.json. Its result is frozen, as the tool kept no seed.
Project read_thesis_project(const ZipFolder& folder);

}  // namespace upland
