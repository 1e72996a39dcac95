// The successive projection algorithm (Araujo and others; Gillis and Vavasis). Divided by their
// sums, the columns of a separable matrix lie in a simplex whose vertices are among them. The
// longest is a vertex. Once its direction is projected out, so is the longest of what is left. All
// this happens in the coordinates of the low-rank form, so its cost grows only with one side of x.
#include "core/problem/separable.h"

#include <utility>
#include <vector>

namespace exactnmf {
namespace {

std::vector<Index> successive_projection(Matrix points, const Stop& stop) {
  std::vector<Index> vertices;
  while (static_cast<Index>(vertices.size()) < points.rows() && !stop.requested()) {
    points.colwise().squaredNorm().maxCoeff(&vertices.emplace_back());
    const Vector direction = points.col(vertices.back()).normalized();
    for (Index j = 0; j < points.cols(); ++j) {
      points.col(j) -= direction.dot(points.col(j)) * direction;
    }
  }
  return vertices;
}

// Where the vertices are nearly dependent, rounding turns a zero share into a negative one that is
// too large to clip. So the point is fitted again to the vertices with a positive share.
void refit_without_negative_shares(const Matrix& vertices, const Vector& point, Vector& shares) {
  while (shares.minCoeff() < 0) {
    std::vector<Index> used;
    for (Index k = 0; k < shares.size(); ++k) {
      if (shares[k] > 0) used.push_back(k);
    }
    Matrix some(vertices.rows(), used.size());
    for (Index k = 0; k < some.cols(); ++k) some.col(k) = vertices.col(used[k]);
    const Vector fitted = Eigen::HouseholderQR<Matrix>(some).solve(point);
    shares.setZero();
    for (Index k = 0; k < some.cols(); ++k) shares[used[k]] = fitted[k];
  }
}

struct Mixtures {
  std::vector<Index> pure;
  Matrix shares;  // of each pure column in each column
};

// `coordinates` are those of the columns in any basis, and `sums` the sums of their entries.
std::optional<Mixtures> as_mixtures(const Matrix& coordinates, const Vector& sums,
                                    const Stop& stop) {
  // A share that is more negative than the first is no rounding error, and one that is nearer to
  // zero than the second is nothing else.
  constexpr double kMostRounding = 1e-4, kNoise = 1e-14;
  const Matrix points = coordinates * sums.cwiseInverse().asDiagonal();
  Mixtures found{successive_projection(points, stop), {}};
  if (stop.requested()) return std::nullopt;
  Matrix vertices(points.rows(), points.rows());
  Vector sums_of_pure(points.rows());
  for (Index k = 0; k < vertices.cols(); ++k) {
    vertices.col(k) = points.col(found.pure[k]);
    sums_of_pure[k] = sums[found.pure[k]];
  }
  found.shares = vertices.partialPivLu().solve(points);
  if (!(found.shares.array() > -kMostRounding).all()) return std::nullopt;
  for (Index j = 0; j < points.cols(); ++j) {
    if (stop.requested()) return std::nullopt;
    Vector shares = (found.shares.col(j).array().abs() < kNoise).select(0, found.shares.col(j));
    refit_without_negative_shares(vertices, points.col(j), shares);
    found.shares.col(j) = sums[j] * shares.cwiseQuotient(sums_of_pure);
  }
  return found;
}

// A mixture has no share of a pure row or column that is positive where it is zero. Rounding can
// leave a tiny one.
void clear_shares_on_zeros(const Matrix& x, bool by_rows, Factors& factors) {
  for (Index j = 0; j < x.cols(); ++j) {
    for (Index i = 0; i < x.rows(); ++i) {
      if (x(i, j) != 0) continue;
      auto shares = factors.entries.col(by_rows ? i : factors.rows + j);
      shares = (factors.entries.col(by_rows ? factors.rows + j : i).array() > 0).select(0, shares);
    }
  }
}

}  // namespace

std::optional<Factors> separable_factors(const Problem& problem, const Stop& stop) {
  // Above this rank, the steps that cannot be interrupted take too long.
  constexpr Index kMostRank = 512;
  const Matrix& x = problem.x;
  const LowRank& low_rank = problem.low_rank;
  const Index rank = low_rank.left.cols();
  if (rank == 0 || rank >= problem.full_rank() || rank > kMostRank) return std::nullopt;
  for (const bool by_rows : {false, true}) {
    // The norms of `right` make the coordinates of the rows about as accurate as their entries.
    const std::optional<Mixtures> found =
        by_rows
            ? as_mixtures(low_rank.right.rowwise().norm().asDiagonal() * low_rank.left.transpose(),
                          x.rowwise().sum(), stop)
            : as_mixtures(low_rank.right, x.colwise().sum(), stop);
    if (!found) continue;
    Factors factors = Factors::zero(x.rows(), x.cols(), rank);
    for (Index k = 0; k < rank; ++k) {
      const Index pure = found->pure[k];
      if (by_rows) {
        factors.entries.row(k) << found->shares.row(k), x.row(pure);
      } else {
        factors.entries.row(k) << x.col(pure).transpose(), found->shares.row(k);
      }
    }
    clear_shares_on_zeros(x, by_rows, factors);
    Attempt attempt = problem.attempt(std::move(factors));
    if (problem.is_exact(attempt)) return std::move(attempt.factors);
  }
  return std::nullopt;
}

}  // namespace exactnmf
