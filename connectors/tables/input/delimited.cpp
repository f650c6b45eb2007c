#include <algorithm>

#include "connectors/tables/input/formats.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

/// Undoes the two ways in which programs keep a spreadsheet from reinterpreting text: '=1+1 and ="00123".
void unguard(std::string& text) {
  if (text.size() < 2) return;
  if (text[0] == '\'' && needs_formula_guard(text)) {
    text.erase(0, 1);
  } else if (text[0] == '=' && text[1] == '"' && text.find('"', 2) == text.size() - 1) {
    text = text.substr(2, text.size() - 3);
  }
}

/// RFC 4180, with what spreadsheets also accept: any line ending, and a quotation mark inside a bare cell (2" bore).
class Splitter {
 public:
  Splitter(char separator, bool skip_first_line, const TableLimits& limits, const RowVisitor& visit)
      : separator_(separator), skip_(skip_first_line), limits_(limits), visit_(visit) {
    for (const char c : {separator, '\n', '\r', '"', '\0'}) special_[static_cast<unsigned char>(c)] = true;
  }

  bool feed(std::string_view piece) {
    for (const char *at = piece.data(), *end = at + piece.size(); at != end && going_;) {
      const char* plain = at;
      if (state_ != State::closed) {
        while (at != end && !special_[static_cast<unsigned char>(*at)]) ++at;
      }
      if (at != plain) {
        text_.append(plain, at);
        after_return_ = false;
      } else {
        take(*at++);
      }
      row_bytes_ += static_cast<std::size_t>(at - plain);
      if (row_bytes_ > limits_.row_bytes) {
        fail(fmt::format("is longer than the limit of {}{}", describe_bytes(limits_.row_bytes),
                         state_ == State::quoted ? "; a quotation mark there is probably never closed" : ""));
      }
    }
    return going_;
  }

  Result<void> finish() {
    if (going_ && state_ == State::quoted) fail("has a quotation mark that is never closed");
    if (text_ == "\x1A") text_.clear();  // DOS programs end a file with it.
    if (going_ && (used_ > 0 || !text_.empty())) end_row();
    return outcome_;
  }

 private:
  enum class State : std::uint8_t { bare, quoted, closed };

  void take(char c) {
    if (std::exchange(after_return_, c == '\r') && c == '\n') return;
    const bool line_end = c == '\n' || c == '\r';
    if (c == '\0') return fail("has a NUL character: the file is damaged, or is not text");
    if (state_ == State::quoted) {
      if (c != '"') return text_.push_back(line_end ? '\n' : c);
      state_ = State::closed;
      spaces_ = 0;
    } else if (c == separator_) {
      end_cell();
    } else if (line_end) {
      end_row();
    } else if (state_ == State::closed) {
      after_closing_quote(c);
    } else if (trim(text_).empty()) {
      text_.clear();
      state_ = State::quoted;
    } else {
      text_.push_back(c);
    }
  }

  void after_closing_quote(char c) {
    if (c == '"' && spaces_ == 0) {
      text_.push_back(c);
      state_ = State::quoted;
    } else if (c == ' ' || c == '\t') {
      ++spaces_;
    } else if (text_.find('\n') != std::string::npos) {
      fail("has a quotation mark that is not closed where its cell ends");
    } else {
      if (text_.find(separator_) != std::string::npos)
        row_.fault = "a quotation mark is not closed where its cell ends";
      text_ = '"' + text_ + '"' + std::string(spaces_, ' ') + c;
      state_ = State::bare;
    }
  }

  /// People type a lone " for "as above". Two of them in successive rows look like one quoted cell that spans the rows.
  bool lies_between_ditto_marks() const {
    if (text_.find('\n') == std::string::npos || text_.find(separator_) == std::string::npos) return false;
    const auto is_border = [&](std::size_t at) { return text_[at] == separator_ || text_[at] == '\n'; };
    return is_border(text_.find_first_not_of(' ')) && is_border(text_.find_last_not_of(' '));
  }

  void end_cell() {
    if (used_ == limits_.columns) return fail(fmt::format("has more than {} columns", limits_.columns));
    if (state_ == State::closed && lies_between_ditto_marks()) row_.fault = swallowed_rows;
    if (used_ == row_.cells.size()) row_.cells.emplace_back();
    unguard(text_);
    row_.cells[used_++].text.swap(text_);
    text_.clear();
    state_ = State::bare;
  }

  void end_row() {
    end_cell();
    row_.cells.resize(std::exchange(used_, 0));
    row_bytes_ = 0;
    if (std::exchange(skip_, false) || !going_) return;
    ++row_.number;
    going_ = visit_(row_);
    row_.fault = {};
  }

  void fail(const std::string& cause) {
    if (std::exchange(going_, false)) outcome_ = refuse("row {} {}", row_.number + 1, cause);
  }

  char separator_;
  bool skip_;
  const TableLimits& limits_;
  const RowVisitor& visit_;
  std::array<bool, 256> special_{};
  State state_ = State::bare;
  bool after_return_ = false;
  bool going_ = true;
  std::size_t spaces_ = 0;
  std::size_t used_ = 0;
  std::size_t row_bytes_ = 0;
  std::string text_;
  RawRow row_;
  Result<void> outcome_;
};

class DelimitedGrid : public Grid {
 public:
  DelimitedGrid(TextFile file, char split_at, bool declared, const TableLimits& limits)
      : file_(std::move(file)), declared_(declared), limits_(limits) {
    separator = split_at;
    if (!file_.note.empty()) notes.push_back(file_.note);
  }

  Result<void> scan(const RowVisitor& visit) override {
    Splitter splitter(separator, declared_, limits_, visit);
    const auto read = file_.each_piece([&](std::string_view piece, double done) {
      fraction = done;
      return splitter.feed(piece);
    });
    return read ? splitter.finish() : read;
  }

 private:
  TextFile file_;
  bool declared_;
  TableLimits limits_;
};

/// From Excel's first line `sep=;`.
std::optional<char> declared_separator(std::string_view head) {
  if (head.starts_with('"')) head.remove_prefix(1);
  if (head.size() < 5 || lower(head.substr(0, 4)) != "sep=") return std::nullopt;
  if (head.substr(4).starts_with("\\t")) return '\t';
  const char c = head[4];
  return c == '\t' || (c >= ' ' && c <= '~' && c != '"') ? std::optional(c) : std::nullopt;
}

}  // namespace

Grids delimited_grids(const TextFile& file, std::string_view head, const TableLimits& limits) {
  Grids grids;
  const auto declared = declared_separator(head);
  for (const char separator : declared ? std::string(1, *declared) : ",;\t|") {
    if (declared || head.find(separator) != std::string_view::npos) {
      grids.push_back(std::make_unique<DelimitedGrid>(file, separator, declared.has_value(), limits));
    }
  }
  if (grids.empty()) grids.push_back(std::make_unique<DelimitedGrid>(file, ',', false, limits));
  return grids;
}

}  // namespace zerk::tables
