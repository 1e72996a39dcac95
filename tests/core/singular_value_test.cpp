#include "core/proofs/singular_value.h"

#include <doctest.h>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <vector>

namespace singular_value_test {

using exactnmf::SingularVerdict;
using exactnmf::WholeColumn;

SingularVerdict verdict(const std::vector<WholeColumn>& columns, std::int64_t bound) {
  const exactnmf::Horizon horizon;
  return bound_singular_values(columns, bound, exactnmf::Stop(horizon));
}

// Its singular values are a + b and |a - b|.
std::vector<WholeColumn> symmetric(std::int64_t a, std::int64_t b) {
  return {{{0, a}, {1, b}}, {{0, b}, {1, a}}};
}

constexpr std::int64_t kLarge = std::int64_t{1} << 56;

TEST_CASE("a bound on singular values is shown just below the least, and not at it") {
  CHECK(verdict(symmetric(5000, -3000), 1999) == SingularVerdict::kShown);
  CHECK(verdict(symmetric(5000, -3000), 2000) == SingularVerdict::kNotShown);
  CHECK(verdict(symmetric(kLarge, kLarge / 2), kLarge / 2 - 2) == SingularVerdict::kShown);
  CHECK(verdict(symmetric(kLarge, kLarge / 2), kLarge / 2) == SingularVerdict::kNotShown);
}

TEST_CASE("no bound is shown for dependent columns") {
  CHECK(verdict(symmetric(kLarge, -kLarge), 0) == SingularVerdict::kNotShown);
  CHECK(verdict({{{0, 1000}}, {}}, 0) == SingularVerdict::kNotShown);
  CHECK(verdict({{{0, 1000}}, {{1, 1000}}, {{0, 7}, {1, -9}}}, 0) == SingularVerdict::kNotShown);
}

TEST_CASE("a tiny pivot, and numbers past the limit, overflow nothing") {
  CHECK(verdict(symmetric(kLarge, kLarge), 3 * (kLarge / 4)) == SingularVerdict::kNotShown);
  CHECK(verdict({{{0, kLarge}}, {{0, kLarge}}}, kLarge - 1) == SingularVerdict::kNotShown);
  const std::int64_t extreme = std::numeric_limits<std::int64_t>::min();
  CHECK(verdict(symmetric(extreme, extreme), 0) == SingularVerdict::kTooLarge);
  CHECK(verdict(symmetric(2, 1), extreme) == SingularVerdict::kTooLarge);
}

TEST_CASE("a factor with too many entries is not begun") {
  CHECK(verdict(std::vector<WholeColumn>(5000, {{0, 1}}), 0) == SingularVerdict::kTooLarge);
}

TEST_CASE("the bound on singular values refuses a repeated row, and stops when told") {
  CHECK_THROWS_AS(verdict({{{0, 1}, {0, 1}}}, 0), std::invalid_argument);
  exactnmf::Horizon horizon;
  horizon.cancel();
  CHECK(bound_singular_values(symmetric(5000, 1), 1, exactnmf::Stop(horizon)) ==
        SingularVerdict::kStopped);
}

}  // namespace singular_value_test
