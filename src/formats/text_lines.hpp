#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/typed_number.hpp"

namespace upland {

/// The lines of a table of numbers, as words. Blank lines and comments are passed over.
class TextLines {
 public:
  explicit TextLines(std::string_view text) : rest_(text) {}

  /// Moves to the next line. False at the end.
  bool next() {
    for (words.clear(); words.empty() && !rest_.empty(); ++line) {
      std::size_t end = 0;
      while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') ++end;
      line_text_ = rest_.substr(0, end);
      split(line_text_);
      rest_.remove_prefix(std::min(end + (rest_.substr(end, 2) == "\r\n" ? 2 : 1), rest_.size()));
    }
    return !words.empty();
  }

  [[nodiscard]] Error fault(const std::string& cause) const {
    return Error("line " + std::to_string(line) + ": " + cause);
  }

  /// NaN for the words that stand for no data.
  [[nodiscard]] double number(std::string_view word) const {
    if (const std::optional<double> number = parse_typed(word, comma)) return *number;
    if (has_doubtful_comma(word)) throw fault(doubtful_comma_fault(word));
    if (const std::string lower = lower_case(word);
        lower == "nan" || lower == "-nan" || lower == "null" || lower == "na")
      return NAN;
    throw fault("\"" + one_line(word, 30) + "\" stands where a number should.");
  }

  /// From this line on, commas part words, as they do once one follows a quote. Until then, and between quotes, one is
  /// part of its number.
  void split_at_commas() {
    splits_at_commas_ = true;
    if (words.empty()) return;
    const char* first = std::exchange(words, {})[0].data();
    split(line_text_);
    std::erase_if(words, [&](std::string_view word) { return word.data() < first; });
  }
  std::vector<std::string_view> words;
  int line = 0;
  Comma comma = Comma::kUnknown;  // What one like that of 18,000 is.

 private:
  void split(std::string_view text) {
    if (text.find("\",") != std::string_view::npos) splits_at_commas_ = true;
    bool is_quoted = false;
    const auto is_blank = [&](char c) {
      return static_cast<unsigned char>(c) <= ' ' || c == ';' || c == '"' || c == '=' || c == ':' ||
             (c == ',' && splits_at_commas_ && !is_quoted);
    };
    text = text.substr(0, std::min(text.find('#'), text.find("//")));
    for (std::size_t at = 0; at < text.size(); ++at) {
      const std::size_t start = at;
      while (at < text.size() && !is_blank(text[at])) ++at;
      const std::size_t end = at > start && text[at - 1] == ',' ? at - 1 : at;
      if (end > start) words.push_back(text.substr(start, end - start));
      // A spreadsheet that had the whole line in one cell quotes all of it.
      if (at < text.size() && text[at] == '"')
        is_quoted = !is_quoted && !(at == 0 && text.find('"', 1) == text.size() - 1);
    }
  }

  std::string_view rest_, line_text_;
  bool splits_at_commas_ = false;
};

/// What the numbers show, from the line in hand to the end: all of them, or those of one column.
inline CommaSigns commas_of(TextLines lines, std::optional<std::size_t> column = {}) {
  CommaSigns signs;
  do {
    for (std::size_t i = 0; i < lines.words.size(); ++i) {
      if (column.value_or(i) == i) signs.see(lines.words[i]);
    }
  } while (lines.next());
  return signs;
}

/// The start of a file as text, for telling its format.
inline std::string text_start(ByteView file) {
  return decode_text(file.first(std::min<std::size_t>(file.size(), 8192)));
}

}  // namespace upland
