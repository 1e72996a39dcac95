#include "core/proofs/text.h"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdlib>

#include "core/bounds/elimination.h"

namespace exactnmf {
namespace {

constexpr int kLiteralLimit = 10000000;

bool is_plain_character(char c) {
  return (c >= ' ' && c <= '~' && c != '\\') || c == '\t' || c == '\n' || c == '\r';
}

std::uint64_t digits_residue(std::string_view digits, std::uint64_t prime) {
  std::uint64_t residue = 0;
  for (const char digit : digits) residue = (10 * residue + (digit - '0')) % prime;
  return residue;
}

}  // namespace

JsonOutline outline_json(std::string_view text) {
  JsonOutline outline;
  outline.is_plain = std::all_of(text.begin(), text.end(), is_plain_character);
  std::string_view field;
  std::int64_t strings = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') {
      const std::size_t end = std::min(text.find('"', at + 1), text.size());
      const std::string_view content = text.substr(at + 1, end - at - 1);
      if (content.find_first_of("[]{}") != std::string_view::npos) {
        outline.has_bracket_in_string = true;
      }
      if (depth == 1) field = content;
      strings = depth == 1 ? 0 : strings + 1;
      at = end;
    } else if (text[at] == '[' || text[at] == '{') {
      outline.depth = std::max(outline.depth, ++depth);
    } else if ((text[at] == ']' || text[at] == '}') && --depth == 1) {
      outline.strings[std::string(field)] += strings;
    }
  }
  return outline;
}

std::optional<DratStep> parse_drat_line(std::string_view line) {
  DratStep step;
  step.deletes = line.substr(0, 2) == "d ";
  if (step.deletes) line.remove_prefix(2);
  while (line != "0") {
    const std::size_t space = line.find(' ');
    if (space == std::string_view::npos) return std::nullopt;
    int literal = 0;
    std::from_chars(line.data(), line.data() + space, literal);
    const bool in_range = literal != 0 && literal > -kLiteralLimit && literal < kLiteralLimit;
    if (!in_range || std::to_string(literal) != line.substr(0, space)) return std::nullopt;
    step.clause.push_back(literal);
    line.remove_prefix(space + 1);
  }
  return step;
}

std::optional<std::uint32_t> fraction_residue(std::string_view text, std::uint32_t prime) {
  const bool is_negative = text.substr(0, 1) == "-";
  if (is_negative) text.remove_prefix(1);
  const std::size_t slash = text.find('/');
  std::uint64_t residue = digits_residue(text.substr(0, slash), prime);
  if (slash != std::string_view::npos) {
    const std::uint64_t denominator = digits_residue(text.substr(slash + 1), prime);
    if (denominator == 0) return std::nullopt;
    residue = residue * inverse_modulo(denominator, prime) % prime;
  }
  return static_cast<std::uint32_t>(is_negative ? (prime - residue) % prime : residue);
}

}  // namespace exactnmf
