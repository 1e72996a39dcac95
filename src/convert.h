// Between R's lists and the core's structs.
#ifndef EXACTNMF_CONVERT_H_
#define EXACTNMF_CONVERT_H_

#include <Rcpp/Lightest>

#include "core/base/threads.h"
#include "core/runner/solve.h"

namespace exactnmf {

Eigen::Map<const Matrix> view_of(const Rcpp::NumericMatrix& x);
InstructionSet instruction_set_from(const std::string& name);
Request request_from(const Rcpp::List& request);
Factors factors_from(const Rcpp::NumericMatrix& w, const Rcpp::NumericMatrix& h);

Rcpp::List to_list(const Settings& settings);
Rcpp::List to_list(const Solution& solution, Ending ending);
Rcpp::List to_list(const std::vector<RunRecord>& records);
Rcpp::List to_list(const Trace& trace);

}  // namespace exactnmf

#endif  // EXACTNMF_CONVERT_H_
