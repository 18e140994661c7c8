#include "core/text.hpp"

#include <fast_float/fast_float.h>
#include <rapidjson/encodedstream.h>
#include <utf8.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <numeric>

namespace upland {
namespace {

/// An output stream for RapidJSON, whose own StringBuffer adds to a null pointer.
struct StringStream {
  using Ch = char;
  std::string text;
  void Put(char letter) { text += letter; }
};

std::string printed(const char* format, int precision, double value) {
  std::array<char, 400> buffer{};
  const int length = std::snprintf(buffer.data(), buffer.size(), format, precision, value);
  return {buffer.data(), static_cast<std::size_t>(std::max(length, 0))};
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

}  // namespace

std::string to_text(double value) {
  for (int digits = 15; digits < 17; ++digits) {
    std::string text = printed("%.*g", digits, value);
    if (parse_number(text) == value) return text;
  }
  return printed("%.*g", 17, value);
}

std::string to_text(double value, int decimals) {
  std::string text = printed("%.*f", decimals, value);
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

std::string grouped(double value) {
  std::string text = to_text(value, 0);
  const int first = text[0] == '-' ? 1 : 0;
  for (int at = static_cast<int>(text.size()) - 3; at > first; at -= 3) text.insert(at, ",");
  return text;
}

std::string size_text(long long width, long long height) {
  return std::to_string(width) + "×" + std::to_string(height);
}

std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0.0;
  const char* start = text.data();
  const char* end = start + text.size();
  const auto [stop, fault] = fast_float::from_chars(start, end, value);
  if (fault != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kSpace);
  return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string file_name(std::string_view path) { return std::string(path.substr(path.find_last_of("/\\") + 1)); }

std::string stem(std::string_view path) {
  const std::string name = file_name(path);
  const std::size_t dot = name.rfind('.');
  return dot == 0 ? name : name.substr(0, dot);
}

std::string extension(std::string_view path) {
  const std::string name = file_name(path);
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos ? "" : lower_case(name.substr(dot + 1));
}

std::string safe_file_name(std::string_view name) {
  std::string safe = one_line(name, 120);
  std::replace_if(
      safe.begin(), safe.end(),
      [](char letter) { return std::string_view("/\\:*?\"<>|").find(letter) != std::string_view::npos; }, '_');
  safe.erase(0, safe.find_first_not_of(". "));
  safe.erase(safe.find_last_not_of(". ") + 1);
  return safe.empty() ? "terrain" : safe;
}

std::string decode_text(ByteView bytes) {
  rapidjson::MemoryStream memory(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  rapidjson::AutoUTFInputStream<unsigned, rapidjson::MemoryStream> input(memory);
  if (input.GetType() == rapidjson::kUTF8) return std::string(as_text(bytes).substr(input.HasBOM() ? 3 : 0));
  using ToUtf8 = rapidjson::Transcoder<rapidjson::AutoUTF<unsigned>, rapidjson::UTF8<>>;
  StringStream output;
  // The input reads one unit ahead, and gives zeros past its end.
  while (input.Tell() < bytes.size() || input.Peek() != 0) {
    if (!ToUtf8::Transcode(input, output)) output.text += "\uFFFD";
  }
  return output.text;
}

std::string one_line(std::string_view text, std::size_t max_bytes) {
  // The spaces end a character that the cut has left unfinished.
  std::string line = utf8::replace_invalid(std::string(text.substr(0, max_bytes + 4)) + "    ");
  line.resize(line.size() - 4);
  if (line.size() > max_bytes) {
    while (static_cast<unsigned char>(line[max_bytes]) >> 6 == 2) --max_bytes;
    line.resize(max_bytes);
  }
  std::replace_if(
      line.begin(), line.end(), [](unsigned char letter) { return letter < 0x20 || letter == 0x7F; }, ' ');
  return line;
}

std::string_view nearest_word(std::string_view word, std::span<const std::string_view> candidates) {
  word = word.substr(0, 80);
  // Someone who leaves out a key's group, as in "beta", is nearer to "detail.beta" than the edits suggest.
  return least_by(candidates, [&](std::string_view candidate) {
    return std::min(edit_distance(word, candidate), edit_distance(word, candidate.substr(candidate.find('.') + 1)) + 1);
  });
}

bool is_misspelling(std::string_view word, std::string_view meant) {
  return edit_distance(word.substr(0, 80), meant) <= (meant.size() + 1) / 3;
}

std::string joined(std::span<const std::string_view> words, std::string_view separator) {
  std::string text;
  for (const std::string_view word : words) text.append(text.empty() ? "" : separator).append(word);
  return text;
}

}  // namespace upland
