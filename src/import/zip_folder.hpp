#pragma once

#include "core/text.hpp"
#include "formats/json.hpp"
#include "formats/zip.hpp"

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

}  // namespace upland
