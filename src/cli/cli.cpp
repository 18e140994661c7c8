#include "cli/cli.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/commands.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "export/format_table.hpp"
#include "project/presets.hpp"

namespace upland {
namespace {

/// CLI11's own check would print the largest double there is, in full.
CLI::Validator above_zero() {
  return {[](const std::string& given) {
            return parse_number(given).value_or(0.0) > 0.0 ? ""
                                                           : "it must be a number above 0, not " + one_line(given, 40);
          },
          "POSITIVE"};
}

void add_reading_options(CLI::App& command, CommandOptions& options) {
  command.add_option("--read-as", options.read_as,
                     "How to read a RAW file (u8, u16le, u16be, s16le, s16be, u32le, u32be, f32le, f32be) or an RGB "
                     "image (luminance, terrain_rgb, terrarium, gsi, rg16)");
  command.add_option("--heights-in", options.heights_in, "What the file's numbers are, if it does not say or is wrong")
      ->check(CLI::IsMember(std::vector<std::string>(kHeightUnits.begin(), kHeightUnits.end())));
  command
      .add_option("--crop", options.crop,
                  "The part of the file or mosaic to use, in samples from its north-west corner")
      ->type_name("LEFT,TOP,WIDTH,HEIGHT");
  command.add_option("--raw-width", options.raw_width, "The width of a RAW file that is not square")
      ->check(above_zero());
}

void add_writing_options(CLI::App& command, CommandOptions& options) {
  command.add_option("-o,--output", options.output, "Where to write; the extension picks the format")->required();
  CLI::Option* size = command.add_option("--size", options.size, "Samples along each side")->type_name("N|WxH");
  command.add_option("--longer", options.longer, "Samples along the longer side; the other keeps the shape")
      ->check(CLI::Range(limits::kMinModelSide, limits::kMaxStreamedSide))
      ->excludes(size);
  command.add_option("--format", options.format,
                     "A format that the extension does not tell: png8, normals, colour, flow, weights, ...");
}

void add_terrain_options(CLI::App& command, CommandOptions& options) {
  CLI::Option* input = command.add_option("project", options.inputs, "A project ZIP or a recipe");
  command.add_option("--preset", options.preset, "One of " + joined(names_of(presets())));
  command.add_option("--base", options.bases, "A sketch, heightmap or elevation file; several tiles are joined")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command.add_option("--types", options.types, "A map of terrain types");
  command.add_option("--trees", options.trees, "A map of tree density");
  command.add_option("--guide", options.guide, "A bitmap that guides the endless world");
  command.add_option("--protect", options.protect, "A mask over the model: white keeps the base as it is");
  command.add_option("--example", options.example, "A survey whose kind of land to make, in place of erosion.style")
      ->type_name("FILE");
  command.add_option("--palette", options.palette, "A photograph of land to take the ground's colours from");
  command.add_option("--stamp", options.stamps, "A heightmap that a stamp layer names")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command.add_option("--set", options.settings, "Changes a setting; `upland params` lists them")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  command.add_flag("--remake", options.remake,
                   "Has today's generator make frozen land again, so that what made it can change");
  command.add_option("--engine", options.engine, "One of " + engine_names());
  command.add_option("--mesh-error", options.mesh_error, "How far a mesh may stray from the heights, in metres")
      ->check(above_zero());
  command.add_option("--jobs", options.jobs, "How many cores to use; all by default")->check(CLI::Range(1, 256));
  input->type_name("FILE");
  add_writing_options(command, options);
  add_reading_options(command, options);
}

void add_shard_option(CLI::App& command, CommandOptions& options, CLI::Option* tiles) {
  command.add_option("--shard", options.shard, "Makes only share I of N of the tiles, counted from 1")
      ->type_name("I/N")
      ->needs(tiles);
}

}  // namespace

int run_command_line(std::vector<std::string> arguments, System& system) {
  CommandOptions options;
  int port = 8080;
  CLI::App app("Turns a rough sketch into land that looks real.", "upland");
  app.set_version_flag("--version", UPLAND_VERSION);
  app.require_subcommand(0, 1);
  const auto command = [&](const char* name, const char* help,
                           void (*run)(const CommandOptions&, System&)) -> CLI::App& {
    return *app.add_subcommand(name, help)->callback([&options, &system, run] {
      system.use_cores(options.jobs);
      run(options, system);
    });
  };

  CLI::App& render = command("render", "Makes a terrain", run_render);
  add_terrain_options(render, options);
  render.add_flag("--freeze", options.freeze, "Freezes the land in the project ZIP that is written");
  CLI::Option* split =
      render
          .add_option("--split", options.split,
                      "Cuts the model into this many tiles along each side, in the folder that -o names")
          ->check(CLI::Range(1, 64));
  add_shard_option(render, options, split);
  CLI::App& world = command("world", "Makes tiles of the endless world", run_world);
  add_terrain_options(world, options);
  CLI::Option* tile =
      world.add_option("--tile", options.tile, "The tile X east and Y south of the middle one")->type_name("X,Y");
  CLI::Option* tiles = world
                           .add_option("--tiles", options.tiles,
                                       "A block of tiles, into the folder that -o names; tiles already there are kept")
                           ->type_name("X0,Y0:X1,Y1")
                           ->excludes(tile);
  world
      .add_option("--count-from", options.count_from,
                  "The tile that Unreal's loose files count from, when a block is made in parts")
      ->type_name("X,Y")
      ->needs(tiles);
  add_shard_option(world, options, tiles);
  CLI::App& convert =
      command("convert", "Changes a file's format or size; adds no detail and never stretches heights", run_convert);
  convert.add_option("file", options.inputs, "The file to read, or tiles to join")->required();
  add_writing_options(convert, options);
  add_reading_options(convert, options);
  CLI::App& info = command("info", "Describes a file", run_info);
  info.add_option("file", options.inputs, "The file to read, or tiles to join")->required();
  info.add_flag("--json", options.json, "Prints JSON");
  add_reading_options(info, options);
  command("params", "Lists every setting", run_params).add_flag("--json", options.json, "Prints JSON");
  app.add_subcommand("serve", "Serves the page on this machine")
      ->callback([&] { system.serve(port); })
      ->add_option("--port", port, "0 takes any free port")
      ->check(CLI::Range(0, 65535));

  const auto fail = [&](std::string_view cause, int code) {
    system.warn(one_line(cause, 2000) + (code == 2 ? " (see upland --help)" : ""));
    return code;
  };
  try {
    std::reverse(arguments.begin(), arguments.end());
    app.parse(arguments);
    return app.get_subcommands().empty() ? fail("Give a command: render, world, convert, info, params or serve", 2) : 0;
  } catch (const CLI::CallForVersion& version) {
    system.print(std::string(version.what()) + "\n");
  } catch (const CLI::Success&) {
    system.print(app.help());
  } catch (const CLI::Error& error) {
    return fail(error.what(), 2);
  } catch (const UsageError& error) {
    return fail(error.what(), 2);
  } catch (const std::bad_alloc&) {
    return fail("There is not enough memory for this size.", 1);
  } catch (const std::exception& error) {
    return fail(error.what(), 1);
  }
  return 0;
}

}  // namespace upland
