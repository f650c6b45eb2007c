// Each of the three tables, in every encoding, separator, line ending, number form and date form.

#include <iconv.h>

#include <random>

#include "reading.hpp"

namespace zerk::test {
namespace {

/// # marks a number and @ a date.
using Sample = std::vector<Texts>;

const Sample register_sample{{"asset", "bearing", "speed_rpm", "temp_c", "last_service"},
                             {"Séchoir, côté œil", "6309-2Z/C3", "#1480.5", "#70.25", "@2026-01-25"},
                             {"Fan; \"B\"", "22220 E", "#1000", "#-5", "@2026-02-03"}};
const Sample stock_sample{{"lot", "bearing", "quantity", "store_temp_c", "packed"},
                          {"Lot n°1", "NU 311 ECP", "#1200", "#22.5", "@2024-06-13"},
                          {"L|2", "6207", "#2", "#18", "@2022-06-01"}};
const Sample history_sample{{"ts", "asset", "speed_rpm", "temp_c"},
                            {"@2026-01-02", "Séchoir", "#1480", "#70.125"},
                            {"@2026-01-31", "Séchoir", "#2960.75", "#71"}};

struct Form {
  std::string encoding = "UTF-8";
  bool mark = false;
  std::string separator = ",";
  bool declared = false;
  std::string ending = "\n";
  std::string decimal = ".";
  std::string thousands;
  std::string date = "{0}-{1}-{2}";
  bool untidy = false;
};

std::string encoded(std::string text, const Form& form) {
  if (form.mark && form.encoding != "WINDOWS-1252") text.insert(0, "\ufeff");
  std::string out(text.size() * 4, '\0');
  char* from = text.data();
  char* to = out.data();
  std::size_t from_left = text.size();
  std::size_t to_left = out.size();
  iconv_t converter = iconv_open(form.encoding.c_str(), "UTF-8");
  iconv(converter, &from, &from_left, &to, &to_left);
  iconv_close(converter);
  REQUIRE(from_left == 0);
  return out.substr(0, out.size() - to_left);
}

std::string written(std::string cell, const Form& form) {
  if (cell.starts_with('#')) {
    cell.erase(0, 1);
    const auto point = std::min(cell.find('.'), cell.size());
    if (point < cell.size()) cell.replace(point, 1, form.decimal);
    if (point > 3) cell.insert(point - 3, form.thousands);
  } else if (cell.starts_with('@')) {
    constexpr auto months = words("Jan", "Feb", "Mar", "Apr", "May", "Jun");
    const int month = std::stoi(cell.substr(6, 2));
    cell = fmt::format(fmt::runtime(form.date), cell.substr(1, 4), cell.substr(6, 2), cell.substr(9, 2),
                       cell.substr(3, 2), months.at(month - 1), month);
  }
  if (cell.find_first_of(form.separator + '"') != std::string::npos) cell = '"' + join(split(cell, '"'), "\"\"") + '"';
  return form.untidy ? " " + cell + " " : cell;
}

std::string saved(const Sample& sample, const Form& form) {
  std::string text = form.declared ? "sep=" + form.separator + form.ending : "";
  if (form.untidy) text += "Export, all areas" + form.ending + form.ending;
  for (const auto& row : sample) {
    Texts cells;
    for (const auto& cell : row)
      cells.push_back(written(form.untidy && &row == sample.data() ? upper(cell) : cell, form));
    text += join(cells, form.separator) + form.ending + (form.untidy ? form.separator + form.ending : "");
  }
  return encoded(text, form);
}

Form random_form(std::mt19937& random) {
  const auto any = [&](const Texts& choices) { return choices[random() % choices.size()]; };
  const auto maybe = [&] { return random() % 2 == 0; };
  Form form{any({"UTF-8", "UTF-16LE", "UTF-16BE", "WINDOWS-1252"}),
            maybe(),
            any({",", ";", "\t", "|"}),
            maybe(),
            any({"\n", "\r\n", "\r", "\r\r\n"}),
            any({".", ","})};
  form.thousands = any({"", " ", "\u00a0", "'", form.decimal == "." ? "," : "."});
  form.date =
      any({"{0}-{1}-{2}", "{2}/{1}/{0}", "{5}/{2}/{0}", "{2}.{1}.{0}", "{2}.{1}.{3}", "{1}/{2}/{3}", "{2}-{4}-{3}",
           "{4} {2}, {0}", "{0}{1}{2}", "{0}/{1}/{2} 00:00:00", "{5}/{2}/{0} 12:00 AM", "{0}-{1}-{2}T00:00:00Z"});
  form.untidy = maybe();
  return form;
}

}  // namespace

TEST_CASE("each table gives the same result in every form") {
  const auto clean_register = table(saved(register_sample, {})).cells();
  const auto clean_stock = table(saved(stock_sample, {}), {}, stock_columns()).cells();
  const auto clean_history = history(saved(history_sample, {})).readings;
  REQUIRE(clean_register.at(1) == Cells{{"asset", "Fan; \"B\""},
                                        {"bearing", "22220 E"},
                                        {"speed_rpm", "1000"},
                                        {"temp_c", "-5"},
                                        {"last_service", "2026-02-03T00:00:00Z"}});
  REQUIRE(clean_stock.at(0).at("quantity") == "1200");
  REQUIRE(clean_history.at(1) == "asset Séchoir temp_c 2026-01-02T00:00:00Z 70.125");

  std::mt19937 random(5);
  for (int round = 0; round < 400; ++round) {
    const Form form = random_form(random);
    CAPTURE(form.encoding, form.mark, form.separator, form.declared, form.decimal, form.thousands, form.date,
            form.untidy);
    const auto points = table(saved(register_sample, form));
    const auto lots = table(saved(stock_sample, form), {}, stock_columns());
    const auto readings = history(saved(history_sample, form));
    REQUIRE_THAT(points.problems + lots.problems + readings.problems, is_nothing());
    REQUIRE(points.cells() == clean_register);
    REQUIRE(lots.cells() == clean_stock);
    REQUIRE(readings.readings == clean_history);
  }
}

}  // namespace zerk::test
