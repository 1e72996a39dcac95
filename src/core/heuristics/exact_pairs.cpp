// The nearest pair has no closed form, but the aim moves little between two projections. So each
// makes one pass of block coordinate descent from the last G and Q:
//
// 1. The free axes should be eigenvectors of W'W - H'H, with H free along those whose eigenvalue is
//    negative. One sweep of Jacobi rotations follows them, with all angles taken from one product.
// 2. The shared axes are rotated against the free ones, by a step of Newton's method on each angle.
// 3. G takes a Gauss-Newton step.
//
// However rough this pass is, the pair that it gives is exact to rounding. It costs about
// (rows + columns) r^2 + r^3 operations, and never reads x.
#include "core/heuristics/exact_pairs.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exactnmf {
namespace {

// The projections between two repairs of the rounding errors in the axes.
constexpr int kProjectionsPerTidying = 16;
// Rotations among the axes of one side only keep the others well scaled, and are needed less often.
constexpr int kProjectionsPerFullSweep = 4;
// The largest norm of a step in G, which keeps G invertible.
constexpr float kLongestStepOfBasis = 0.3F;

}  // namespace

ExactPairs::Side ExactPairs::new_side(Index first, const Matrix& basis) const {
  return {first,
          basis.rows(),
          basis.cast<float>(),
          {},
          {rank_, rank_, kernels_.lanes},
          {inner_, rank_, kernels_.lanes}};
}

ExactPairs::ExactPairs(const LowRank& x, PaddedRows& near, const Kernels<float>& kernels, Stop stop)
    : kernels_(kernels),
      stop_(stop),
      inner_(static_cast<int>(x.left.cols())),
      rank_(static_cast<int>(near.all().cols())),
      packs_(static_cast<int>(near.stride()) / kernels.lanes),
      first_of_w_(rank_),
      w_(new_side(0, x.left)),
      h_(new_side(x.left.rows(), Eigen::HouseholderQR<Matrix>(x.right.transpose()).householderQ() *
                                     Matrix::Identity(x.right.cols(), inner_))),
      core_((x.right * h_.basis.cast<double>()).cast<float>()),
      axes_(rank_, rank_, kernels.lanes),
      transposed_(axes_),
      eigenvalues_(1, rank_, kernels.lanes),
      product_(axes_),
      couplings_(axes_),
      scratch_(2, rank_, kernels.lanes) {
  // A and B begin as the singular vectors of x, each times the root of its singular value.
  constexpr double kLeastShareOfLargest = 1e-14;
  const Eigen::SelfAdjointEigenSolver<Matrix> squares(x.right * x.right.transpose());
  const Vector values = squares.eigenvalues().reverse();
  const Matrix basis =
      squares.eigenvectors().rowwise().reverse() *
      values.cwiseMax(kLeastShareOfLargest * values[0]).cwiseSqrt().cwiseSqrt().asDiagonal();
  w_.coordinates = basis.cast<float>();
  h_.coordinates = lu_.compute(w_.coordinates).solve(core_).eval().transpose();
  // Each shared axis begins as the direction in which `near` is most like that column of A and B.
  const RowMatrix along = near.rows(0, w_.count).transpose() * w_.basis * w_.coordinates +
                          near.rows(h_.first, h_.count).transpose() * h_.basis * h_.coordinates;
  const Eigen::HouseholderQR<Matrix> qr(along.cast<double>());
  axes_.all() = Matrix(qr.householderQ()).transpose().cast<float>();
  for (int i = 0; i < inner_; ++i) {
    if (qr.matrixQR()(i, i) < 0) axes_.all().row(i) *= -1;
  }
}

template <class Left>
void ExactPairs::multiply(const Left& left, const float* right, float* out, ProductKind kind) {
  kernels_.dense.multiply({static_cast<int>(left.rows()), static_cast<int>(left.cols()), packs_,
                           left.data(), left.rowStride(), left.colStride(), right, out, kind,
                           stop_});
}

void ExactPairs::rotate(int axis, float own, const float* couplings, int begin, int end) {
  kernels_.dense.rotate({axes_.row(0), packs_, axis, begin, end, own, couplings,
                         eigenvalues_.row(0), scratch_.row(0)});
}

void ExactPairs::take_in(Side& side, PaddedRows& aim) {
  multiply(aim.rows(side.first, side.count).transpose(), aim.row(side.first), side.gram.row(0),
           ProductKind::kLowerTriangle);
  auto gram = side.gram.all();
  for (int i = 0; i < rank_; ++i) {
    for (int j = 0; j < i; ++j) gram(j, i) = gram(i, j);
  }
  multiply(side.basis.transpose(), aim.row(side.first), side.overlap.row(0));
}

// A step of the Newton-Schulz iteration makes the axes orthonormal again. The shared axes are then
// turned among themselves, which changes no pair, until A'A + B'B is nearly diagonal. The steps
// on those axes and on G rely on that.
void ExactPairs::tidy_axes() {
  transposed_.all() = axes_.all().transpose();
  multiply(axes_.all(), transposed_.row(0), product_.row(0));
  product_.all() *= -0.5F;
  product_.all().diagonal().array() += 1.5F;
  multiply(product_.all(), axes_.row(0), couplings_.row(0));
  std::swap(axes_, couplings_);
  RowMatrix& a = w_.coordinates;
  RowMatrix& b = h_.coordinates;
  for (int i = 0; i < inner_; ++i) {
    for (int j = 0; j < i; ++j) {
      const auto sum = [&](int p, int q) {
        return a.col(p).dot(a.col(q)) + b.col(p).dot(b.col(q));
      };
      Eigen::JacobiRotation<float> turn;
      turn.makeJacobi(sum(i, i), sum(i, j), sum(j, j));
      a.applyOnTheRight(i, j, turn);
      b.applyOnTheRight(i, j, turn);
      axes_.all().applyOnTheLeft(i, j, turn.transpose());
    }
  }
}

// Sets the lower triangle of `couplings_` to W'W - H'H along the free axes.
void ExactPairs::measure_free_axes() {
  const int free = rank_ - inner_;
  couplings_.all() = w_.gram.all() - h_.gram.all();
  multiply(axes_.rows(inner_, free), couplings_.row(0), product_.row(inner_));
  transposed_.all() = axes_.all().transpose();
  multiply(product_.all(), transposed_.row(0), couplings_.row(0), ProductKind::kLowerTriangle);
}

void ExactPairs::find_free_axes() {
  const int free = rank_ - inner_;
  if (free == 0) return;
  const Eigen::SelfAdjointEigenSolver<Matrix> split(
      couplings_.all().bottomRightCorner(free, free).cast<double>());
  const RowMatrix turn = split.eigenvectors().transpose().cast<float>();
  multiply(turn, axes_.row(inner_), product_.row(0));
  axes_.rows(inner_, free) = product_.rows(0, free);
  eigenvalues_.all().rightCols(free) = split.eigenvalues().transpose().cast<float>();
}

void ExactPairs::turn_free_axes() {
  float* eigenvalues = eigenvalues_.row(0);
  for (int i = inner_; i < rank_; ++i) eigenvalues[i] = couplings_.row(i)[i];
  // The rotations between the two sides are small, and go first so that their angles still hold.
  for (int i = first_of_w_; i < rank_; ++i) {
    rotate(i, eigenvalues[i], couplings_.row(i), inner_, first_of_w_);
  }
  if (projections_ % kProjectionsPerFullSweep != 0) return;
  for (int i = inner_; i < rank_; ++i) {
    rotate(i, eigenvalues[i], couplings_.row(i), i < first_of_w_ ? inner_ : first_of_w_, i);
  }
}

// Gives H the axes with a negative eigenvalue.
void ExactPairs::sort_free_axes() {
  float* eigenvalues = eigenvalues_.row(0);
  first_of_w_ = inner_;
  for (int i = inner_; i < rank_; ++i) {
    if (!(eigenvalues[i] < 0)) continue;
    if (i > first_of_w_) {
      axes_.all().row(i).swap(axes_.all().row(first_of_w_));
      std::swap(eigenvalues[i], eigenvalues[first_of_w_]);
    }
    ++first_of_w_;
  }
}

// Let a and b be the columns of A and B along the shared axis q. Turning q towards a free axis p of
// H changes the squared distance at the rate p'(H'H q - W'a - H'b), with a curvature near |a|^2 +
// |H p|^2. The same holds with W and H exchanged.
void ExactPairs::turn_shared_axes() {
  const int k = inner_;
  transposed_.all() = axes_.all().transpose();
  for (Side* side : {&h_, &w_}) {
    multiply(w_.coordinates.transpose(), w_.overlap.row(0), couplings_.row(0));
    multiply(h_.coordinates.transpose(), h_.overlap.row(0), couplings_.row(0), ProductKind::kAdd);
    multiply(axes_.rows(0, k), side->gram.row(0), product_.row(0));
    const float sign = side == &h_ ? 1 : -1;
    product_.rows(0, k) = sign * (couplings_.rows(0, k) - product_.rows(0, k));
    multiply(product_.rows(0, k), transposed_.row(0), couplings_.row(0));
    for (int i = 0; i < k; ++i) {
      if (side == &h_) {
        rotate(i, w_.coordinates.col(i).squaredNorm(), couplings_.row(i), k, first_of_w_);
      } else {
        rotate(i, -h_.coordinates.col(i).squaredNorm(), couplings_.row(i), first_of_w_, rank_);
      }
    }
  }
}

// With A (I + D) in place of A, the linearised distance is least where A'A D + D B'B is
// A'(W Q' - A) - (H Q' - B)'B. Only the diagonals of A'A and B'B are used to solve that.
void ExactPairs::change_basis() {
  RowMatrix& a = w_.coordinates;
  RowMatrix& b = h_.coordinates;
  const auto shared = axes_.rows(0, inner_);
  gap_of_w_ = w_.overlap.all().lazyProduct(shared.transpose()) - a;
  gap_of_h_ = h_.overlap.all().lazyProduct(shared.transpose()) - b;
  step_ = a.transpose().lazyProduct(gap_of_w_) - gap_of_h_.transpose().lazyProduct(b);
  for (int i = 0; i < inner_; ++i) {
    const float of_a = a.col(i).squaredNorm();
    for (int j = 0; j < inner_; ++j) step_(i, j) /= of_a + b.col(j).squaredNorm();
  }
  step_ /= std::max(1.0F, step_.norm() / kLongestStepOfBasis);
  next_ = a + a.lazyProduct(step_);
  a.swap(next_);
  next_ = lu_.compute(a).solve(core_);
  b = next_.transpose();
}

// The side is free along the axes from `begin` to `end`.
void ExactPairs::compose(Side& side, int begin, int end, PaddedRows& aim, PaddedRows& exact) {
  multiply(axes_.rows(begin, end - begin).transpose(), axes_.row(begin), product_.row(0));
  multiply(aim.rows(side.first, side.count), product_.row(0), exact.row(side.first));
  multiply(side.coordinates, axes_.row(0), product_.row(0));
  multiply(side.basis, product_.row(0), exact.row(side.first), ProductKind::kAdd);
}

void ExactPairs::project(PaddedRows& aim, PaddedRows& exact) {
  if (projections_ % kProjectionsPerTidying == 0) tidy_axes();
  take_in(w_, aim);
  take_in(h_, aim);
  measure_free_axes();
  projections_ < fresh_until_ ? find_free_axes() : turn_free_axes();
  sort_free_axes();
  turn_shared_axes();
  change_basis();
  compose(h_, inner_, first_of_w_, aim, exact);
  compose(w_, first_of_w_, rank_, aim, exact);
  ++projections_;
}

LiftedPair ExactPairs::lifted(const LowRank& x, PaddedRows& aim) {
  const Matrix axes = axes_.all().cast<double>();
  const Matrix along = axes * aim.all().transpose().cast<double>();
  const Matrix basis = w_.coordinates.cast<double>();
  const int free_in_w = rank_ - first_of_w_;
  LiftedPair pair{Matrix(inner_ + free_in_w, w_.count), along.topRightCorner(first_of_w_, h_.count),
                  axes};
  pair.of_w << (x.left * basis).transpose(), along.bottomLeftCorner(free_in_w, w_.count);
  pair.of_h.topRows(inner_) = basis.partialPivLu().solve(x.right);
  return pair;
}

}  // namespace exactnmf
