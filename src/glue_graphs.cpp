// The functions that R calls for biclique covers. R has checked every argument, and it numbers
// vertices and parts from 1.
#include <Rcpp.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/threads.h"
#include "core/graphs/biclique_search.h"
#include "core/graphs/check.h"
#include "core/graphs/edge_text.h"

namespace {

namespace graphs = exactnmf::graphs;
using SearchHandle = Rcpp::XPtr<graphs::BicliqueSearch>;
using SharedGraph = std::shared_ptr<const graphs::GivenGraph>;
using GraphHandle = Rcpp::XPtr<SharedGraph>;

graphs::Part& open_part(SEXP handle, int number) {
  graphs::BicliqueSearch& search = *SearchHandle(handle);
  graphs::Part& part = search.parts().at(number - 1 - search.first_part());
  if (!part.is_open()) Rcpp::stop("this part of the kernel is not open");
  return part;
}

// Runs `work` off R's thread for at most `watch$seconds`, or until `watch$poll()` reports an
// interrupt. Says whether it ran to its end.
bool run_watched(const Rcpp::List& watch, const std::function<void(exactnmf::Horizon&)>& work) {
  const double seconds = watch["seconds"];
  const Rcpp::Function poll = watch["poll"];
  exactnmf::Horizon horizon;
  if (seconds <= 0) horizon.cancel();
  exactnmf::supervise(
      seconds, horizon, [&] { return Rcpp::as<bool>(poll()); }, [&] { work(horizon); });
  return !exactnmf::Stop(horizon).requested();
}

Rcpp::List run_check(const Rcpp::List& watch,
                     const std::function<bool(const exactnmf::Stop&)>& check) {
  bool holds = false;
  const bool complete = run_watched(
      watch, [&](exactnmf::Horizon& horizon) { holds = check(exactnmf::Stop(horizon)); });
  return Rcpp::List::create(Rcpp::_["holds"] = holds, Rcpp::_["complete"] = holds || complete);
}

// `ends` has the rows and the columns of some pairs.
graphs::NeighbourLists lists_of(const Rcpp::List& ends, const Rcpp::IntegerVector& sizes) {
  const Rcpp::IntegerVector rows = ends[0];
  const Rcpp::IntegerVector columns = ends[1];
  return graphs::NeighbourLists::of_edges(rows.begin(), columns.begin(),
                                          static_cast<int>(rows.size()), {sizes[0], sizes[1]}, 1);
}

graphs::VertexSet vertices_from_zero(SEXP numbers) {
  auto vertices = Rcpp::as<std::vector<int>>(numbers);
  for (int& vertex : vertices) --vertex;
  return graphs::VertexSet(std::move(vertices));
}

Rcpp::IntegerVector vertices_from_one(const graphs::VertexSet& vertices) {
  Rcpp::IntegerVector numbers(vertices.count());
  int next = 0;
  graphs::for_each(vertices, [&](int vertex) { numbers[next++] = vertex + 1; });
  return numbers;
}

Rcpp::IntegerMatrix edges_from_one(const graphs::Graph& graph) {
  Rcpp::IntegerMatrix edges(graph.edges(), 2);
  int next = 0;
  for (int row = 0; row < graph.size(graphs::kRows); ++row) {
    graphs::for_each(graph.neighbours(graphs::kRows, row), [&](int column) {
      edges(next, 0) = row + 1;
      edges(next++, 1) = column + 1;
    });
  }
  return edges;
}

// A list of the values of `field` for each of `items`.
template <typename Items, typename Field>
Rcpp::IntegerVector column_of(const Items& items, const Field& field) {
  Rcpp::IntegerVector column(items.size());
  int next = 0;
  for (const auto& item : items) column[next++] = static_cast<int>(field(item));
  return column;
}

Rcpp::List terms_as_list(const graphs::GraphBound& bound) {
  using Term = const graphs::GraphBound::Term&;
  const std::vector<graphs::GraphBound::Term>& terms = bound.terms;
  int number = bound.first_part;
  return Rcpp::List::create(
      Rcpp::_["part"] = column_of(terms, [&](Term) { return ++number; }),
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

// `allowed` is NULL, or has the ends of the edges and of the free pairs together.
// [[Rcpp::export(rng = false)]]
SEXP core_graph_new(const Rcpp::IntegerVector& sizes, const Rcpp::List& edges, SEXP allowed) {
  graphs::GivenGraph graph = {lists_of(edges, sizes)};
  if (Rf_isNull(allowed) == FALSE) graph.edges_and_free_pairs = lists_of(allowed, sizes);
  return GraphHandle(new SharedGraph(std::make_shared<graphs::GivenGraph>(std::move(graph))));
}

// R does not know how much memory a graph or a search holds, and so would be slow to collect it.
// [[Rcpp::export(rng = false)]]
void core_graph_free(SEXP handle) { GraphHandle(handle).release(); }

// [[Rcpp::export(rng = false)]]
void core_biclique_free(SEXP handle) { SearchHandle(handle).release(); }

// [[Rcpp::export(rng = false)]]
int core_graph_edge_count(SEXP handle) {
  return static_cast<int>((*GraphHandle(handle))->edges.items.size());
}

// Whether a biclique may hold each pair of one of `rows` and one of `columns`.
// [[Rcpp::export(rng = false)]]
Rcpp::LogicalMatrix core_graph_allows(SEXP handle, const Rcpp::IntegerVector& rows,
                                      const Rcpp::IntegerVector& columns) {
  const graphs::NeighbourLists& allowed = (*GraphHandle(handle))->allowed();
  Rcpp::LogicalMatrix allows(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
  for (int i = 0, height = allows.nrow(), width = allows.ncol(); i < height; ++i) {
    for (int j = 0; j < width; ++j) {
      allows(i, j) = static_cast<int>(allowed.has(rows[i] - 1, columns[j] - 1));
    }
  }
  return allows;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_check_cover(const Rcpp::List& watch, SEXP handle, const Rcpp::List& rows,
                            const Rcpp::List& columns) {
  const graphs::GivenGraph& graph = **GraphHandle(handle);
  graphs::Cover cover;
  for (R_xlen_t k = 0; k < rows.size(); ++k) {
    cover.push_back({vertices_from_zero(rows[k]), vertices_from_zero(columns[k])});
  }
  return run_check(watch, [&](const exactnmf::Stop& stop) { return is_cover(cover, graph, stop); });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_check_parts(const Rcpp::List& watch, SEXP handle, const Rcpp::IntegerMatrix& ends,
                            const std::vector<int>& parts) {
  const graphs::GivenGraph& graph = **GraphHandle(handle);
  std::vector<graphs::Edge> edges(ends.nrow());
  for (int k = 0; k < ends.nrow(); ++k) edges[k] = {ends(k, 0) - 1, ends(k, 1) - 1};
  return run_check(watch, [&](const exactnmf::Stop& stop) {
    return are_independent(edges, parts, graph, stop);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP core_biclique_new(SEXP graph, const Rcpp::List& settings) {
  const graphs::SearchSettings chosen = {
      static_cast<std::int64_t>(Rcpp::as<double>(settings["seed"])), settings["threads"],
      settings["exact_search"]};
  return SearchHandle(new graphs::BicliqueSearch(*GraphHandle(graph), chosen));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_biclique_round(const Rcpp::List& watch, SEXP handle) {
  graphs::BicliqueSearch& search = *SearchHandle(handle);
  const bool complete =
      run_watched(watch, [&](exactnmf::Horizon& horizon) { search.run_round(horizon); });
  return Rcpp::List::create(Rcpp::_["complete"] = complete);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_biclique_state(SEXP handle) {
  graphs::BicliqueSearch& search = *SearchHandle(handle);
  const std::vector<graphs::Part>& parts = search.parts();
  std::vector<int> open;
  for (int k = 0; k < static_cast<int>(parts.size()) && search.is_reduced(); ++k) {
    if (parts[k].is_open() && graphs::fits_as_pattern(parts[k].subproblem()->problem.allowed)) {
      open.push_back(k);
    }
  }
  return Rcpp::List::create(
      Rcpp::_["size"] = search.size(), Rcpp::_["lower"] = search.lower(),
      Rcpp::_["has_work"] = search.has_work(), Rcpp::_["kernel"] = terms_as_list(search.bound()),
      Rcpp::_["open"] = column_of(open, [&](int k) { return search.first_part() + k + 1; }),
      Rcpp::_["open_lower"] = column_of(open, [&](int k) { return parts[k].bound().value; }));
}

// The vertices of a part, as the graph numbers them, and its edges by places among those.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_biclique_part(SEXP handle, int number) {
  const graphs::BicliqueSearch& search = *SearchHandle(handle);
  const auto part = search.term(number - 1).subproblem;
  if (part == nullptr) Rcpp::stop("this part of the kernel has not been kept");
  const auto vertices = [&](int side) {
    return column_of(part->outer_vertices[side],
                     [&](int merged) { return search.twins().first_member(side, merged) + 1; });
  };
  return Rcpp::List::create(Rcpp::_["rows"] = vertices(graphs::kRows),
                            Rcpp::_["columns"] = vertices(graphs::kColumns),
                            Rcpp::_["edges"] = edges_from_one(part->problem.required));
}

// Hands over what the bound of a part rests on. The search that refuted a size can be had only
// once.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_biclique_evidence(SEXP handle, int number) {
  const auto evidence = SearchHandle(handle)->term(number - 1).bound.evidence;
  if (evidence == nullptr) Rcpp::stop("the bound of this part is a fooling set");
  Rcpp::RObject search;
  if (auto refutation = std::exchange(evidence->refutation, std::nullopt)) {
    search = Rcpp::XPtr<exactnmf::CoverSearch>(new exactnmf::CoverSearch(std::move(*refutation)));
  }
  return Rcpp::List::create(
      Rcpp::_["side"] = evidence->side == graphs::kRows ? "rows" : "columns",
      Rcpp::_["members"] = column_of(evidence->members, [](int member) { return member + 1; }),
      Rcpp::_["weights"] = Rcpp::NumericVector(evidence->weights.begin(), evidence->weights.end()),
      Rcpp::_["search"] = search);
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
  return Rcpp::List::create(Rcpp::_["rows"] = rows, Rcpp::_["columns"] = columns,
                            Rcpp::_["method"] = static_cast<int>(checked.finder) + 1,
                            Rcpp::_["lower"] = checked.bound.value,
                            Rcpp::_["forced"] = checked.bound.forced,
                            Rcpp::_["kernel"] = terms_as_list(checked.bound),
                            Rcpp::_["fooling_rows"] = fooling_ends(graphs::kRows),
                            Rcpp::_["fooling_columns"] = fooling_ends(graphs::kColumns));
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
      bytes_of(text), {static_cast<graphs::LineKind>(Rcpp::as<int>(layout["kind"]) - 1),
                       Rcpp::as<char>(layout["delimiter"]), layout["skipped"],
                       Rcpp::as<int>(layout["first_field"]) - 1, layout["least_fields"],
                       layout["most_fields"], layout["most_edges"]});
  const auto names_of = [&](int side) {
    return utf8_strings(static_cast<int>(edges.names[side].size()),
                        [&](int k) -> const std::string& { return edges.names[side][k]; });
  };
  return Rcpp::List::create(Rcpp::_["names"] = Rcpp::List::create(names_of(0), names_of(1)),
                            Rcpp::_["ends"] = Rcpp::List::create(edges.ends[0], edges.ends[1]),
                            Rcpp::_["records"] = edges.records,
                            Rcpp::_["fault"] = static_cast<int>(edges.fault),
                            Rcpp::_["line"] = edges.line, Rcpp::_["fields"] = edges.fields);
}
