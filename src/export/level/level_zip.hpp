#pragma once

#include "export/engines/engine.hpp"
#include "export/level/level_files.hpp"
#include "formats/zip.hpp"

namespace upland {

/// Adds a level's files to an engine's ZIP.
class LevelWriter {
 public:
  LevelWriter(ZipWriter& zip, const engines::Engine& engine, const Level& level, const MaterialFiles& materials)
      : zip_(zip), engine_(engine), level_(level), materials_(materials) {}

  /// `name` is a file's, or a folder's with its slash.
  void add(const std::string& name, engines::Content content);

 private:
  void add_file(const std::string& name, ByteView content);
  void add_picture(const std::string& name, const Picture& picture);
  void add_materials(const std::string& folder);
  void add_shader_maps(const std::string& folder);
  void add_shaders(const std::string& folder);
  void add_own_files();

  ZipWriter& zip_;
  const engines::Engine& engine_;
  const Level& level_;
  const MaterialFiles& materials_;
};

/// Gives a file that lies beside the program, by its path from there. The program that writes files sets it.
inline std::function<Bytes(const std::string&)>& site_reader() {
  static std::function<Bytes(const std::string&)> own = [](const std::string& name) -> Bytes {
    throw Error("This build has no " + name + ".");
  };
  return own;
}

}  // namespace upland
