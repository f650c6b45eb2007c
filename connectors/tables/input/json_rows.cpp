#include "connectors/tables/input/json_rows.hpp"

#include <algorithm>
#include <boost/json/basic_parser_impl.hpp>

#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

namespace json = boost::json;

/// The handler that Boost.JSON's event parser calls.
class RowCollector {
 public:
  static constexpr std::size_t max_object_size = -1, max_array_size = -1, max_key_size = -1, max_string_size = -1;
  using Text = json::string_view;
  using Code = json::error_code;

  RowCollector(const TableLimits& limits, const std::function<bool(JsonRow&, double)>& visit)
      : limits_(limits), visit_(visit) {}

  bool on_document_begin(Code&) { return true; }
  bool on_document_end(Code&) { return true; }
  bool on_comment_part(Text, Code&) { return true; }
  bool on_comment(Text, Code&) { return true; }
  bool on_object_begin(Code&) { return open(true); }
  bool on_array_begin(Code&) { return open(false); }
  bool on_object_end(std::size_t, Code& code) { return close(code); }
  bool on_array_end(std::size_t, Code& code) { return close(code); }
  bool on_key_part(Text part, std::size_t, Code& code) { return add(part, code); }
  bool on_string_part(Text part, std::size_t, Code& code) { return add(part, code); }
  bool on_number_part(Text part, Code& code) { return add(part, code); }
  bool on_string(Text part, std::size_t, Code& code) { return value(part, CellKind::text, code); }
  bool on_int64(std::int64_t, Text part, Code& code) { return value(part, CellKind::number, code); }
  bool on_uint64(std::uint64_t, Text part, Code& code) { return value(part, CellKind::number, code); }
  bool on_double(double, Text part, Code& code) { return value(part, CellKind::number, code); }
  bool on_bool(bool truth, Code& code) { return value(truth ? "true" : "false", CellKind::text, code); }
  bool on_null(Code& code) { return value("", CellKind::null, code); }

  bool on_key(Text part, std::size_t, Code& code) {
    if (!add(part, code)) return false;
    path_.resize(levels_.back().path_size);
    path_.append(path_.empty() ? "" : ".").append(text_);
    text_.clear();
    row_bytes_ += levels_.back().path_size;
    return true;
  }

  double fraction = 0;
  bool stopped = false;
  bool too_long = false;

 private:
  struct Level {
    bool is_object;
    std::size_t path_size;
  };

  bool open(bool is_object) {
    const bool list_in_wrapper = levels_.size() == 2 && levels_[0].is_object && !levels_[1].is_object;
    if (list_in_wrapper && row_depth_ != 3) {
      row_.list = path_;
      wrapper_ = true;
    }
    const bool starts_row =
        levels_.empty() ? is_object : list_in_wrapper || (levels_.size() == 1 && !levels_[0].is_object);
    if (starts_row) begin_row(is_object, !is_object);
    levels_.push_back({is_object, path_.size()});
    if (starts_row) row_depth_ = levels_.size();
    return true;
  }

  bool close(Code& code) {
    const std::size_t depth = levels_.size();
    path_.resize(levels_.back().path_size);
    levels_.pop_back();
    if (depth == 1 && std::exchange(wrapper_, false)) {
      row_.list.clear();
      row_depth_ = 0;
    }
    if (depth != row_depth_) {
      if (depth < row_depth_) row_depth_ = 0;
      return true;
    }
    return end_row(code);
  }

  void begin_row(bool is_object, bool is_array) {
    row_.is_object = is_object;
    row_.is_array = is_array;
    row_.members.clear();
    path_.clear();
    row_bytes_ = 0;
  }

  bool end_row(Code& code) {
    stopped = !visit_(row_, fraction);
    if (stopped) code = json::error::exception;
    return !stopped;
  }

  bool add(Text part, Code& code) {
    text_.append(part.data(), part.size());
    row_bytes_ += part.size() + 1;
    too_long = row_bytes_ > limits_.row_bytes || row_.members.size() > limits_.columns;
    if (too_long) code = json::error::exception;
    return !too_long;
  }

  bool value(Text part, CellKind kind, Code& code) {
    if (!add(part, code)) return false;
    RawCell cell{std::exchange(text_, {}), kind};
    if (levels_.empty() || (!levels_.back().is_object && (row_depth_ == 0 || levels_.size() < row_depth_))) {
      if (wrapper_ && row_depth_ == 0) return true;
      begin_row(false, false);
      return end_row(code);
    }
    if (row_depth_ == 0) return true;
    const bool in_nested_array = levels_.size() > row_depth_ && !levels_.back().is_object;
    if (in_nested_array && !row_.members.empty() && row_.members.back().first == path_) {
      row_.members.back().second.text.append(", ").append(cell.text);
      row_.members.back().second.kind = CellKind::text;
    } else {
      row_.members.emplace_back(path_, std::move(cell));
      row_bytes_ += path_.size();
    }
    return true;
  }

  const TableLimits& limits_;
  const std::function<bool(JsonRow&, double)>& visit_;
  std::vector<Level> levels_;
  std::size_t row_depth_ = 0;  ///< How many levels are open inside a row of the current list; 0 outside any list.
  bool wrapper_ = false;       ///< The outermost object has turned out to hold lists, so it is no row itself.
  std::size_t row_bytes_ = 0;
  std::string path_;
  std::string text_;
  JsonRow row_;
};

}  // namespace

Result<void> each_json_row(const TextFile& file, const TableLimits& limits,
                           const std::function<bool(JsonRow&, double)>& visit) {
  json::parse_options lenient;
  // Comments stay off: after a stray slash, Boost 1.81 reports having used more bytes than it was given.
  lenient.allow_trailing_commas = true;
  json::basic_parser<RowCollector> parser(lenient, limits, visit);
  json::error_code code;
  std::size_t line = 1;
  auto read = file.each_piece([&](std::string_view piece, double done) {
    parser.handler().fraction = done;
    while (!piece.empty() && !code) {
      if (parser.done() && !trim(piece).empty()) parser.reset();
      const std::size_t used = parser.done() ? piece.size() : parser.write_some(true, piece.data(), piece.size(), code);
      line += static_cast<std::size_t>(std::ranges::count(piece.substr(0, used), '\n'));
      piece.remove_prefix(used);
    }
    return !code;
  });
  if (!read || parser.handler().stopped) return read;
  if (parser.handler().too_long) {
    return refuse("line {} has a row past the limit of {} or {} columns", line, describe_bytes(limits.row_bytes),
                  limits.columns);
  }
  if (code) return refuse("line {} is not valid JSON: {}", line, code.message());
  if (!parser.done()) return refuse("the JSON breaks off at line {}", line);
  return {};
}

}  // namespace zerk::tables
