#include "connectors/tables/workbook/workbook.hpp"

#include <filesystem>
#include <map>

#include "connectors/tables/workbook/escapes.hpp"
#include "connectors/tables/workbook/workbook_grids.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t most_sheets = 1000;

struct Relation {
  std::string type;  ///< The last word of its address, which is the same in strict and transitional workbooks.
  std::string part;
};
using Relations = std::map<std::string, Relation, std::less<>>;

Result<Relations> relations_of(const Package& package, const std::filesystem::path& part) {
  const auto folder = part.parent_path();
  pugi::xml_document document;
  const auto loaded = package.load(folder / "_rels" / (part.filename().string() + ".rels"), document);
  if (!loaded) return pass_on(loaded);
  Relations relations;
  for (const auto node : document.document_element().children()) {
    const std::string type = node.attribute("Type").value();
    const auto target = (folder / node.attribute("Target").value()).lexically_normal().relative_path();
    relations[node.attribute("Id").value()] = {type.substr(type.rfind('/') + 1), target};
  }
  return relations;
}

std::string part_of_type(const Relations& relations, std::string_view type) {
  for (const auto& [id, relation] : relations) {
    if (relation.type == type) return relation.part;
  }
  return {};
}

Result<void> load_formats(Workbook& book, const std::string& part) {
  if (part.empty()) return {};
  pugi::xml_document document;
  if (auto loaded = book.package->load(part, document); !loaded) return loaded;
  std::map<unsigned, NumberFormat> own;
  for (const auto node : child_named(document.document_element(), "numFmts").children()) {
    const std::string_view code = node.attribute("formatCode").value();
    own[node.attribute("numFmtId").as_uint()] = NumberFormat::from_code(code.substr(0, 255));
  }
  for (const auto node : child_named(document.document_element(), "cellXfs").children()) {
    const unsigned id = node.attribute("numFmtId").as_uint();
    book.formats.push_back(own.contains(id) ? own[id] : NumberFormat::built_in(id));
  }
  return {};
}

Result<void> load_shared_text(Workbook& book, const std::string& part) {
  if (part.empty() || !book.package->has(part)) return {};
  const auto limit = book.package->limits.shared_text_bytes;
  const auto fits = [&] { return book.shared_text.size() + book.shared_starts.size() * sizeof(std::size_t) <= limit; };
  auto read = book.package->each_element(part, {"si"}, [&](pugi::xml_node item) {
    append_rich_text(item, book.shared_text);
    book.shared_starts.push_back(book.shared_text.size());
    return fits();
  });
  if (fits()) return read;
  return refuse("the workbook's text is larger than the limit of {}; save it as CSV", describe_bytes(limit));
}

Result<std::string> main_part(const Package& package) {
  constexpr std::string_view advice = "open it and choose Save As, then Excel Workbook (.xlsx) or CSV";
  if (package.has("content.xml")) return refuse("this is an OpenDocument file (.ods); {}", advice);
  if (package.has("xl/workbook.bin")) return refuse("this is a binary Excel workbook (.xlsb); {}", advice);
  if (package.has("Index/Document.iwa")) return refuse("this is a Numbers file; export it to Excel or CSV");
  if (!package.has("_rels/.rels")) return refuse("this is a zip archive, not a workbook; unpack it first");
  return relations_of(package, "").map([](const Relations& all) { return part_of_type(all, "officeDocument"); });
}

std::string_view relation_id(pugi::xml_node sheet) {
  for (const auto attribute : sheet.attributes()) {
    if (local_name(attribute.name()) == "id") return attribute.value();
  }
  return {};
}

}  // namespace

void append_rich_text(pugi::xml_node item, std::string& text) {
  for (const auto child : item.children()) {
    const auto name = local_name(child.name());
    if (name != "t" && name != "r") continue;
    std::string run;
    for (const auto piece : (name == "t" ? child : child_named(child, "t")).children()) run += piece.value();
    unescape_cell_text(run);
    text += run;
  }
}

Result<Grids> workbook_grids(const std::shared_ptr<const Bytes>& bytes, const TableLimits& limits) {
  const auto package = Package::open(bytes, limits);
  if (!package) return pass_on(package);
  const auto part = main_part(**package);
  if (!part) return pass_on(part);
  pugi::xml_document document;
  if (const auto loaded = (*package)->load(*part, document); !loaded) return pass_on(loaded);
  const auto root = document.document_element();
  if (local_name(root.name()) != "workbook") return refuse("this is an Office document, but not a workbook");
  const auto relations = relations_of(**package, *part);
  if (!relations) return pass_on(relations);

  const auto book = std::make_shared<Workbook>();
  book->package = *package;
  book->counts_from_1904 = child_named(root, "workbookPr").attribute("date1904").as_bool();
  const auto loaded = load_formats(*book, part_of_type(*relations, "styles")).and_then([&] {
    return load_shared_text(*book, part_of_type(*relations, "sharedStrings"));
  });
  if (!loaded) return pass_on(loaded);

  Grids grids;
  for (const auto sheet : child_named(root, "sheets").children()) {
    const auto relation = relations->find(relation_id(sheet));
    if (relation == relations->end() || relation->second.type != "worksheet") continue;
    if (grids.size() == most_sheets) return refuse("the workbook has more than {} sheets", most_sheets);
    auto& grid = *grids.emplace_back(sheet_grid(book, relation->second.part));
    grid.sheet = printable(sheet.attribute("name").value());
    grid.hidden = std::string_view(sheet.attribute("state").as_string("visible")) != "visible";
    grid.counts_from_1904 = book->counts_from_1904;
  }
  if (grids.empty()) return refuse("the workbook has no sheet of cells");
  return grids;
}

}  // namespace zerk::tables
