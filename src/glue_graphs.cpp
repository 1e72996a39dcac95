// The functions that R calls for biclique covers. R has checked every argument, and it numbers
// vertices and parts from 1.
#include <Rcpp.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/threads.h"
#include "core/graphs/biclique_search.h"
#include "core/graphs/edge_text.h"

namespace {

namespace graphs = exactnmf::graphs;
using SearchHandle = Rcpp::XPtr<graphs::BicliqueSearch>;

graphs::Part& open_part(SEXP handle, int number) {
  graphs::Part& part = SearchHandle(handle)->parts().at(number - 1);
  if (part.subproblem() == nullptr) Rcpp::stop("this part of the kernel is not open");
  return part;
}

Rcpp::IntegerVector vertices_from_one(const graphs::VertexSet& vertices) {
  Rcpp::IntegerVector numbers(vertices.count());
  int next = 0;
  graphs::for_each(vertices, [&](int vertex) { numbers[next++] = vertex + 1; });
  return numbers;
}

Rcpp::LogicalMatrix edges_as_matrix(const graphs::Graph& graph) {
  Rcpp::LogicalMatrix matrix(graph.size(graphs::kRows), graph.size(graphs::kColumns));
  for (int row = 0; row < matrix.nrow(); ++row) {
    graphs::for_each(graph.neighbours(graphs::kRows, row),
                     [&](int column) { matrix(row, column) = 1; });
  }
  return matrix;
}

// A list of the values of `field` for each of `items`.
template <typename Items, typename Field>
Rcpp::IntegerVector column_of(const Items& items, const Field& field) {
  Rcpp::IntegerVector column(items.size());
  int next = 0;
  for (const auto& item : items) column[next++] = static_cast<int>(field(item));
  return column;
}

Rcpp::List terms_as_list(const std::vector<graphs::GraphBound::Term>& terms) {
  using Term = const graphs::GraphBound::Term&;
  return Rcpp::List::create(
      Rcpp::_["rows"] = column_of(terms, [](Term term) { return term.rows; }),
      Rcpp::_["columns"] = column_of(terms, [](Term term) { return term.columns; }),
      Rcpp::_["edges"] = column_of(terms, [](Term term) { return term.edges; }),
      Rcpp::_["lower"] = column_of(terms, [](Term term) { return term.bound.value; }),
      Rcpp::_["size"] = column_of(terms, [](Term term) { return term.size; }),
      Rcpp::_["proof"] =
          column_of(terms, [](Term term) { return static_cast<int>(term.bound.proof) + 1; }));
}

std::string_view bytes_of(const Rcpp::CharacterVector& text) {
  return {CHAR(STRING_ELT(text, 0)), static_cast<std::size_t>(LENGTH(STRING_ELT(text, 0)))};
}

template <typename Text>
Rcpp::CharacterVector utf8_strings(int count, const Text& text_at) {
  Rcpp::CharacterVector strings(count);
  for (int k = 0; k < count; ++k) {
    const std::string& text = text_at(k);
    SET_STRING_ELT(strings, k, Rf_mkCharLenCE(text.data(), static_cast<int>(text.size()), CE_UTF8));
  }
  return strings;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP core_biclique_new(const Rcpp::IntegerVector& rows, const Rcpp::IntegerVector& columns,
                       const Rcpp::IntegerVector& sizes, const Rcpp::List& settings) {
  auto lists = graphs::NeighbourLists::of_edges(
      rows.begin(), columns.begin(), static_cast<int>(rows.size()), {sizes[0], sizes[1]}, 1);
  const graphs::SearchSettings chosen = {
      static_cast<std::int64_t>(Rcpp::as<double>(settings["seed"])), settings["threads"],
      settings["exact_search"]};
  return SearchHandle(new graphs::BicliqueSearch(std::move(lists), chosen));
}

// R does not know how much memory a search holds, and so would be slow to collect it.
// [[Rcpp::export(rng = false)]]
void core_biclique_free(SEXP handle) { SearchHandle(handle).release(); }

// Runs a round, and says whether `interrupted()` ended it.
// [[Rcpp::export(rng = false)]]
bool core_biclique_round(SEXP handle, double seconds, const Rcpp::Function& interrupted) {
  graphs::BicliqueSearch& search = *SearchHandle(handle);
  exactnmf::Horizon horizon;
  if (seconds <= 0) horizon.cancel();
  const exactnmf::Ending ending = exactnmf::supervise(
      seconds, horizon, [&] { return Rcpp::as<bool>(interrupted()); },
      [&] { search.run_round(horizon); });
  return ending == exactnmf::Ending::kInterrupted;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_biclique_state(SEXP handle) {
  graphs::BicliqueSearch& search = *SearchHandle(handle);
  const std::vector<graphs::Part>& parts = search.parts();
  std::vector<int> open;
  for (int k = 0; k < static_cast<int>(parts.size()) && search.is_reduced(); ++k) {
    const graphs::Subproblem* own = parts[k].subproblem();
    if (own != nullptr && graphs::fits_as_pattern(own->problem.allowed)) open.push_back(k);
  }
  return Rcpp::List::create(
      Rcpp::_["size"] = search.size(), Rcpp::_["lower"] = search.lower(),
      Rcpp::_["has_work"] = search.has_work(),
      Rcpp::_["open"] = column_of(open, [](int k) { return k + 1; }),
      Rcpp::_["open_lower"] = column_of(open, [&](int k) { return parts[k].bound().value; }),
      Rcpp::_["open_size"] = column_of(open, [&](int k) { return parts[k].size(); }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_biclique_part(SEXP handle, int number) {
  const graphs::CoverProblem& problem = open_part(handle, number).subproblem()->problem;
  return Rcpp::List::create(Rcpp::_["allowed"] = edges_as_matrix(problem.allowed),
                            Rcpp::_["required"] = edges_as_matrix(problem.required));
}

// Column k of the two matrices marks the vertices of biclique k. Says whether they are a cover.
// [[Rcpp::export(rng = false)]]
bool core_biclique_offer_cover(SEXP handle, int number, const Rcpp::LogicalMatrix& rows,
                               const Rcpp::LogicalMatrix& columns) {
  graphs::Cover cover(rows.ncol());
  for (const int side : graphs::kSides) {
    const Rcpp::LogicalMatrix& marks = side == graphs::kRows ? rows : columns;
    for (int k = 0; k < marks.ncol(); ++k) {
      for (int vertex = 0; vertex < marks.nrow(); ++vertex) {
        if (marks(vertex, k) != 0) cover.at(k)[side].insert(vertex);
      }
    }
  }
  return open_part(handle, number).offer_cover(std::move(cover), graphs::Finder::kSolver);
}

// [[Rcpp::export(rng = false)]]
void core_biclique_offer_bound(SEXP handle, int number, int value) {
  open_part(handle, number).offer_bound(value);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_biclique_result(SEXP handle) {
  const graphs::BicliqueSearch& search = *SearchHandle(handle);
  const graphs::CheckedCover checked = search.result();
  Rcpp::List rows(checked.cover.size());
  Rcpp::List columns(checked.cover.size());
  for (int k = 0; k < static_cast<int>(checked.cover.size()); ++k) {
    rows[k] = vertices_from_one(checked.cover[k][graphs::kRows]);
    columns[k] = vertices_from_one(checked.cover[k][graphs::kColumns]);
  }
  const auto fooling_ends = [&](int side) {
    return column_of(checked.bound.fooling_set, [&](graphs::Edge edge) { return edge[side] + 1; });
  };
  const graphs::Graph& merged = search.twins().graph();
  return Rcpp::List::create(
      Rcpp::_["rows"] = rows, Rcpp::_["columns"] = columns,
      Rcpp::_["method"] = static_cast<int>(checked.finder) + 1,
      Rcpp::_["lower"] = checked.bound.value, Rcpp::_["forced"] = checked.bound.forced,
      Rcpp::_["kernel"] = terms_as_list(checked.bound.terms),
      Rcpp::_["fooling_rows"] = fooling_ends(graphs::kRows),
      Rcpp::_["fooling_columns"] = fooling_ends(graphs::kColumns),
      Rcpp::_["edges"] = static_cast<int>(search.lists().items.size()),
      Rcpp::_["merged"] = Rcpp::IntegerVector{merged.size(graphs::kRows),
                                              merged.size(graphs::kColumns), merged.edges()});
}

// The fields of each of the first `count` records.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_first_records(const Rcpp::CharacterVector& text, char delimiter, int count) {
  graphs::RecordReader record(bytes_of(text), delimiter);
  Rcpp::List records;
  while (records.size() < count && record.next()) {
    records.push_back(
        utf8_strings(record.size(), [&](int k) -> const std::string& { return record[k].text; }));
  }
  return records;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_read_edges(const Rcpp::CharacterVector& text, const Rcpp::List& layout) {
  const graphs::NamedEdges edges = graphs::read_edge_text(
      bytes_of(text), {Rcpp::as<char>(layout["delimiter"]), layout["skipped"],
                       Rcpp::as<int>(layout["first_field"]) - 1, layout["least_fields"],
                       layout["most_fields"], layout["most_edges"]});
  const auto names_of = [&](int side) {
    return utf8_strings(static_cast<int>(edges.names[side].size()),
                        [&](int k) -> const std::string& { return edges.names[side][k]; });
  };
  return Rcpp::List::create(Rcpp::_["names"] = Rcpp::List::create(names_of(0), names_of(1)),
                            Rcpp::_["ends"] = Rcpp::List::create(edges.ends[0], edges.ends[1]),
                            Rcpp::_["fault"] = static_cast<int>(edges.fault),
                            Rcpp::_["line"] = edges.line, Rcpp::_["fields"] = edges.fields);
}
