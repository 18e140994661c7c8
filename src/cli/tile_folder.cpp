#include "cli/commands.hpp"
#include "core/scheduler.hpp"
#include "core/text.hpp"
#include "export/tile_work.hpp"
#include "layers/planner.hpp"

namespace upland {
namespace {

TileWork::Plan parse_shard(const std::string& given, std::int64_t tiles) {
  constexpr std::int64_t kMostShards = 1000000;
  if (given.empty()) return {0, tiles};
  const std::string usage =
      "--shard takes I/N, with I from 1 to N and N up to " + grouped(kMostShards) + ", not " + one_line(given, 40);
  const auto numbers = parse_integers(given, "/", usage);
  if (numbers[0] < 1 || numbers[0] > numbers[1] || numbers[1] > kMostShards) throw UsageError(usage);
  return {tiles * (numbers[0] - 1) / numbers[1], tiles * numbers[0] / numbers[1]};
}

/// Makes the folder ready for these tiles, or refuses it.
void claim_folder(const std::string& folder, const TileExporter& exporter, bool may_write, System& system) {
  const std::string path = folder + "/tiles.json";
  const Bytes manifest = exporter.manifest();
  if (may_write) {
    system.make_folder(folder);
    system.write_if_absent(path, manifest);
  }
  const Bytes found = system.file_size(path) ? system.read(path) : Bytes{};
  if (!starts_with(manifest, as_text(found)))
    throw Error(folder +
                " holds tiles made with other settings, which would not fit these. Use another folder, or empty it.");
  if (!may_write) return;
  if (found != manifest) system.write(path, manifest);  // It was cut off.
  if (const std::string loose = exporter.block().loose_folder(); !loose.empty()) {
    system.make_folder(folder + "/" + loose);
    system.write(folder + "/" + loose + "/README.txt", to_bytes(exporter.loose_instructions()));
  }
}

}  // namespace

void write_block(const TileBlock& block, const SavedProject& saved, const CommandOptions& options, System& system) {
  const std::string& folder = options.output;
  const Progress progress = progress_on(system);
  TileExporter exporter(block, saved.project, saved.result);
  TileWork::Plan plan = parse_shard(options.shard, block.count());
  const std::int64_t own = plan.end - plan.first;
  plan.is_there = [&](std::int64_t index) {
    const std::vector<std::string> names = block.file_names(index);
    return all_of(names, [&](const std::string& name) {
      return system.file_size(folder + "/" + name) && exporter.is_whole(index, name, system.read(folder + "/" + name));
    });
  };
  const bool has_checks = has_works(saved.project);
  claim_folder(folder, exporter, !has_checks, system);
  while (plan.first < plan.end && plan.is_there(plan.first)) ++plan.first;
  // Only once the model is made is it known whether its works can be built.
  if (plan.first < plan.end && (has_checks || exporter.covers_model()))
    check_works(*exporter.model().get(progress), system);
  if (has_checks) claim_folder(folder, exporter, true, system);
  TileWork work(exporter, plan,
                [&](const std::string& name, ByteView file) { system.write(folder + "/" + name, file); });
  scheduler().finish(work, progress);
  system.print(folder + ": " + (options.shard.empty() ? "" : grouped(static_cast<double>(own)) + " of ") +
               grouped(static_cast<double>(block.count())) + " tiles. " + exporter.instructions());
}

}  // namespace upland
