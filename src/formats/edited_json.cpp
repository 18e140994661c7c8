#include "formats/edited_json.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/typed_number.hpp"

namespace upland {
namespace {

/// Where the comment that starts `at` ends, or `at` if none does.
std::size_t comment_end(std::string_view text, std::size_t at) {
  if (text[at] == '#' || text.substr(at, 2) == "//") return std::min(text.find_first_of("\r\n", at), text.size());
  const std::size_t end = text.substr(at, 2) == "/*" ? text.find("*/", at + 2) : std::string_view::npos;
  return end == std::string_view::npos ? at : end + 2;
}

class JsonMender {
 public:
  explicit JsonMender(std::string& text) : text_(text) {}

  JsonLines run() {
    for (std::size_t at = 0; at < text_.size(); ++at) {
      const char c = text_[at];
      if (const std::size_t end = comment_end(text_, at); end > at) {
        std::replace_if(
            &text_[at], &text_[end], [](char own) { return own != '\n' && own != '\r'; }, ' ');
        continue;
      }
      if (c == '\r' && (at + 1 == text_.size() || text_[at + 1] != '\n')) text_[at] = '\n';
      if (text_[at] == '\n') ++line_;
      if (static_cast<unsigned char>(c) <= ' ') continue;
      if (c == '/' && text_[at + 1] == '*') throw fault("a comment starts here, and never ends.");
      if (std::string_view(text_).substr(at, 2) == "\xE2\x80")
        throw fault("it has a curly quote or a long dash, as word processors put in. Use \" and -.");
      if (c == '"')
        at = pass_string(at);
      else if (c == '{' || c == '[')
        open(c);
      else if (c == '}' || c == ']')
        close();
      else if (c == ',')
        pass_comma(at);
      else if (c == '.')
        signs_.see(".");
      else if (c >= 'A' && c <= 'Z')
        text_[at] = static_cast<char>(c - 'A' + 'a');
      previous_ = last_;
      last_ = at;
    }
    mend_numbers();
    return std::move(lines_);
  }

 private:
  struct Level {
    bool is_object;
    std::string path;  // Of the level itself.
    std::string key;
    int items = 0;
    std::vector<std::size_t> tight;  // Commas between two digits.
    bool has_spaced_comma = false;
  };

  [[nodiscard]] Error fault(const std::string& cause) const {
    return Error("line " + std::to_string(line_) + ": " + cause);
  }
  [[nodiscard]] bool is_digit(std::size_t at) const {
    return at < text_.size() && text_[at] >= '0' && text_[at] <= '9';
  }
  [[nodiscard]] char last() const { return last_ < text_.size() ? text_[last_] : ' '; }

  void place(const std::string& path) {
    constexpr std::size_t kMostPlaces = 20000;
    if (lines_.places.size() < kMostPlaces && !path.empty()) lines_.places.emplace_back(path, line_);
  }

  std::size_t pass_string(std::size_t start) {
    std::size_t end = start + 1;
    while (end < text_.size() && text_[end] != '"') end += text_[end] == '\\' ? 2 : 1;
    if (!levels_.empty() && levels_.back().is_object && last() != ':') {
      Level& level = levels_.back();
      const std::string key =
          lower_case(std::string_view(text_).substr(start + 1, std::min<std::size_t>(end - start - 1, 80)));
      level.key = level.path.empty() || level.path == "settings" ? key : level.path + "." + key;
      if (levels_.size() <= 4) place(level.key);
    }
    return std::min(end, text_.size() - 1);
  }

  void open(char bracket) {
    if (levels_.size() == limits::kMaxRecipeDepth)
      throw fault("it is nested more than " + std::to_string(limits::kMaxRecipeDepth) + " levels deep.");
    std::string path = levels_.empty() ? "" : levels_.back().is_object ? levels_.back().key : levels_.back().path;
    if (path == "layers" && !levels_.back().is_object) place(path = "Layer " + std::to_string(++levels_.back().items));
    levels_.push_back({bracket == '{', std::move(path)});
  }

  void close() {
    if (last() == ',' && previous_ < text_.size() &&
        std::string_view(",[{").find(text_[previous_]) == std::string_view::npos)
      text_[last_] = ' ';
    if (levels_.empty()) return;
    // In a layer's point, [10,5, 20] has one decimal comma. In a table's row, it is three numbers.
    if (const Level& level = levels_.back(); level.path.starts_with("Layer ") && level.has_spaced_comma)
      append(in_numbers_, level.tight);
    levels_.pop_back();
  }

  void pass_comma(std::size_t at) {
    if (levels_.empty()) return;
    Level& level = levels_.back();
    if (!is_digit(at - 1) || !is_digit(at + 1)) {
      const std::size_t next = text_.find_first_not_of(" \t", at + 1);
      level.has_spaced_comma = level.has_spaced_comma || (next > at + 1 && next < text_.size() && text_[next] != ']');
    } else {
      (level.is_object ? in_numbers_ : level.tight).push_back(at);
    }
  }

  /// Rewrites each number that holds a comma. One that the file leaves in doubt becomes text, for its reader to judge.
  void mend_numbers() {
    constexpr std::string_view kParts = "0123456789.,-";
    const std::string_view text = text_;
    std::sort(in_numbers_.begin(), in_numbers_.end());
    std::vector<std::string_view> numbers;
    std::size_t end = 0;
    for (const std::size_t comma : in_numbers_) {
      if (comma < end) continue;
      const std::size_t start = text.find_first_not_of(',', text.find_last_not_of(kParts, comma) + 1);
      end = text.find_last_of("0123456789", text.find_first_not_of("0123456789.,", comma) - 1) + 1;
      signs_.see(numbers.emplace_back(text.substr(start, end - start)));
    }
    std::string mended;
    end = 0;
    for (const std::string_view number : numbers) {
      const std::optional<double> value = parse_typed(number, signs_.shown_with_points());
      const auto start = static_cast<std::size_t>(number.data() - text.data());
      mended.append(text.substr(end, start - end)).append(value ? to_text(*value) : "\"" + std::string(number) + "\"");
      end = start + number.size();
    }
    if (end > 0) text_ = mended.append(text.substr(end));
  }

  std::string& text_;
  std::vector<Level> levels_;
  JsonLines lines_;
  std::vector<std::size_t> in_numbers_;  // Where commas stand that are part of a number.
  CommaSigns signs_;
  int line_ = 1;
  std::size_t last_ = std::string::npos;  // Where the last two things that are not blank stand.
  std::size_t previous_ = std::string::npos;
};

}  // namespace

int JsonLines::line_of(const std::string& message) const {
  const std::string lower = lower_case(message);
  const auto find_word = [&](const std::string& word) {
    const auto is_part = [&](std::size_t at) {
      return at < lower.size() && (std::isalnum(static_cast<unsigned char>(lower[at])) != 0 || lower[at] == '_');
    };
    const std::size_t at = lower.find(lower_case(word));
    return at == std::string::npos || is_part(at - 1) || is_part(at + word.size()) ? std::string::npos : at;
  };
  std::pair<std::size_t, int> best = {std::string::npos, 0};
  std::size_t longest = 0;
  for (const auto& [path, line] : places) {
    // A layer's field is named after the layer, and apart from it.
    const std::size_t dot = path.starts_with("Layer ") ? path.find('.') : std::string::npos;
    const std::size_t at = find_word(path.substr(0, dot));
    if (at == std::string::npos || (dot != std::string::npos && find_word(path.substr(dot + 1)) == std::string::npos))
      continue;
    if (at > best.first || (at == best.first && path.size() < longest)) continue;
    best = {at, line};
    longest = path.size();
  }
  return best.second;
}

bool looks_like_json(ByteView file) {
  const std::string start = decode_text(file.first(std::min<std::size_t>(file.size(), 16384)));
  std::string_view text = trimmed(start);
  while (!text.empty() && comment_end(text, 0) > 0) text = trimmed(text.substr(comment_end(text, 0)));
  text = text.substr(0, 128);
  const auto is_text = [](char c) { return static_cast<unsigned char>(c) >= 9; };
  const auto is_letter = [](char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; };
  return !text.empty() && (text[0] == '{' || text[0] == '[') && all_of(text, is_text) &&
         (text.size() < 2 || std::string_view("\"[]{} \t\r\n/#'0123456789").find(text[1]) != std::string_view::npos ||
          text.substr(1, 2) == "\xE2\x80" ||
          (is_letter(text[1]) && start.find(':') < 40 && trimmed(start).ends_with('}')));
}

JsonLines mend_json(std::string& text) { return JsonMender(text).run(); }

}  // namespace upland
