#include "core/graphs/edge_text.h"

#include <unordered_map>
#include <utility>

namespace exactnmf::graphs {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

void trim_end(std::string& text) {
  while (!text.empty()) {
    if (text.back() == ' ' || text.back() == '\t') {
      text.pop_back();
    } else if (text.size() >= 2 &&
               std::string_view(text).substr(text.size() - 2) == kNoBreakSpace) {
      text.resize(text.size() - 2);
    } else {
      return;
    }
  }
}

bool is_missing(const Field& field) {
  return field.text.empty() || (!field.quoted && field.text == "NA");
}

// Adds the edges of one record after another, and gives each new name the next place.
class EdgeCollector {
 public:
  EdgeCollector(const EdgeLayout& layout, NamedEdges& edges) : layout_(layout), edges_(edges) {}

  EdgeFault add_edge(const RecordReader& record) {
    if (record.has_bad_quote()) return EdgeFault::kBadQuote;
    if (record.size() < layout_.least_fields || record.size() < layout_.first_field + 2 ||
        record.filled_size() > layout_.most_fields) {
      return EdgeFault::kFieldCount;
    }
    const Field& row = record[layout_.first_field];
    if (is_missing(row)) return EdgeFault::kMissingName;
    return add(place_of(0, row.text), record[layout_.first_field + 1]);
  }

  EdgeFault add_list(RecordReader& record) {
    Field row = {std::to_string(record.line()), false};
    Field after_colon;
    int from = 0;
    if (layout_.kind == LineKind::kNeighbours) {
      row = record[from++];
      after_colon = split_at_colon(row);
      if (record.size() > 1 && !record[1].quoted && record[1].text == ":") ++from;
    }
    if (is_missing(row)) return EdgeFault::kMissingName;
    // A row with no neighbour gets no place.
    int place = 0;
    const auto add_neighbour = [&](const Field& column) {
      if (column.text.empty()) return EdgeFault::kNone;
      if (place == 0) place = place_of(0, row.text);
      return add(place, column);
    };
    EdgeFault fault = add_neighbour(after_colon);
    do {
      if (record.has_bad_quote()) return EdgeFault::kBadQuote;
      for (int k = std::exchange(from, 0); k < record.size() && fault == EdgeFault::kNone; ++k) {
        fault = add_neighbour(record[k]);
      }
    } while (fault == EdgeFault::kNone && record.next_piece());
    return fault;
  }

 private:
  // Cuts a field such as "ann: mail" or "ann:" down to the row, and returns the rest.
  static Field split_at_colon(Field& field) {
    const std::size_t colon = (field.text + ' ').find(": ");
    if (field.quoted || colon == std::string::npos) return {};
    const std::size_t start = field.text.find_first_not_of(' ', colon + 1);
    Field rest = {start == std::string::npos ? "" : field.text.substr(start), false};
    field.text.resize(colon);
    trim_end(field.text);
    return rest;
  }

  int place_of(int side, const std::string& name) {
    const auto found = places_[side].find(name);
    if (found != places_[side].end()) return found->second;
    const std::string& kept = edges_.names[side].emplace_back(name);
    return places_[side][kept] = static_cast<int>(edges_.names[side].size());
  }

  EdgeFault add(int row, const Field& column) {
    if (static_cast<int>(edges_.ends[0].size()) == layout_.most_edges) {
      return EdgeFault::kTooManyEdges;
    }
    if (is_missing(column)) return EdgeFault::kMissingName;
    edges_.ends[0].push_back(row);
    edges_.ends[1].push_back(place_of(1, column.text));
    return EdgeFault::kNone;
  }

  const EdgeLayout& layout_;
  NamedEdges& edges_;
  std::array<std::unordered_map<std::string_view, int>, 2> places_;
};

}  // namespace

bool RecordReader::at_line_end() const {
  return at_ >= text_.size() || text_[at_] == '\n' || text_[at_] == '\r';
}

bool RecordReader::at_field_end() const {
  return at_line_end() || text_[at_] == delimiter_ || (delimiter_ == ' ' && text_[at_] == '\t');
}

bool RecordReader::at_comment() const {
  if (at_line_end() || (text_[at_] != '#' && text_[at_] != '%')) return false;
  return at_ + 1 == text_.size() ||
         std::string_view(" #%\r\n").find(text_[at_ + 1]) != std::string_view::npos;
}

void RecordReader::skip_spaces() {
  while (at_ < text_.size()) {
    if (text_[at_] == ' ' || (text_[at_] == '\t' && delimiter_ != '\t')) {
      ++at_;
    } else if (text_[at_] == kNoBreakSpace[0] && text_.substr(at_, 2) == kNoBreakSpace) {
      at_ += 2;
    } else {
      return;
    }
  }
}

void RecordReader::skip_line() {
  while (!at_line_end()) ++at_;
  if (at_ < text_.size() && text_[at_] == '\r') ++at_;
  if (at_ < text_.size() && text_[at_] == '\n') ++at_;
  ++lines_passed_;
}

// Within quotes, a doubled quote stands for one.
void RecordReader::read_quoted(Field& field) {
  for (++at_; at_ < text_.size(); ++at_) {
    if (text_[at_] == '"' && (++at_ == text_.size() || text_[at_] != '"')) {
      if (delimiter_ != ' ') skip_spaces();
      has_bad_quote_ = has_bad_quote_ || !at_field_end();
      while (!at_field_end()) ++at_;
      return;
    }
    if (text_[at_] == '\n') ++lines_passed_;
    field.text.push_back(text_[at_]);
  }
  has_bad_quote_ = true;
}

void RecordReader::read_field() {
  if (size_ == static_cast<int>(fields_.size())) fields_.emplace_back();
  Field& field = fields_[size_++];
  field.text.clear();
  field.quoted = !at_line_end() && text_[at_] == '"';
  if (field.quoted) {
    read_quoted(field);
  } else {
    const std::size_t start = at_;
    while (!at_field_end()) ++at_;
    field.text = text_.substr(start, at_ - start);
    trim_end(field.text);
  }
}

void RecordReader::read_piece() {
  // All the fields of a line without end would take much memory.
  constexpr int kMostFields = 1 << 16;
  size_ = 0;
  while (has_more_fields_ && size_ < kMostFields) {
    read_field();
    has_more_fields_ = !at_line_end();
    if (has_more_fields_) ++at_;
    skip_spaces();
    if (delimiter_ == ' ') has_more_fields_ = !at_line_end();
  }
  if (!has_more_fields_) skip_line();
}

bool RecordReader::next() {
  if (has_more_fields_) skip_line();
  while (at_ < text_.size()) {
    has_bad_quote_ = false;
    line_ = lines_passed_ + 1;
    skip_spaces();
    has_more_fields_ = !at_line_end() && !at_comment();
    read_piece();
    if (filled_size() > 0 || has_bad_quote_ || has_more_fields_) return true;
  }
  return false;
}

bool RecordReader::next_piece() {
  if (!has_more_fields_) return false;
  read_piece();
  return true;
}

int RecordReader::filled_size() const {
  int count = size_;
  while (count > 0 && fields_[count - 1].text.empty()) --count;
  return count;
}

NamedEdges read_edge_text(std::string_view text, const EdgeLayout& layout) {
  NamedEdges edges;
  EdgeCollector collector(layout, edges);
  RecordReader record(text, layout.delimiter);
  for (int k = 0; k < layout.skipped_records; ++k) record.next();
  while (edges.fault == EdgeFault::kNone && record.next()) {
    ++edges.records;
    edges.fault =
        layout.kind == LineKind::kEdge ? collector.add_edge(record) : collector.add_list(record);
  }
  edges.line = record.line();
  edges.fields = record.filled_size();
  return edges;
}

}  // namespace exactnmf::graphs
