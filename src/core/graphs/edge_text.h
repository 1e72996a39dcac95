// Graphs as text: a line for each edge, or a line for all the edges of each row.
#ifndef EXACTNMF_GRAPHS_EDGE_TEXT_H_
#define EXACTNMF_GRAPHS_EDGE_TEXT_H_

#include <array>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace exactnmf::graphs {

struct Field {
  std::string text;  // without its quotes, or the spaces around it
  bool quoted = false;
};

// Splits UTF-8 text into records. It passes over lines with nothing in their fields, and comments:
// lines that start with # or % and then a space, another such sign, or nothing. So #tag is a name.
class RecordReader {
 public:
  // A space as `delimiter` stands for any run of spaces and tabs.
  RecordReader(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  // Moves to the next record, and returns false if there is none.
  bool next();
  // A very long record is held in pieces. Moves to its next piece, and returns false if it has
  // none.
  bool next_piece();

  int size() const { return size_; }
  // The number of fields up to the last that is not empty.
  int filled_size() const;
  const Field& operator[](int k) const { return fields_[k]; }
  int line() const { return line_; }  // on which the record starts, from 1
  // Whether a quote of the record is never closed, or is closed before the end of its field.
  bool has_bad_quote() const { return has_bad_quote_; }

 private:
  bool at_line_end() const;
  bool at_field_end() const;
  bool at_comment() const;
  void skip_spaces();
  void skip_line();
  void read_quoted(Field& field);
  void read_field();
  void read_piece();

  std::string_view text_;
  char delimiter_;
  std::size_t at_ = 0;
  int lines_passed_ = 0;
  int line_ = 0;
  std::vector<Field> fields_;
  int size_ = 0;
  bool has_bad_quote_ = false;
  bool has_more_fields_ = false;
};

// What a line holds: the two ends of an edge; a row and its neighbours; or the neighbours of a row
// that is named by the number of the line. In the order of `edge_layouts` in R.
enum class LineKind { kEdge, kNeighbours, kBasket };

struct EdgeLayout {
  LineKind kind;
  char delimiter;
  int skipped_records;
  int first_field;  // from 0
  // The record of an edge has at least `least_fields`, and nothing in those past `most_fields`.
  int least_fields;
  int most_fields;
  int most_edges;
};

// In the order of `edge_file_faults` in R.
enum class EdgeFault { kNone, kBadQuote, kFieldCount, kMissingName, kTooManyEdges };

struct NamedEdges {
  std::array<std::deque<std::string>, 2> names;  // of each side, as they first appear
  std::array<std::vector<int>, 2> ends;          // places in `names`, from 1
  int records = 0;
  // The reading ends at the first fault. It was on this line, which has so many fields.
  EdgeFault fault = EdgeFault::kNone;
  int line = 0;
  int fields = 0;
};

// A name is missing if it is empty, or is NA without quotes. Among neighbours, empty fields are
// passed over, and a colon may follow the name of the row.
NamedEdges read_edge_text(std::string_view text, const EdgeLayout& layout);

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_EDGE_TEXT_H_
