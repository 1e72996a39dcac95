// Eigen, included as a system header. R hands it to the compiler as ordinary code, and gcc then
// prints thousands of warnings about its vector types. Warnings about our own code are unaffected.
#ifndef EXACTNMF_EIGEN_H_
#define EXACTNMF_EIGEN_H_

#pragma GCC system_header

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <Eigen/QR>

#endif  // EXACTNMF_EIGEN_H_
