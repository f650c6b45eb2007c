#pragma once
// Workbooks put together from bare XML, for what no spreadsheet program would write on request.

#include <zip.h>

#include <map>
#include <string>

namespace zerk::test {

using Parts = std::map<std::string, std::string>;

inline std::string zip_of(const Parts& parts, bool compressed = false) {
  zip_source_t* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(memory);
  zip_t* archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, content] : parts) {
    const auto index =
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
    zip_set_file_compression(archive, index, compressed ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 1);
  }
  zip_close(archive);
  zip_stat_t status;
  zip_source_stat(memory, &status);
  std::string bytes(status.size, '\0');
  zip_source_open(memory);
  zip_source_read(memory, bytes.data(), bytes.size());
  zip_source_close(memory);
  zip_source_free(memory);
  return bytes;
}

/// One sheet, "Plan". Each argument is what goes inside the part's outermost element.
inline Parts workbook_parts(const std::string& sheet, const std::string& strings = "", const std::string& styles = "",
                            const std::string& settings = "") {
  return {
      {"_rels/.rels",
       R"(<Relationships><Relationship Id="a" Type="/officeDocument" Target="xl/workbook.xml"/></Relationships>)"},
      {"xl/_rels/workbook.xml.rels", R"(<Relationships><Relationship Id="a" Type="/worksheet" Target="/xl/sheet.xml"/>
        <Relationship Id="b" Type="/sharedStrings" Target="strings.xml"/>
        <Relationship Id="c" Type="/styles" Target="styles.xml"/></Relationships>)"},
      {"xl/workbook.xml", "<workbook>" + settings + R"(<sheets><sheet name="Plan" r:id="a"/></sheets></workbook>)"},
      {"xl/sheet.xml", "<worksheet>" + sheet + "</worksheet>"},
      {"xl/strings.xml", "<sst>" + strings + "</sst>"},
      {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"},
  };
}

}  // namespace zerk::test
