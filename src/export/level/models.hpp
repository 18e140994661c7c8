#pragma once

#include "export/level/level_files.hpp"

/// A level's meshes as files.
namespace upland {

/// Such as "birch_0".
std::string model_name(Prop kind, int detail);

/// Each prop's meshes, and then the level's own.
std::vector<NamedMesh> all_models(const Level& level);

/// A GLB whose materials and textures are added as they are first needed.
class ModelFile {
 public:
  explicit ModelFile(const MaterialFiles& materials) : materials_(materials) {}

  /// Each returns its number in the file.
  int add(const NamedMesh& mesh);
  int texture(const Bytes& png);

  GltfFile file{"Upland"};

 private:
  GltfFile::Material material_named(const std::string& name);

  const MaterialFiles& materials_;
  std::map<std::string, int> numbers_;
  std::map<const Bytes*, int> textures_;
};

}  // namespace upland
