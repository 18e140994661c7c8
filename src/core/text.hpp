#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/bytes.hpp"
#include "core/error.hpp"
#include "core/ranges.hpp"

namespace upland {

/// The shortest decimal text that reads back as `value`.
std::string to_text(double value);
/// `value` rounded to `decimals` places, without trailing zeros.
std::string to_text(double value, int decimals);
/// A whole number with commas between the thousands.
std::string grouped(double value);
/// "403×344".
std::string size_text(long long width, long long height);

/// Reads a finite number that fills `text`. For what people write, see typed_number.hpp.
std::optional<double> parse_number(std::string_view text);

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
/// The part of a path after its last slash or backslash.
std::string file_name(std::string_view path);
/// The file name without its extension.
std::string stem(std::string_view path);
/// The extension in lower case, without the dot.
std::string extension(std::string_view path);
/// `name` made safe as a file name on any system. Letters of every script are kept.
std::string safe_file_name(std::string_view name);

/// A file's text as UTF-8, from the encoding that its byte order mark names. UTF-8 is passed on unchecked.
std::string decode_text(ByteView bytes);
/// `text` cut to at most `max_bytes` between characters, as valid UTF-8 with control characters turned to spaces.
std::string one_line(std::string_view text, std::size_t max_bytes);

/// The candidate that takes the fewest edits to reach from `word`.
std::string_view nearest_word(std::string_view word, std::span<const std::string_view> candidates);
/// Whether a slip of the hand would turn `meant` into `word`.
bool is_misspelling(std::string_view word, std::string_view meant);
std::string joined(std::span<const std::string_view> words, std::string_view separator = ", ");

/// The row of `table` with this `name`, in any case. With none, an Error says that it is no `kind`, and lists the
/// names.
const auto& row_named(const auto& table, std::string_view name, const char* kind) {
  if (const auto* row = find_where(table, [wanted = lower_case(name)](const auto& own) { return own.name == wanted; }))
    return *row;
  throw Error("\"" + one_line(name, 40) + "\" is not a " + kind + ". Use " + joined(names_of(table)) + ".");
}

}  // namespace upland
