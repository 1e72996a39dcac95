// The passes over the text of a proof that would be slow in R.
#ifndef EXACTNMF_PROOFS_TEXT_H_
#define EXACTNMF_PROOFS_TEXT_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "core/proofs/drat.h"

namespace exactnmf {

// What one pass over a JSON file shows, before it is parsed.
struct JsonOutline {
  bool is_plain = true;  // whether it is ASCII, with no backslash or control character
  bool has_bracket_in_string = false;
  int depth = 0;
  std::map<std::string, std::int64_t> strings;  // the count within each field of the top object
};

JsonOutline outline_json(std::string_view text);

// A line such as "1 -2 0" or "d 1 -2 0", with literals of up to seven digits.
std::optional<DratStep> parse_drat_line(std::string_view line);

// A fraction such as "-3/4" modulo a prime below 2^31, unless that divides its denominator.
std::optional<std::uint32_t> fraction_residue(std::string_view text, std::uint32_t prime);

}  // namespace exactnmf

#endif  // EXACTNMF_PROOFS_TEXT_H_
