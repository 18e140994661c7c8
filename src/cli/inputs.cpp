#include "cli/commands.hpp"
#include "core/text.hpp"
#include "editor/example.hpp"
#include "import/adopt.hpp"
#include "import/bundle.hpp"
#include "import/recipe_file.hpp"
#include "import/source_file.hpp"

namespace upland {

std::vector<std::int64_t> parse_integers(std::string_view text, std::string_view separators, const std::string& usage) {
  std::vector<std::int64_t> numbers;
  for (std::size_t i = 0; i <= separators.size(); ++i) {
    const std::size_t end = i < separators.size() ? text.find(separators[i]) : text.size();
    const std::string_view word = trimmed(text.substr(0, end));
    const std::optional<double> number = parse_number(word);
    if (end == std::string_view::npos || !number || word.find_first_not_of("+-0123456789") != std::string_view::npos)
      throw UsageError(usage);
    numbers.push_back(static_cast<std::int64_t>(std::clamp(*number, -9e15, 9e15)));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return numbers;
}

ReadOptions Inputs::read_options() const {
  const auto known = [&](const auto& names) { return contains(names, options_.read_as); };
  if (!options_.read_as.empty() && !known(kSampleFormats) && !known(kColourCodings))
    throw UsageError("--read-as takes " + joined(kSampleFormats) + ", " + joined(kColourCodings));
  ReadOptions read{.format = options_.read_as, .width = options_.raw_width, .heights_in = options_.heights_in};
  if (options_.crop.empty()) return read;
  const std::string usage = "--crop takes LEFT,TOP,WIDTH,HEIGHT in samples, not " + options_.crop;
  const auto parts = parse_integers(options_.crop, ",,,", usage);
  if (any_of(parts, [](std::int64_t part) { return part < 0 || part > 1000000; }) || parts[2] == 0)
    throw UsageError(usage);
  read.crop = {
      static_cast<int>(parts[0]), static_cast<int>(parts[1]), {static_cast<int>(parts[2]), static_cast<int>(parts[3])}};
  return read;
}

Opened Inputs::open(const std::vector<std::string>& paths) { return open_with(paths, read_options()); }

Opened Inputs::open_with(const std::vector<std::string>& paths, const ReadOptions& options) {
  check_grid_count(paths.size());
  double total = 0.0;
  for (const std::string& path : paths) {
    const std::optional<double> size = system_.file_size(path);
    if (!size) throw Error(path + ": there is no such file.");
    naming_errors(path, [&] { check_file_size(*size); });
    if ((total += *size) > limits::kMaxFileBytes) throw Error(path + ": with it, the tiles pass the limit of 1 GiB.");
  }
  GivenFile file{paths[0], system_.read(paths[0]), options, {}};
  for (const std::string& path : paths) {
    read_.push_back(path);
    if (path != paths[0]) file.others.emplace_back(path, system_.read(path));
    const std::string plain = extension(path) == "gz" ? path.substr(0, path.size() - 3) : path;
    for (const Companion kind : kCompanions) {
      for (const std::string& beside : companion_paths(plain, kind)) {
        if (beside == path || system_.file_size(beside).value_or(INFINITY) > limits::kMaxFileBytes) continue;
        const Files found = {{beside, system_.read(beside)}};
        if (find_companion(found, plain, kind) == nullptr) continue;
        file.others.emplace_back(*found.begin());
        read_.push_back(beside);
      }
    }
  }
  Opened opened = read_file(std::move(file));
  if (opened.source && !options_.json) {
    for (const std::string& note : std::exchange(opened.notes, {})) system_.print(note + "\n");
  }
  return opened;
}

void Inputs::add_images(Editor& editor, const std::vector<std::string>& bases) {
  const std::array<std::string, kRoleNames.size()> paths = {bases.empty() ? "" : bases[0], options_.types,
                                                            options_.trees, options_.guide, options_.protect};
  for (std::size_t role = 0; role < paths.size(); ++role) {
    if (paths[role].empty()) continue;
    const auto source = (role == 0 ? open(bases) : open_with({paths[role]}, {})).source;
    if (!source)
      throw Error(paths[role] + ": --" + std::string(kRoleNames[role]) +
                  " takes an image or an elevation file, not a project or a recipe.");
    editor.attach(static_cast<Role>(role), source);
  }
  for (const std::string& path : options_.stamps)
    naming_errors(path, [&] { editor.open(open_with({path}, {}), Role::kStamp); });
}

void Inputs::load_project(Editor& editor) {
  Settings typed;
  for (const std::string& text : options_.settings) {
    if (text.find('=') == std::string::npos) throw UsageError("--set takes KEY=VALUE, not " + text);
    typed.push_back(parse_setting(text));
  }
  // A shell turns `--base *.tif` into one base and many files.
  std::vector<std::string> named = options_.inputs;
  std::vector<std::string> bases = options_.bases;
  if (named.size() > 1 || !bases.empty()) {
    const std::string tile_type = extension(bases.empty() ? named.back() : bases[0]);
    const auto tiles = std::stable_partition(named.begin(), named.end(), [&](const std::string& path) {
      const std::string type = extension(path);
      return type == "json" || type != tile_type ||
             (named.size() == 1 &&
              std::string_view(" tif tiff hgt asc xyz bt bil flt gz ").find(" " + type + " ") == std::string::npos);
    });
    bases.insert(bases.end(), tiles, named.end());
    named.erase(tiles, named.end());
  }
  if (named.size() > 1)
    throw UsageError("Give one project or recipe, and each tile of a base after a --base of its own");
  const Opened input = named.empty() ? Opened{} : open(named);
  editor.on_note = [&system = system_](const std::string& note) { system.print(note + "\n"); };
  if (input.project) editor.open(input);
  Settings settings = input.settings.value_or(Settings{});
  if (has_setting(typed, "erosion.style")) append(settings, no_example());
  append(settings, typed);
  if (!options_.preset.empty()) editor.preset(options_.preset);
  if (options_.remake) editor.remake();
  const bool has_new_base = input.source || !bases.empty();
  if (!has_new_base && (!options_.crop.empty() || !options_.heights_in.empty()))
    throw UsageError("--crop and --heights-in apply to a base that is given as a file of its own");
  if (has_new_base && editor.project().source(Role::kBase) != nullptr && !editor.project().frozen)
    editor.set(base_as_found());
  for (const auto& setting : settings) {
    // It decides whether the base has a sea to make room for.
    if (setting.first == "base.treatment" && has_new_base) editor.set({setting});
  }
  if (input.source) editor.attach(Role::kBase, input.source);
  add_images(editor, bases);
  editor.set(settings, false, input.settings ? &input.painting : nullptr);
  if (!options_.example.empty())
    editor.open(as_example(open_with({options_.example}, {}), editor.project().recipe), Role::kExample);
  else if (has_new_base && !has_setting(settings, "erosion.style"))
    editor.set(own_example(editor.project()));
  if (!options_.palette.empty()) editor.open(open_with({options_.palette}, {}), Role::kPalette);
  for (const std::string& note : missing_files(editor.project(), input)) editor.on_note(note);
  for (const std::string& note : reading_notes(editor.project(), "--set base.treatment=")) editor.on_note(note);
}

void Inputs::protect(const std::string& path) const {
  for (const std::string& input : read_) {
    if (system_.is_same_file(input, path))
      throw Error(path + ": it is an input of this command, and would be overwritten. Give -o another name.");
  }
}

}  // namespace upland
