#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <vector>

namespace upland {
namespace {

std::string printed(const char* format, int precision, double value) {
  std::array<char, 400> buffer{};
  const int length = std::snprintf(buffer.data(), buffer.size(), format, precision, value);
  return {buffer.data(), static_cast<std::size_t>(std::max(length, 0))};
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

bool is_surrogate(char32_t code) { return code >= 0xD800 && code < 0xE000; }

std::string from_utf16(ByteView bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    return big_endian ? bytes[at] << 8 | bytes[at + 1] : bytes[at + 1] << 8 | bytes[at];
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >> 10 == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10) + (unit(at) & 0x3FFU);
    }
    if (code != 0xFEFF) append_utf8(text, is_surrogate(code) ? 0xFFFD : code);
  }
  return text;
}

/// The length of the well-formed UTF-8 character that `bytes` starts with, or 0.
std::size_t utf8_length(ByteView bytes) {
  if (bytes[0] < 0x80) return 1;
  const std::size_t length = bytes[0] >> 5 == 6 ? 2 : bytes[0] >> 4 == 14 ? 3 : bytes[0] >> 3 == 30 ? 4 : 0;
  if (length == 0 || length > bytes.size()) return 0;
  char32_t code = bytes[0] & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (bytes[i] >> 6 != 2) return 0;
    code = code << 6 | (bytes[i] & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kSmallest = {0, 0, 0x80, 0x800, 0x10000};
  return code < kSmallest[length] || code > 0x10FFFF || is_surrogate(code) ? 0 : length;
}

std::string from_utf8(ByteView bytes) {
  if (std::all_of(bytes.begin(), bytes.end(), [](std::uint8_t byte) { return byte < 0x80; }))
    return std::string(as_text(bytes));
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    if (length == 0) append_utf8(text, bytes[0]);
    for (std::size_t i = 0; i < length; ++i) text += static_cast<char>(bytes[i]);
    bytes = bytes.subspan(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string from_utf32(ByteView bytes, bool big_endian) {
  std::string text;
  for (std::size_t at = 4; at + 3 < bytes.size(); at += 4) {
    char32_t code = 0;
    for (std::size_t i = 0; i < 4; ++i) code = code << 8 | bytes[at + (big_endian ? i : 3 - i)];
    append_utf8(text, is_surrogate(code) || code > 0x10FFFF ? 0xFFFD : code);
  }
  return text;
}

/// Up to 15 digits and their power of ten are both exact, so one division rounds as strtod() does, far sooner.
std::optional<double> short_decimal(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  text.remove_prefix(is_negative ? 1 : 0);
  if (text.empty() || text.size() > 15 || text[0] < '0') return std::nullopt;
  double digits = 0.0;
  double divisor = 0.0;
  for (const char letter : text) {
    if ((letter == '.' || letter == ',') && divisor == 0.0) {
      divisor = 1.0;
    } else if (letter >= '0' && letter <= '9') {
      digits = 10.0 * digits + (letter - '0');
      divisor *= 10.0;
    } else {
      return std::nullopt;
    }
  }
  return (is_negative ? -digits : digits) / std::max(divisor, 1.0);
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
    if (std::strtod(text.c_str(), nullptr) == value) return text;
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
  if (const std::optional<double> number = short_decimal(text)) return number;
  std::string digits(trimmed(text));
  if (digits.empty() || digits.find_first_not_of("0123456789+-.,eE") != std::string::npos) return std::nullopt;
  std::replace(digits.begin(), digits.end(), ',', '.');
  char* end = nullptr;
  const double value = std::strtod(digits.c_str(), &end);
  if (*end != '\0' || !std::isfinite(value)) return std::nullopt;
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
  if (starts_with(bytes, "\xEF\xBB\xBF")) return from_utf8(bytes.subspan(3));
  if (starts_with(bytes, {"\xFF\xFE\0\0", 4})) return from_utf32(bytes, false);
  if (starts_with(bytes, {"\0\0\xFE\xFF", 4})) return from_utf32(bytes, true);
  if (bytes.size() >= 2) {
    if (starts_with(bytes, "\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return from_utf16(bytes, false);
    if (starts_with(bytes, "\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return from_utf16(bytes, true);
  }
  return from_utf8(bytes);
}

std::string one_line(std::string_view text, std::size_t max_bytes) {
  std::string line = from_utf8(as_bytes(text.substr(0, max_bytes + 4)));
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
  const auto distance = [&](std::string_view candidate) {
    return std::min(edit_distance(word, candidate), edit_distance(word, candidate.substr(candidate.find('.') + 1)) + 1);
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](std::string_view a, std::string_view b) { return distance(a) < distance(b); });
}

std::string joined(std::span<const std::string_view> words, std::string_view separator) {
  std::string text;
  for (const std::string_view word : words) text.append(text.empty() ? "" : separator).append(word);
  return text;
}

}  // namespace upland
