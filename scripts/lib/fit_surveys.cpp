// Prints the octaves that best make some surveys again, as rows of erosion.example. See scripts/fit.
//
//   fit_surveys STYLE [FILE SIDE CELL]...
//
// Each file holds SIDE × SIDE heights in metres, as 32-bit floats that lie CELL metres apart. The main valleys are
// printed last, as a row whose spacing is 0.
#include <deque>
#include <fstream>
#include <iostream>

#include "core/ranges.hpp"
#include "land/fit.hpp"

int main(int count, char** given) {
  using namespace upland;
  const std::vector<std::string> words(given + 1, given + count);
  std::deque<Heightfield> surveys;
  std::vector<Example> examples;
  for (std::size_t i = 1; i + 2 < words.size(); i += 3) {
    const int side = std::stoi(words[i + 1]);
    Heightfield& heights = surveys.emplace_back(Size{side, side});
    std::ifstream file(words[i], std::ios::binary);
    if (!file.read(reinterpret_cast<char*>(heights.data()),
                   static_cast<std::streamsize>(heights.samples().size_bytes()))) {
      std::cerr << words[i] << " cannot be read.\n";
      return 1;
    }
    examples.emplace_back(heights, glm::dvec2((side - 1) * std::stod(words[i + 2])));
  }
  const FitOptions thorough = {.side = 220, .rounds = 2, .twins = 3, .passes = 2, .refines_style = false};
  Likeness likeness = fit_example(examples, style_named(words.at(0)), thorough);
  for (Row& row : likeness.main_valleys) row.insert(row.begin(), 0.0);
  append(likeness.octaves, likeness.main_valleys);
  for (const Row& row : likeness.octaves) {
    for (const Cell& cell : row) std::cout << std::get<double>(cell) << ' ';
    std::cout << '\n';
  }
}
