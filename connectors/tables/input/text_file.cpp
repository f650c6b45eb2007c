#include "connectors/tables/input/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>

#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view name_the_encoding =
    "save it as UTF-8, or name its encoding with --encoding (such as windows-1250, windows-1251 or shift_jis)";

class Converter {
 public:
  explicit Converter(const std::string& from) : handle_(iconv_open("UTF-8", from.c_str())) {}
  ~Converter() {
    if (works()) iconv_close(handle_);
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  bool works() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

  /// Returns how many bytes it used: it stops before a character that is cut off or not valid.
  std::size_t convert(std::string_view in, bool last, std::string& out) {
    out.resize(in.size() * 4 + 16);
    char* from = const_cast<char*>(in.data());
    char* to = out.data();
    std::size_t from_left = in.size();
    std::size_t to_left = out.size();
    iconv(handle_, &from, &from_left, &to, &to_left);
    // Some converters hold a letter back to see whether an accent follows.
    if (last && from_left == 0) iconv(handle_, nullptr, nullptr, &to, &to_left);
    out.resize(out.size() - to_left);
    return in.size() - from_left;
  }

 private:
  iconv_t handle_;
};

bool is_high(char c) { return static_cast<unsigned char>(c) >= 0x80; }

/// Drops a multi-byte character at the end of the piece, because it may be incomplete.
std::string_view whole_characters(std::string_view piece) {
  for (std::size_t back = 1; back <= 3 && back < piece.size(); ++back) {
    if (static_cast<unsigned char>(piece[piece.size() - back]) >= 0xC0) return piece.substr(0, piece.size() - back);
  }
  return piece;
}

/// What the bytes above ASCII look like, run by run.
struct Census {
  std::size_t line = 1;
  std::size_t first_not_utf8 = 0;  ///< Lines; 0 for none.
  std::size_t first_utf8 = 0;
  std::size_t first_not_western = 0;

  void add(std::string_view piece) {
    for (const char *at = piece.data(), *end = at + piece.size(); at != end;) {
      if (!is_high(*at)) {
        line += *at++ == '\n' ? 1 : 0;
        continue;
      }
      const std::string_view run(at, std::find_if_not(at, end, is_high));
      at += run.size();
      const auto mark = [&](std::size_t& first) { first = first == 0 ? line : first; };
      if (is_utf8(run)) {
        // A short run proves UTF-8 only with one of these lead bytes. Windows-1252 text can be valid UTF-8 by chance,
        // such as "É" before a no-break space.
        if (run.find_first_of("\xC2\xC3\xE2") == 0 || run.size() > 3) mark(first_utf8);
        continue;
      }
      mark(first_not_utf8);
      // No Western word has four accented letters in a row; Cyrillic, Greek and Asian text has little else.
      if (std::ranges::count_if(run, [&](char c) { return c != '\xA0' && c != run.front(); }) >= 3) {
        mark(first_not_western);
      }
    }
  }
};

std::string_view utf16_without_mark(std::string_view head) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  if (zeros[1] > head.size() / 8 && zeros[0] < zeros[1] / 4 + 1) return "UTF-16LE";
  if (zeros[0] > head.size() / 8 && zeros[1] < zeros[0] / 4 + 1) return "UTF-16BE";
  return {};
}

Result<TextFile> settle_eight_bit(TextFile file) {
  Census census;
  const auto read = file.each_piece([&](std::string_view piece, double) { return census.add(piece), true; });
  if (!read) return pass_on(read);
  if (census.first_not_utf8 == 0) return file;
  if (census.first_utf8 != 0 || file.start != 0) {
    return refuse("line {} is not UTF-8, though other text in the file is; {}", census.first_not_utf8,
                  name_the_encoding);
  }
  if (census.first_not_western != 0) {
    return refuse("line {} is neither UTF-8 nor Windows-1252; {}", census.first_not_western, name_the_encoding);
  }
  file.encoding = "Windows-1252";
  file.note = "The file is not UTF-8, so it was read as Windows-1252; --encoding names another.";
  return file;
}

}  // namespace

bool is_known_encoding(const std::string& name) {
  // A suffix such as //IGNORE would have iconv drop characters in silence.
  return name.find_first_of("/\0"sv) == std::string::npos && Converter(name).works();
}

Result<TextFile> TextFile::open(std::shared_ptr<const Bytes> bytes, const std::string& stated) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> marks{{
      {"\xEF\xBB\xBF", ""},
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE", "UTF-16LE"},
      {"\xFE\xFF", "UTF-16BE"},
  }};
  std::string buffer;
  const auto head = bytes->read(0, 4096, buffer);
  if (!head) return pass_on(head);
  TextFile file{std::move(bytes), stated};
  const auto* mark = std::ranges::find_if(marks, [&](const auto& each) { return head->starts_with(each.first); });
  if (mark != marks.end()) {
    file.start = mark->first.size();
    file.encoding = mark->second;
  } else if (stated.empty()) {
    file.encoding = utf16_without_mark(*head);
    if (file.encoding.empty() && head->find('\0') != std::string_view::npos) {
      return refuse(
          "this has NUL bytes, so it is damaged or not a table; save it as CSV or as an Excel workbook (.xlsx)");
    }
  }
  if (file.encoding.empty()) return settle_eight_bit(std::move(file));
  if (!is_known_encoding(file.encoding)) return refuse("{} is not a known encoding", quote(file.encoding));
  return file;
}

Result<void> TextFile::each_piece(const std::function<bool(std::string_view, double)>& visit) const {
  std::optional<Converter> converter;
  if (!encoding.empty()) converter.emplace(encoding);
  std::string buffer;
  std::string converted;
  std::size_t line = 1;
  for (std::uint64_t offset = start; offset < bytes->size();) {
    auto piece = bytes->read(offset, piece_bytes, buffer);
    if (!piece) return pass_on(piece);
    const bool last = offset + piece->size() == bytes->size();
    if (converter) {
      const std::size_t used = converter->convert(*piece, last, converted);
      if (used == 0 || !is_utf8(converted)) {
        return refuse("line {} is not valid {}; {}", line, encoding, name_the_encoding);
      }
      offset += used;
      piece = converted;
      line += static_cast<std::size_t>(std::ranges::count(converted, '\n'));
    } else {
      if (!last) piece = whole_characters(*piece);
      offset += piece->size();
    }
    if (!visit(*piece, static_cast<double>(offset) / static_cast<double>(bytes->size()))) break;
  }
  return {};
}

}  // namespace zerk::tables
