// The alternating direction method of multipliers, between the pairs whose product is x and the
// nonnegative ones. With P for the projection on the former, an iteration is
//
//     exact = P(nonnegative - U)
//     U = (1 - decay) U + step (exact - nonnegative)
//     nonnegative = max(exact + U, 0).
//
// Where the two sets only come close, the multipliers U grow until they push the run away. A large
// polytope with no regularity has a great many near misses in the error of the product, at which
// the other heuristics stall, and far fewer in the distance between these sets.
#include "core/heuristics/projection_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exactnmf {
namespace {

// The projections that fit the axes to the first point.
constexpr int kFirstProjections = 20;
// In the first iterations the aim moves too fast for Jacobi rotations to follow. An axis that they
// lose then is seldom found again, and the lift has too few dimensions.
constexpr int kFastIterations = 64;
// The size of a factor that joins others, beside 1 for those of a random start.
constexpr double kSizeOfLateFactor = 0.1;

}  // namespace

ProjectionSearch::ProjectionSearch(const Matrix& x, LowRank low_rank, int rank,
                                   const Settings& settings, const GivenStart* start, Random random,
                                   const Kernels<float>& kernels, Stop stop)
    : low_rank_(std::move(low_rank)),
      settings_(settings),
      kernels_(kernels),
      stop_(stop),
      random_(random),
      rows_(x.rows()),
      rows_and_cols_(x.rows() + x.cols()),
      nonnegative_(first_point(rank, start)),
      aim_(nonnegative_),
      exact_(rows_and_cols_, rank, kernels.lanes),
      multipliers_(exact_),
      pairs_(low_rank_, aim_, kernels, stop) {
  list_partners(x);
  pairs_.expect_jumps(kFirstProjections + kFastIterations);
  for (int done = 0; done < kFirstProjections && !stop.requested(); ++done) {
    pairs_.project(aim_, exact_);
  }
}

// With a size of 1 in all factors, the entries of the product are near 1.
void ProjectionSearch::draw_factor(PaddedRows& point, int factor, double size) {
  const double largest = 2 * size / std::sqrt(static_cast<double>(point.all().cols()));
  for (Index i = 0; i < rows_and_cols_; ++i) {
    point.row(i)[factor] = static_cast<float>(largest * random_.uniform());
  }
}

PaddedRows ProjectionSearch::first_point(int rank, const GivenStart* start) {
  PaddedRows point(rows_and_cols_, rank, kernels_.lanes);
  const int given = start == nullptr ? 0 : static_cast<int>(start->sizes.size());
  if (start != nullptr) {
    const Eigen::Map<const RowMatrix> entries(start->entries.data(), rows_and_cols_, given);
    int factor = 0;
    for (const int kept : factors_to_keep(*start, std::min(given, rank), random_)) {
      point.all().col(factor++) = entries.col(kept);
    }
  }
  for (int factor = given; factor < rank; ++factor) {
    draw_factor(point, factor, given == 0 ? 1 : kSizeOfLateFactor);
  }
  return point;
}

// Where x is zero, that row of W and that column of H must not overlap. The zero penalty lowers
// each by a share of the mean of such partners, which leaves an exact factorization as it is.
void ProjectionSearch::list_partners(const Matrix& x) {
  partner_start_.push_back(0);
  for (Index row_or_col = 0; row_or_col < rows_and_cols_; ++row_or_col) {
    const bool is_row = row_or_col < rows_;
    const Index others = is_row ? x.cols() : rows_;
    for (Index other = 0; other < others && settings_.zero_penalty > 0; ++other) {
      const double entry = is_row ? x(row_or_col, other) : x(other, row_or_col - rows_);
      if (entry == 0) partners_.push_back(static_cast<int>(is_row ? rows_ + other : other));
    }
    const int end = static_cast<int>(partners_.size());
    const int count = std::max(1, end - partner_start_.back());
    penalties_.push_back(static_cast<float>(settings_.zero_penalty / count));
    partner_start_.push_back(end);
  }
}

// Gives each factor the same norm in W and in H, draws those afresh that have vanished, and
// returns the error.
double ProjectionSearch::even_out_factors() {
  constexpr float kLeastSquaredSize = 1e-12F;
  const Index rank = aim_.all().cols();
  Eigen::Array<float, 2, Eigen::Dynamic, Eigen::RowMajor> squares(2, rank), negative(2, rank);
  squares.setZero();
  negative.setZero();
  for (Index i = 0; i < rows_and_cols_; ++i) {
    const int side = i < rows_ ? 0 : 1;
    squares.row(side) += nonnegative_.all().row(i).array().square();
    negative.row(side) += exact_.all().row(i).array().min(0).square();
  }
  const double error = std::sqrt((negative * squares.colwise().reverse()).sum());
  for (int factor = 0; factor < rank; ++factor) {
    if (squares.col(factor).prod() > kLeastSquaredSize) continue;
    draw_factor(nonnegative_, factor, kSizeOfLateFactor);
    multipliers_.all().col(factor).setZero();
    squares.col(factor).setOnes();
  }
  const decltype(squares) shifts = (squares.colwise().reverse() / squares).sqrt().sqrt();
  for (Index i = 0; i < rows_and_cols_; ++i) {
    nonnegative_.all().row(i).array() *= shifts.row(i < rows_ ? 0 : 1);
    multipliers_.all().row(i).array() *= shifts.row(i < rows_ ? 0 : 1);
  }
  aim_.all() = nonnegative_.all() - multipliers_.all();
  return error / low_rank_.right.norm();
}

double ProjectionSearch::iterate(int iterations) {
  for (int done = 0; done < iterations && !stop_.requested(); ++done) {
    pairs_.project(aim_, exact_);
    kernels_.dense.step_to_orthant(
        {static_cast<int>(rows_and_cols_), static_cast<int>(aim_.stride()) / kernels_.lanes,
         exact_.row(0), nonnegative_.row(0), multipliers_.row(0), aim_.row(0),
         static_cast<float>(settings_.step), static_cast<float>(1 - settings_.decay),
         penalties_.data(), partner_start_.data(), partners_.data()});
  }
  return even_out_factors();
}

}  // namespace exactnmf
