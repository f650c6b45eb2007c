#include "connectors/tables/workbook/package.hpp"

#include <algorithm>
#include <cstring>

#include "connectors/tables/workbook/zip_source.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t largest_small_part = std::size_t{64} << 20;
/// A guard against zip bombs. Each cell has its own address, so a real sheet never compresses by this ratio.
constexpr std::uint64_t tightest_packing = 200;
constexpr std::uint64_t harmless_bytes = std::uint64_t{256} << 20;
constexpr std::size_t longest_tag = 64;
constexpr auto nowhere = std::string_view::npos;

/// Whether the tag at `at` has this name, ignoring any prefix. `closing` asks for an end tag instead of a start tag.
bool is_tag(std::string_view xml, std::size_t at, std::string_view name, bool closing) {
  std::string_view tag = xml.substr(at + 1, longest_tag);
  if (tag.starts_with('/') != closing) return false;
  tag.remove_prefix(closing ? 1 : 0);
  const auto end = tag.find_first_of(" \t\r\n/><");
  if (end == nowhere) return false;
  tag = tag.substr(0, end);
  return tag.substr(tag.find(':') + 1) == name;
}

/// Gathers XML as it is unpacked, and cuts out runs of whole elements. pugixml has no way to parse a part of a
/// document, but parses such a run several times faster than a streaming parser would.
class ElementCutter {
 public:
  explicit ElementCutter(std::initializer_list<std::string_view> names) : names_(names) {}

  void add(std::string_view piece) { pending_ += piece; }
  std::size_t waiting() const { return pending_.size(); }
  /// Whether what is left over can be the end of a document.
  bool ends_well() const { return name_.empty() && trim(pending_).ends_with('>'); }

  /// Empty until there is a whole element.
  std::string cut() {
    if (name_.empty() && !find_start()) return {};
    const std::string_view xml = pending_;
    std::size_t end = nowhere;
    for (auto at = xml.rfind('<'); at != nowhere && end == nowhere; at = at == 0 ? nowhere : xml.rfind('<', at - 1)) {
      const bool closes = is_tag(xml, at, name_, true);
      if (!closes && !is_tag(xml, at, name_, false)) continue;
      const auto close = xml.find('>', at);
      if (close != nowhere && (closes || xml[close - 1] == '/')) end = close + 1;
    }
    if (end == nowhere) return {};
    std::string run = pending_.substr(0, end);
    pending_.erase(0, end);
    name_ = {};
    return run;
  }

 private:
  bool find_start() {
    for (auto at = pending_.find('<'); at != nowhere; at = pending_.find('<', at + 1)) {
      for (const auto name : names_) {
        if (!is_tag(pending_, at, name, false)) continue;
        pending_.erase(0, at);
        name_ = name;
        return true;
      }
    }
    pending_.erase(0, pending_.size() - std::min(pending_.size(), longest_tag + 1));
    return false;
  }

  std::vector<std::string_view> names_;
  std::string pending_;
  std::string_view name_;  ///< Of the element that `pending_` begins with.
};

}  // namespace

tl::unexpected<Error> damaged(std::string_view cause) {
  return refuse("the workbook is damaged ({}); open it in Excel or LibreOffice and save it again", printable(cause));
}

std::string_view local_name(const char* name) {
  const char* colon = std::strchr(name, ':');
  return colon != nullptr ? colon + 1 : name;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  auto child = parent.first_child();
  while (!child.empty() && local_name(child.name()) != name) child = child.next_sibling();
  return child;
}

void Package::Closer::operator()(zip* archive) const { zip_discard(archive); }

Result<std::shared_ptr<Package>> Package::open(const std::shared_ptr<const Bytes>& bytes, const TableLimits& limits) {
  auto package = std::make_shared<Package>();
  package->limits = limits;
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* source = zip_source_of(bytes, error);
  if (source != nullptr) package->archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  zip_error_fini(&error);
  if (!package->archive_) {
    zip_source_free(source);
    return damaged("it is cut short, or not a whole zip archive");
  }
  std::uint64_t room = limits.unpacked_bytes;
  for (zip_int64_t i = zip_get_num_entries(package->archive_.get(), 0) - 1; i >= 0; --i) {
    zip_stat_t status;
    if (zip_stat_index(package->archive_.get(), i, 0, &status) != 0) continue;
    if (status.size > room) {
      return refuse("the workbook unpacks to more than the limit of {}; split it",
                    describe_bytes(limits.unpacked_bytes));
    }
    room -= status.size;
  }
  if (const auto unpacked = limits.unpacked_bytes - room;
      unpacked > harmless_bytes && unpacked / bytes->size() > tightest_packing) {
    return refuse("the workbook unpacks to {}, past the limit of {} times its size", describe_bytes(unpacked),
                  tightest_packing);
  }
  return package;
}

std::int64_t Package::index_of(std::string part) const {
  const auto index = zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE);
  if (index >= 0) return index;
  // Some programs on Windows write their own separator into the archive.
  std::ranges::replace(part, '/', '\\');
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE);
}

bool Package::has(const std::string& part) const { return index_of(part) >= 0; }

Result<void> Package::each_piece(const std::string& part,
                                 const std::function<bool(std::string_view, double)>& visit) const {
  zip_stat_t status;
  const auto index = index_of(part);
  if (index < 0 || zip_stat_index(archive_.get(), index, 0, &status) != 0) return damaged(part + " is missing");
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), status.index, 0),
                                                               zip_fclose);
  if (!file) return damaged(zip_strerror(archive_.get()));
  std::string piece(piece_bytes, '\0');
  for (std::uint64_t done = 0;;) {
    const auto count = zip_fread(file.get(), piece.data(), piece.size());
    if (count < 0) return damaged(zip_file_strerror(file.get()));
    if (count == 0) return {};
    done += static_cast<std::uint64_t>(count);
    // The size limit was checked against the sizes that the archive states, so a part must not exceed its stated size.
    if (done > status.size) return damaged(part + " is larger than it claims");
    const double fraction = static_cast<double>(done) / static_cast<double>(status.size);
    if (!visit({piece.data(), static_cast<std::size_t>(count)}, fraction)) return {};
  }
}

Result<void> Package::load(const std::string& part, pugi::xml_document& document) const {
  std::string xml;
  auto read =
      each_piece(part, [&](std::string_view piece, double) { return xml.append(piece).size() <= largest_small_part; });
  if (!read) return read;
  if (xml.size() > largest_small_part) {
    return refuse("the workbook's {} is larger than the limit of {}", printable(part),
                  describe_bytes(largest_small_part));
  }
  if (!document.load_buffer(xml.data(), xml.size())) return damaged(part + " is not XML");
  return {};
}

Result<void> Package::each_element(const std::string& part, std::initializer_list<std::string_view> names,
                                   const ElementVisitor& visit, double* fraction) const {
  ElementCutter cutter(names);
  pugi::xml_document document;
  Result<void> outcome;
  bool going = true;
  bool first = true;
  auto read = each_piece(part, [&](std::string_view piece, double done) {
    if (fraction != nullptr) *fraction = done;
    if (std::exchange(first, false) && piece.substr(0, 4).find('\0') != nowhere)
      outcome = damaged(part + " is not UTF-8");
    cutter.add(piece);
    for (std::string run; going && outcome && !(run = cutter.cut()).empty();) {
      constexpr auto manner = pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single;
      // When it parses in place, pugixml uses the last byte as the terminator, so add a spare one.
      run.push_back('\0');
      if (!document.load_buffer_inplace(run.data(), run.size(), manner, pugi::encoding_utf8)) {
        outcome = damaged(part + " is not XML");
      }
      for (auto node = document.first_child(); !node.empty() && going && outcome; node = node.next_sibling()) {
        if (std::ranges::count(names, local_name(node.name())) > 0) going = visit(node);
      }
    }
    // Markup takes several times the room of the text that it holds.
    if (cutter.waiting() > 4 * limits.row_bytes + 2 * piece_bytes) {
      outcome = refuse("a row is longer than the limit of {}", describe_bytes(limits.row_bytes));
    }
    return going && outcome;
  });
  if (!read) return read;
  if (outcome && going && !cutter.ends_well()) return damaged(part + " breaks off");
  return outcome;
}

}  // namespace zerk::tables
