// Gauss-Newton steps on Y, Z and the axes T of a `LiftedPair`, which take its negative entries to
// zero. A step replaces T by (I + E) T. Only the block of E from the axes of W to those of H does
// anything that Y and Z cannot, so E has about r^2 / 4 unknowns, whatever the size of x. Each row
// of Y and Z is eliminated by a small system of its own.
//
// Which entries are zero at the solution is not known. So the change of every entry v counts, with
// the weight 1 / (1 + (v / softness)^2) if v is positive, as in affine scaling: large entries move
// freely, and small ones hardly at all. The softness falls with the error.
//
// A zero of x forces a zero in W or in H for each factor. The smaller of the two entries is
// "pinned": it has the weight 1, and is taken to zero from either side. Without pins the error
// falls by a steady factor in each step, and with them it falls quadratically.
#include "core/polish/pair_polish.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace exactnmf {
namespace {

// A pair, with its entries.
struct Position {
  LiftedPair pair;
  // For W and for H: its free axes, the shared ones, and the free ones of the other side.
  std::array<Matrix, 2> axes;
  std::array<Matrix, 2> entries;
  double size = 0;      // the root mean square of the entries
  double negative = 0;  // the norm of the negative ones, over that of all

  explicit Position(LiftedPair from) : pair(std::move(from)) {
    const Index rank = pair.axes.rows();
    const Index y = rank - pair.of_w.rows(), z = rank - pair.of_h.rows(), k = rank - y - z;
    const Matrix dual = pair.axes.inverse().transpose();
    axes.fill(Matrix(rank, rank));
    axes[0] << pair.axes.bottomRows(z), pair.axes.topRows(k + y);
    axes[1] << dual.middleRows(k, y), dual.topRows(k), dual.bottomRows(z);
    double all = 0;
    for (const int side : {0, 1}) {
      const Index free = coordinates(side).rows() - k;
      entries[side].noalias() =
          axes[side].middleRows(free, k).transpose() * coordinates(side).topRows(k);
      entries[side].noalias() +=
          axes[side].topRows(free).transpose() * coordinates(side).bottomRows(free);
      negative += entries[side].cwiseMin(0).squaredNorm();
      all += entries[side].squaredNorm();
    }
    negative = std::sqrt(negative / all);
    size = std::sqrt(all / static_cast<double>(entries[0].size() + entries[1].size()));
  }

  const Matrix& coordinates(int side) const { return side == 0 ? pair.of_w : pair.of_h; }
};

Index triangle(Index size) { return size * (size + 1) / 2; }

// Writes the lower triangle of `symmetric` by row.
template <class Symmetric>
void pack_triangle(const Symmetric& symmetric, double* out) {
  for (Index i = 0; i < symmetric.rows(); ++i) {
    for (Index j = 0; j <= i; ++j) *out++ = symmetric(i, j);
  }
}

// The lower triangle of the sum, over all columns, of the Kronecker product of the symmetric
// matrices that `inner` and `outer` hold there as triangles.
Matrix sum_of_kronecker_products(const Matrix& inner, Index inner_size, const Matrix& outer,
                                 Index outer_size) {
  const Matrix sums = inner * outer.transpose();
  const auto place = [](Index i, Index j) { return triangle(std::max(i, j)) + std::min(i, j); };
  Matrix whole = Matrix::Zero(inner_size * outer_size, inner_size * outer_size);
  for (Index b = 0; b < outer_size; ++b) {
    for (Index a = 0; a < inner_size; ++a) {
      for (Index d = b; d < outer_size; ++d) {
        for (Index c = 0; c < inner_size; ++c) {
          whole(d * inner_size + c, b * inner_size + a) = sums(place(a, c), place(b, d));
        }
      }
    }
  }
  return whole;
}

// 1 for each pinned entry of W and of H, and 0 for the others.
std::array<Matrix, 2> find_pins(const Matrix& x, const Position& at) {
  const auto& [w, h] = at.entries;
  std::array<Matrix, 2> pins{Matrix::Zero(w.rows(), w.cols()), Matrix::Zero(h.rows(), h.cols())};
  for (Index j = 0; j < x.cols(); ++j) {
    for (Index i = 0; i < x.rows(); ++i) {
      for (Index k = 0; x(i, j) == 0 && k < w.rows(); ++k) {
        (w(k, i) < h(k, j) ? pins[0](k, i) : pins[1](k, j)) = 1;
      }
    }
  }
  return pins;
}

// The factored normal equations at one position. They also serve for the next few steps.
class PairEquations {
 public:
  PairEquations(const Matrix& x, const Position& at, double softness, const Stop& stop) {
    // The normal equations could not hold smaller weights, and the pins repeat one another.
    constexpr double kLeastWeight = 1e-12, kRidge = 1e-13;
    pins_ = find_pins(x, at);
    const Index rank = at.pair.axes.rows();
    const Index rows = at.entries[0].cols(), count = rows + at.entries[1].cols();
    const Index of_w = at.pair.of_w.rows(), of_h = at.pair.of_h.rows();
    // The matrix of the equations is a sum of Kronecker products, one for each row of W and of H.
    std::array<Matrix, 2> terms{Matrix(triangle(of_w), count), Matrix(triangle(of_h), count)};
    Matrix gram(rank, rank), scaled;
    for (const int side : {0, 1}) {
      const Index moved = at.coordinates(1 - side).rows(), free = rank - moved;
      weights_[side] = (1 + (at.entries[side].array().max(0) / softness).square())
                           .inverse()
                           .max(kLeastWeight)
                           .max(pins_[side].array());
      for (Index i = 0; i < weights_[side].cols(); ++i) {
        if (stop.requested()) return;
        scaled = at.axes[side] * weights_[side].col(i).cwiseSqrt().asDiagonal();
        gram.setZero();
        gram.selfadjointView<Eigen::Lower>().rankUpdate(scaled);
        Row& row = rows_[side].emplace_back();
        row.own.compute(gram.topLeftCorner(free, free));
        row.coupling = row.own.matrixL().solve(gram.bottomLeftCorner(moved, free).transpose());
        auto rest = gram.bottomRightCorner(moved, moved);
        if (free > 0) rest.selfadjointView<Eigen::Lower>().rankUpdate(row.coupling.transpose(), -1);
        const auto coordinates = at.coordinates(side).col(i);
        pack_triangle(coordinates.lazyProduct(coordinates.transpose()),
                      &terms[side](0, side * rows + i));
        pack_triangle(rest, &terms[1 - side](0, side * rows + i));
      }
    }
    Matrix whole = sum_of_kronecker_products(terms[0], of_w, terms[1], of_h);
    if (stop.requested()) return;
    whole.diagonal() *= 1 + kRidge;
    is_solvable_ = turn_.compute(whole).info() == Eigen::Success;
  }

  bool is_solvable() const { return is_solvable_; }

  LiftedPair step(const Position& from) const {
    const Index rank = from.pair.axes.rows();
    const Index of_w = from.pair.of_w.rows(), of_h = from.pair.of_h.rows(), k = of_w + of_h - rank;
    std::array<Matrix, 2> pull;
    for (const int side : {0, 1}) {
      const auto entries = from.entries[side].array();
      const Matrix excess = (pins_[side].array() > 0).select(entries, entries.min(0));
      pull[side] = -from.axes[side] * excess.cwiseProduct(weights_[side]);
      for (Index i = 0; i < pull[side].cols(); ++i) {
        const Row& row = rows_[side][i];
        auto own = pull[side].col(i).head(row.coupling.rows());
        row.own.matrixL().solveInPlace(own);
        pull[side].col(i).tail(row.coupling.cols()) -= row.coupling.transpose().lazyProduct(own);
      }
    }
    Matrix turn = from.pair.of_w * pull[0].bottomRows(of_h).transpose() -
                  pull[1].bottomRows(of_w) * from.pair.of_h.transpose();
    Eigen::Map<Vector> unknowns(turn.data(), turn.size());
    turn_.solveInPlace(unknowns);
    const std::array<Matrix, 2> moves{turn.transpose() * from.pair.of_w, -turn * from.pair.of_h};
    LiftedPair next = from.pair;
    for (const int side : {0, 1}) {
      Matrix& coordinates = side == 0 ? next.of_w : next.of_h;
      for (Index i = 0; i < coordinates.cols(); ++i) {
        const Row& row = rows_[side][i];
        auto own = pull[side].col(i).head(row.coupling.rows());
        own -= row.coupling.lazyProduct(moves[side].col(i));
        row.own.matrixU().solveInPlace(own);
        coordinates.col(i).tail(own.size()) += own;
      }
    }
    const Matrix change = turn * from.pair.axes.topRows(of_h);
    next.axes.topRows(k) += change.topRows(k);
    next.axes.bottomRows(of_w - k) += change.bottomRows(of_w - k);
    return next;
  }

 private:
  // The equations of one row's free coordinates, and how they depend on the move of that row.
  struct Row {
    Eigen::LLT<Matrix> own;
    Matrix coupling;
  };

  bool is_solvable_ = false;
  std::array<Matrix, 2> weights_, pins_;
  std::array<std::vector<Row>, 2> rows_;
  Eigen::LLT<Matrix> turn_;
};

// One step, and a few more with the same equations, which take out its error of second order.
Position corrected_step(const PairEquations& equations, const Position& from) {
  constexpr int kMostCorrections = 3;
  Position reached(equations.step(from));
  for (int corrections = 0; corrections < kMostCorrections; ++corrections) {
    Position next(equations.step(reached));
    if (!(next.negative < reached.negative)) break;
    reached = std::move(next);
  }
  return reached;
}

// The factors with zeros in place of the pinned entries, and of those that are zero to rounding.
Factors clipped(const Matrix& x, const Position& at) {
  constexpr double kNoise = 1e-14;
  const std::array<Matrix, 2> pins = find_pins(x, at);
  const auto clip = [&](int side) -> Matrix {
    const auto entries = at.entries[side].array();
    return (entries > kNoise * at.size && pins[side].array() == 0).select(entries, 0);
  };
  Factors factors = Factors::zero(x.rows(), x.cols(), at.pair.axes.rows());
  factors.entries << clip(0), clip(1);
  return factors;
}

}  // namespace

double pair_step_cost(const LiftedPair& pair) {
  const auto unknowns = static_cast<double>(pair.of_w.rows() * pair.of_h.rows());
  const auto rows_and_cols = static_cast<double>(pair.of_w.cols() + pair.of_h.cols());
  return std::pow(unknowns, 3) / 6 +
         rows_and_cols * (unknowns * unknowns / 4 + 3 * std::pow(pair.axes.rows(), 3));
}

// The error often grows in a step that changes the pins, so every step is taken.
PolishedPair polish_pair(const Matrix& x, LiftedPair pair, const Stop& stop, Trace* trace) {
  constexpr double kSoftnessOverError = 5;
  constexpr double kRounding = 2e-15;
  constexpr int kMostStepsWithoutHalving = 4;
  const double step_cost = pair_step_cost(pair);
  Position at(std::move(pair));
  Position best = at;
  double work = 0, last_halved = at.negative;
  for (int in_vain = 0; in_vain < kMostStepsWithoutHalving && best.negative > kRounding;) {
    const PairEquations equations(x, at, kSoftnessOverError * at.negative * at.size, stop);
    work += step_cost;
    if (!equations.is_solvable()) break;
    at = corrected_step(equations, at);
    if (!std::isfinite(at.negative)) break;
    if (at.negative < best.negative) best = at;
    const bool halved = at.negative < last_halved / 2;
    if (halved) last_halved = at.negative;
    in_vain = halved ? 0 : in_vain + 1;
    if (trace != nullptr) trace->add(1, static_cast<int>(at.pair.axes.rows()), at.negative);
  }
  return {clipped(x, best), best.negative, work};
}

}  // namespace exactnmf
