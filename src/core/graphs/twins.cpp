#include "core/graphs/twins.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <unordered_map>
#include <utility>
#include <vector>

namespace exactnmf::graphs {
namespace {

// Keeps the first of each group of equal lists, taking the vertices in `order`. Sets `class_of` to
// the number of the kept list for each vertex in `order`, and to -1 for the others.
NeighbourLists distinct_lists(const NeighbourLists& lists, const std::vector<int>& order,
                              std::vector<int>& class_of) {
  constexpr std::uint64_t kHashFactor = 0x9E3779B97F4A7C15ULL;
  const auto hash = [&](int vertex) {
    std::uint64_t value = 0;
    std::for_each(lists.begin(vertex), lists.end(vertex),
                  [&](int item) { value = ((value ^ value >> 32) + item + 1) * kHashFactor; });
    return static_cast<std::size_t>(value ^ value >> 32);
  };
  const auto equal = [&](int a, int b) {
    return std::equal(lists.begin(a), lists.end(a), lists.begin(b), lists.end(b));
  };
  std::unordered_map<int, int, decltype(hash), decltype(equal)> classes(order.size(), hash, equal);
  NeighbourLists kept;
  kept.others = lists.others;
  kept.items.reserve(lists.items.size());
  class_of.assign(lists.size(), -1);
  for (const int vertex : order) {
    const auto [found, is_new] = classes.try_emplace(vertex, kept.size());
    class_of[vertex] = found->second;
    if (is_new) {
      kept.items.insert(kept.items.end(), lists.begin(vertex), lists.end(vertex));
      kept.end_list();
    }
  }
  return kept;
}

// The other side's vertices as they first appear, in the shortest lists first. In this order the
// vertices of a biclique tend to be consecutive, and so to share blocks.
std::vector<int> order_of_appearance(const NeighbourLists& lists) {
  std::vector<int> by_degree(lists.size());
  std::iota(by_degree.begin(), by_degree.end(), 0);
  std::stable_sort(by_degree.begin(), by_degree.end(),
                   [&](int a, int b) { return lists.degree(a) < lists.degree(b); });
  std::vector<int> order;
  std::vector<bool> seen(lists.others, false);
  for (const int vertex : by_degree) {
    std::for_each(lists.begin(vertex), lists.end(vertex), [&](int item) {
      if (!seen[item]) order.push_back(item);
      seen[item] = true;
    });
  }
  return order;
}

// Merges the twins of the side opposite to that of `lists`, and returns that side's lists.
NeighbourLists merge_other_side(NeighbourLists lists, std::vector<int>& class_of) {
  const std::vector<int> order = order_of_appearance(lists);
  lists = lists.transposed();
  return distinct_lists(lists, order, class_of);
}

NeighbourLists members_of_classes(const std::vector<int>& class_of, int classes) {
  NeighbourLists by_vertex;
  by_vertex.others = classes;
  for (const int number : class_of) {
    if (number >= 0) by_vertex.items.push_back(number);
    by_vertex.end_list();
  }
  return by_vertex.transposed();
}

}  // namespace

// Merging columns makes no two rows equal, so one pass over each side finds all twins.
MergedTwins::MergedTwins(const GivenGraph& given) {
  std::array<std::vector<int>, 2> class_of;
  if (given.edges_and_free_pairs) {
    graph_ = Graph(given.allowed());
    for (const int side : kSides) {
      class_of[side].resize(graph_.size(side));
      std::iota(class_of[side].begin(), class_of[side].end(), 0);
    }
  } else {
    graph_ =
        Graph(merge_other_side(merge_other_side(given.edges, class_of[kColumns]), class_of[kRows]));
  }
  for (const int side : kSides) {
    classes_[side] = members_of_classes(class_of[side], graph_.size(side));
  }
}

Biclique MergedTwins::expanded(const Biclique& merged) const {
  Biclique whole;
  for (const int side : kSides) {
    std::vector<int> vertices;
    for_each(merged[side], [&](int number) {
      vertices.insert(vertices.end(), classes_[side].begin(number), classes_[side].end(number));
    });
    whole[side] = VertexSet(std::move(vertices));
  }
  return whole;
}

Edge MergedTwins::expanded(Edge merged) const {
  return {first_member(kRows, merged[kRows]), first_member(kColumns, merged[kColumns])};
}

}  // namespace exactnmf::graphs
