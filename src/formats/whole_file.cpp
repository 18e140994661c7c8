#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/json.hpp"
#include "formats/readers.hpp"
#include "formats/writers.hpp"

namespace upland {

bool ends_properly(const std::string& name, ByteView file) {
  constexpr std::size_t kZipEndBytes = 22;
  const std::string type = extension(name);
  if (type == "png") return as_text(file).ends_with("IEND\xAE\x42\x60\x82");
  if (type == "zip") return file.size() >= kZipEndBytes && starts_with(file.last(kZipEndBytes), "PK\x05\x06");
  if (type == "csv") return as_text(file).ends_with('\n');
  if (type == "geojson") return Json::accept(file.begin(), file.end());
  try {
    if (type == "glb") return load_from<std::uint32_t>(file, 8) == file.size();
    if (type == "stl") return 84 + 50 * std::uint64_t{load_from<std::uint32_t>(file, 80)} == file.size();
    Dataset unused;
    read_exr(file, unused);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace upland
