#include "import/bundle.hpp"

#include <zlib.h>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/readers.hpp"

namespace upland {
namespace {

bool has_extension(const std::string& path, std::string_view listed) {
  return listed.find(" " + extension(path) + " ") != std::string_view::npos;
}

constexpr std::string_view kRawExtensions = " raw r8 r16 r32 f32 bin ";
constexpr std::string_view kBandExtensions = " bil bip bsq flt dem ";

}  // namespace

bool is_gzip(ByteView file) { return starts_with(file, "\x1F\x8B\x08") && file.size() >= 18 && file[3] < 32; }

Bytes gunzip(ByteView file) {
  // The trailer gives the length of the last member. Most files have only one.
  const auto claimed = load_from<std::uint32_t>(file, file.size() - 4);
  const std::string damaged = "the gzip file is cut off or damaged. Download or copy it again.";
  if (claimed > 1032.0 * static_cast<double>(file.size())) throw Error(damaged);
  const std::string too_large = "it unpacks to more than the limit of 1 GiB.";
  if (claimed > limits::kMaxFileBytes) throw Error(too_large);
  const auto most = static_cast<std::size_t>(
      std::clamp<double>(50.0 * static_cast<double>(file.size()), claimed, limits::kMaxFileBytes));
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> ending(&stream, inflateEnd);
  stream.next_in = const_cast<Bytef*>(file.data());  // Only read.
  stream.avail_in = static_cast<uInt>(file.size());
  Bytes content;
  for (std::size_t done = 0;;) {
    if (done > most) throw Error(most == limits::kMaxFileBytes ? too_large : damaged);
    if (done == content.size()) content.resize(std::min(2 * done + 65536, done <= claimed ? claimed + 1 : most + 1));
    stream.next_out = &content[done];
    stream.avail_out = static_cast<uInt>(content.size() - done);
    const int code = inflate(&stream, Z_NO_FLUSH);
    done = content.size() - stream.avail_out;
    if (code != Z_OK && code != Z_STREAM_END) throw Error(damaged);
    if (code == Z_OK) continue;
    if (!is_gzip(file.last(stream.avail_in))) {
      content.resize(done);
      return content;
    }
    inflateReset(&stream);
  }
}

Files unzip(ByteView file) {
  return read_zip(file, [](const std::string& path) {
    return file_name(path) == "thumbnail.png" || file_name(path) == "result.png";
  });
}

Files unpacked(Files files) {
  for (int level = 0; level < 2; ++level) {
    Files flat;
    std::size_t total = 0;
    const auto add = [&](const std::string& path, Bytes content) {
      total += content.size();
      if (total > limits::kMaxFileBytes) throw Error("together they unpack to more than the limit of 1 GiB.");
      if (flat.size() >= limits::kMaxZipEntries)
        throw Error("together they are more than " + grouped(limits::kMaxZipEntries) + " files.");
      flat[path] = std::move(content);
    };
    for (auto& entry : files) {
      const std::string& path = entry.first;
      Bytes content = std::move(entry.second);
      if (is_gzip(content)) {
        add(extension(path) == "gz" ? path.substr(0, path.size() - 3) : path,
            naming_errors(file_name(path), [&] { return gunzip(content); }));
      } else if (is_zip(content)) {
        for (auto& [inner, held] : naming_errors(file_name(path), [&] { return unzip(content); }))
          add(std::string(path).append("/").append(inner), std::move(held));
      } else {
        add(path, std::move(content));
      }
    }
    files = std::move(flat);
  }
  return files;
}

std::vector<std::string> grids_among(const Files& files) {
  std::vector<std::string> paths;
  for (const auto& [path, content] : files) {
    if (!content.empty() && !has_extension(path, " ovr msk xml json prj hdr stx ") &&
        (is_readable(content) || has_extension(path, kRawExtensions) || has_extension(path, " hgt bil bip bsq flt ") ||
         find_companion(files, path, Companion::kHeader) != nullptr))
      paths.push_back(path);
  }
  const auto prefer = [&](const auto& is_better) {
    if (any_of(paths, is_better)) std::erase_if(paths, std::not_fn(is_better));
  };
  prefer([](const std::string& path) { return !has_extension(path, " jpg jpeg bmp "); });
  // Surveys come with counts, masks and shaded pictures of the same ground.
  prefer([](const std::string& path) {
    const std::string name = lower_case(stem(path));
    constexpr std::array kOthers = {"_num", "_msk", "_stk",  "_wbm",    "_edm",   "_flm",
                                    "_hem", "_ql",  "shade", "preview", "browse", "thumb"};
    return none_of(kOthers, [&](const char* word) { return name.find(word) != name.npos; });
  });
  prefer([](const std::string& path) { return lower_case(stem(path)) == "heightmap"; });
  if (!paths.empty() && lower_case(stem(paths[0])) == "heightmap" && paths.size() == 2 && extension(paths[0]) == "exr")
    paths.erase(paths.begin());  // In our ZIPs for engines, the other one states the scale.
  return paths;
}

std::vector<std::string> companion_paths(const std::string& path, Companion kind) {
  using Paths = std::vector<std::string>;
  const std::string type = extension(path);
  if (type.empty()) return {};
  const std::string start = path.substr(0, path.size() - type.size());
  switch (kind) {
    case Companion::kProjection: return {start + "prj", start + "PRJ"};
    case Companion::kWorldFile: return {start + type.front() + type.back() + "w", start + type + "w", start + "wld"};
    case Companion::kAuxiliary: return {path + ".aux.xml"};
    case Companion::kMask: return {path + ".msk"};
    case Companion::kHeader:
      return has_extension(path, kBandExtensions) ? Paths{start + "hdr", start + "HDR"} : Paths{};
    case Companion::kSidecar: break;
  }
  return has_extension(path, kRawExtensions) ? Paths{path + ".json", start + "json"} : Paths{};
}

const Files::value_type* find_companion(const Files& files, const std::string& path, Companion kind) {
  for (const std::string& beside : companion_paths(path, kind)) {
    for (const auto& entry : files) {
      if (entry.first.size() != beside.size() || lower_case(entry.first) != lower_case(beside)) continue;
      if (kind == Companion::kSidecar && !is_sidecar(entry.second)) continue;
      if (kind != Companion::kMask && entry.second.size() > limits::kMaxCompanionBytes)
        throw Error(file_name(entry.first) + " is larger than the limit of 1 MiB. Correct or remove it.");
      return &entry;
    }
  }
  return nullptr;
}

}  // namespace upland
