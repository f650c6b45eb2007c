#include "made_workbook.hpp"
#include "reading.hpp"
#include "tests/support/scratch.hpp"

namespace zerk::test {
namespace {

std::string fixture(const std::string& name) { return read_file(ZERK_TEST_FOLDER "/workbooks/" + name + ".xlsx"); }

std::string text_cell(std::string_view text) { return fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", text); }

/// A register with one cell under `heading`, whose style 1 has the number format `code`.
Outcome one_cell(std::string_view heading, std::string_view cell, std::string_view code = "General") {
  const auto rows = fmt::format("<sheetData><row>{}{}</row><row>{}{}</row></sheetData>", text_cell("asset"),
                                text_cell(heading), text_cell("A"), cell);
  const auto styles = fmt::format(
      R"(<numFmts><numFmt numFmtId="164" formatCode='{}'/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs>)",
      code);
  return table(zip_of(workbook_parts(
      rows, "<si><r><t>a_x000D_\n</t></r><r><t> </t></r><r><t>b</t></r><rPh><t>c</t></rPh></si>", styles)));
}

}  // namespace

TEST_CASE("workbooks by openpyxl and LibreOffice give each table from its own sheet") {
  const std::string name = GENERATE("openpyxl", "openpyxl-1904", "libreoffice");
  CAPTURE(name);
  const std::string bytes = fixture(name);
  const auto read = table(bytes, with({}, "Europe/Paris"));
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.layout.sheets == Texts{"Read me", "Old", "Register", "Stock", "History"});
  CHECK(read.column("asset") == Texts{"Séchoir <1> & co", "Séchoir <1> & co", "P-007"});
  CHECK(read.column("bearing") == Texts{"6309", "6209-2Z", ""});
  CHECK(read.column("speed_rpm") == Texts{"1480", "1.125", "1000"});
  CHECK(read.column("temp_c") == Texts{"70", "70.5", ""});
  CHECK(read.column("hours_per_day") == Texts{"7.5", "16", "0.3"});
  CHECK(read.column("locating") == Texts{"yes", "no", ""});
  CHECK(read.column("last_service") == Texts{"2026-02-02T23:00:00Z", "2026-01-25T13:30:00Z", "2026-01-24T23:00:00Z"});
  CHECK(read.rows.at(0).number == 4);

  CHECK(table(bytes, {}, stock_columns()).cells() == std::vector<Cells>{{{"lot", "0012"},
                                                                         {"bearing", "22220 E"},
                                                                         {"quantity", "1200"},
                                                                         {"packed", "2022-06-01T00:00:00Z"},
                                                                         {"store_humidity_pct", "60"}}});
  CHECK(history(bytes).readings == Texts{"asset P-007 temp_c 2026-02-03T06:00:05Z 70"});
}

TEST_CASE("a sheet is chosen by name or number") {
  const std::string bytes = fixture("openpyxl");
  CHECK(table(bytes, with({.sheet = "old"})).column("asset") == Texts{"Gone"});
  CHECK(table(bytes, with({.sheet = "2"})).layout.sheet == "Old");
  CHECK_THAT(table(bytes, with({.sheet = "Plan"})).problems, says("no sheet \"Plan\"") && says("\"Register\""));
  CHECK_THAT(table(bytes).notes, says("only \"Register\" was read"));
}

TEST_CASE("like sheets are read together as areas, but not a copy or a list of another kind") {
  const auto sheet_of = [](std::initializer_list<std::string_view> rows) {
    std::string xml;
    for (const std::string_view row : rows) {
      xml += "<row>";
      for (const std::string_view text : split(row, ',')) xml += text_cell(text);
      xml += "</row>";
    }
    return "<worksheet><sheetData>" + xml + "</sheetData></worksheet>";
  };
  const std::vector<std::pair<std::string, std::string>> sheets{
      {"Line 1", sheet_of({"Machine,Dose,Frequency", "F-1,20 g,Monthly"})},
      {"Products", sheet_of({"Machine,Lubricant", "F-1,EP2"})},
      {"Line 2", sheet_of({"Equipment,Frequency,Dose", "F-2,Weekly,5 g", "F-3,30,5 g"})},
      {"2025", sheet_of({"Machine,Dose,Frequency", "F-1,25 g,Monthly"})},
      {"Old plan", sheet_of({"Machine,Dose,Frequency", "F-9,25 g,Monthly"})}};
  Parts parts = workbook_parts("");
  std::string listed, related;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    listed += fmt::format(R"(<sheet name="{}" r:id="s{}"/>)", sheets[i].first, i);
    related += fmt::format(R"(<Relationship Id="s{0}" Type="/worksheet" Target="{0}.xml"/>)", i);
    parts[fmt::format("xl/{}.xml", i)] = sheets[i].second;
  }
  parts["xl/workbook.xml"] = "<workbook><sheets>" + listed + "</sheets></workbook>";
  parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + related + "</Relationships>";
  const auto read = table(zip_of(parts));
  CHECK(read.column("asset") == Texts{"F-1", "F-2", "F-3"});
  CHECK(read.column("area") == Texts{"Line 1", "Line 2", "Line 2"});
  CHECK_THAT(read.problems, says("row 3 of sheet 3, column interval_h"));
  CHECK_THAT(read.notes,
             says("\"2025\" repeats the machines") && says(R"(These were not: "Products", "2025", "Old plan")"));
}

TEST_CASE("a workbook may have backslashes in its parts' names") {
  Parts parts;
  for (const auto& [name, content] : workbook_parts(
           fmt::format("<sheetData><row>{}</row><row>{}</row></sheetData>", text_cell("asset"), text_cell("A")))) {
    std::string on_windows = name;
    std::ranges::replace(on_windows, '/', '\\');
    parts[on_windows] = content;
  }
  CHECK(table(zip_of(parts)).column("asset") == Texts{"A"});
}

TEST_CASE("a cell that holds no usable value is a fault, not an empty cell") {
  CHECK_THAT(table(fixture("openpyxl-formula")).problems,
             says("row 4, column speed_rpm, value \"=2*740\": is a formula with no stored result"));
  CHECK_THAT(one_cell("temp_c", R"(<c t="e"><v>#DIV/0!</v></c>)").problems, says("formula's error"));
  CHECK_THAT(one_cell("temp_c", R"(<c s="1"><v>46143</v></c>)", "d.mmm").problems, says("has made it a date"));
  CHECK_THAT(one_cell("bearing", R"(<c s="1"><v>1610392</v></c>)", "mmm-yy").problems, says("has made this a date"));
  CHECK_THAT(one_cell("bearing", R"(<c s="1"><v>222200</v></c>)", "0.00E+00").problems, says("has made this a number"));
  CHECK_THAT(one_cell("last_service", R"(<c s="1"><v>0</v></c>)", "yyyy-mm-dd").problems, says("not a date"));
  CHECK_THAT(one_cell("load_kn", R"(<c s="1"><v>0.8</v></c>)", "0%").problems, says("not a unit"));
  CHECK_THAT(one_cell("quantity_g", R"(<c s="1"><v>5</v></c>)", R"(0 "strokes")").problems, says("not a unit"));
  CHECK(one_cell("temp_c", R"(<c t="str"><f>""</f><v></v></c>)").column("temp_c") == Texts{""});
}

TEST_CASE("cells are read in the forms that other writers use") {
  CHECK(one_cell("description", R"(<c t="s"><v>0</v></c>)").column("description") == Texts{"a\n b"});
  CHECK(one_cell("installed", R"(<c t="d"><v>2026-01-25T14:30:00</v></c>)").column("installed") ==
        Texts{"2026-01-25T14:30:00Z"});
  CHECK(one_cell("interval_h", R"(<c s="1"><v>62.5</v></c>)", "[h]:mm").column("interval_h") == Texts{"1500"});
  CHECK(one_cell("temp_c", R"(<c s="1"><v>70</v></c>)", "[Red]0.0_);(0.0)").column("temp_c") == Texts{"70"});
  const auto prefixed = R"(<x:sheetData><x:row r="3"><x:c r="C3" t="str"><x:v>asset</x:v></x:c></x:row><x:row r="4"/>
    <x:row r="9" hidden="1"><x:c r="C9"><x:v>1.01E2</x:v></x:c></x:row></x:sheetData><x:rowBreaks/>)";
  const auto read = table(zip_of(workbook_parts(prefixed)));
  CHECK(read.column("asset") == Texts{"101"});
  CHECK_THAT(read.notes, says("1 hidden row"));
}

TEST_CASE("merged headings are not data, and a merged cell serves each of its rows") {
  const auto rows = fmt::format(
      R"(<sheetData><row>{}{}</row><row><c/>{}</row><row>{}<c><v>158</v></c></row><row><c/><c><v>212</v></c></row></sheetData>
         <mergeCells><mergeCell ref="A3:A4"/><mergeCell ref="A1:A2"/></mergeCells>)",
      text_cell("Asset"), text_cell("Temp"), text_cell("°F"), text_cell("A"));
  CHECK(table(zip_of(workbook_parts(rows))).cells() ==
        std::vector<Cells>{{{"asset", "A"}, {"temp_c", "70"}},
                           {{"asset", "A"}, {"point", "main (2)"}, {"temp_c", "100"}}});
}

TEST_CASE("a damaged or oversized workbook is refused before any row") {
  std::string rows = "<sheetData><row>" + text_cell("asset") + "</row>";
  for (int i = 0; i < 5000; ++i) rows += "<row>" + text_cell(std::to_string(i)) + "</row>";
  const auto parts = workbook_parts(rows + "</sheetData>", "<si><t>" + std::string(2000, 'x') + "</t></si>");
  const std::string bytes = zip_of(parts);
  CHECK(table(zip_of(parts, true)).rows.size() == 5000);

  std::string flipped = bytes;
  flipped[flipped.find("4999")] = '5';
  auto cut = parts;
  cut["xl/sheet.xml"] = "<worksheet>" + rows;
  for (const auto& broken :
       {bytes.substr(0, bytes.size() / 2), flipped, zip_of(cut), zip_of(workbook_parts(rows + "<row><c>")),
        zip_of(workbook_parts(rows + R"(<row><c t="s"><v>9</v></c></row></sheetData>)"))}) {
    const auto read = table(broken);
    CHECK_THAT(read.problems, says("damaged"));
    CHECK(read.rows.empty());
  }
  CHECK_THAT(table(zip_of(parts, true), {.limits = {.unpacked_bytes = 65'536}}).problems,
             says("unpacks to more than the limit of 64 KiB"));
  CHECK_THAT(table(bytes, {.limits = {.shared_text_bytes = 1024}}).problems, says("text is larger than the limit"));
  // The size that the archive's directory states for its one part.
  std::string bomb = zip_of({{"xl/sheet.xml", "x"}}, true);
  bomb[bomb.find("PK\x01\x02") + 27] = 0x40;
  CHECK_THAT(table(bomb).problems, says("unpacks to 1 GiB"));
  CHECK_THAT(table(zip_of({{"content.xml", "<x/>"}})).problems, says(".ods"));
  CHECK_THAT(table(zip_of({{"plan.csv", "asset"}})).problems, says("unpack it"));
}

}  // namespace zerk::test
