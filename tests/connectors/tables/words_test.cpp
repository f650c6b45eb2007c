// Intervals, amounts and headings as people write them.
#include "connectors/tables/values/amount_text.hpp"
#include "connectors/tables/values/interval_text.hpp"
#include "reading.hpp"

namespace zerk::test {
namespace {

using tables::Language;

std::string interval_in(std::string_view text, Language language = Language::english) {
  Texts terms;
  for (const auto& term : tables::read_interval(text, {language}).terms) {
    terms.push_back(fmt::format("{}{}{} {}", term.first ? "first " : "",
                                term.job == tables::Job::any ? "" : std::string(name_of(term.job)) + " ",
                                rounded(term.value, 2), term.in_hours ? "h" : "d"));
  }
  return join(terms, ", ");
}

std::string amount_in(std::string_view text) {
  const auto read = tables::read_amount(text);
  Texts parts;
  if (read.count) parts.push_back(fmt::format("{} times", *read.count));
  if (read.amount) parts.push_back(fmt::format("{} {}", read.amount->value, read.amount->unit));
  if (read.strokes) parts.push_back(fmt::format("{} strokes", *read.strokes));
  if (read.has_other_words && !read.empty()) parts.emplace_back("and more");
  return join(parts, ", ");
}

/// Beside a machine's column, and over two cells.
std::string column_for(std::string_view heading, std::string_view one, std::string_view other) {
  return table(fmt::format("Machine;{}\nM-1;{}\nM-2;{}\n", heading, one, other)).layout.headings.at(1).column;
}

}  // namespace

TEST_CASE("an interval is read from words in six languages") {
  const auto [text, read] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {"6M", "182.62 d"},
      {"M3", "91.31 d"},
      {"1W", "7 d"},
      {"Q", "91.31 d"},
      {"2/year", "182.62 d"},
      {"Twice a week", "3.5 d"},
      {"2x weekly", "3.5 d"},
      {"6-monthly", "182.62 d"},
      {"once every 2 weeks", "14 d"},
      {"Every shift", "8 h"},
      {"Semi-Annual", "182.62 d"},
      {"3-6 months", "91.31 d"},
      {"Cada 3 meses", "91.31 d"},
      {"3 veces por semana", "2.33 d"},
      {"de 15 em 15 dias", "15 d"},
      {"tous les 2 ans", "730.5 d"},
      {"alle 2.000 Bh", "2000 h"},
      {"vierteljährlich", "91.31 d"},
      {"ogni 3 settimane", "21 d"},
      {"750 running hours or 90 days", "750 h, 90 d"},
      {"2000 h / 6 months", "2000 h, 182.62 d"},
      {"336 h (14 days)", "336 h, 14 d"},
      {"5000 h (first change after 250 h)", "5000 h, first 250 h"},
      {"first at 500 h, then yearly", "first 500 h, 365.25 d"},
      {"Check weekly, change every 2 years", "check 7 d, 730.5 d"},
      {"weekly (check) / yearly (change)", "check 7 d, 365.25 d"},
      {"Every second week", "14 d"},
      {"Every third month", "91.31 d"},
      {"Alternate weeks", "14 d"},
      {"jede 2. Woche", "14 d"},
      {"jeden zweiten Monat", "60.88 d"},
      {"Half a year", "182.62 d"},
      {"Half-yearly", "182.62 d"},
      {"Semi-monthly", "15.22 d"},
      {"Semi", "182.62 d"},
      {"anderthalb Jahre", "547.88 d"},
      {"1 year 6 months", "547.88 d"},
      {"Every Mon", "7 d"},
      {"Mon/Wed/Fri", "2.33 d"},
      {"Mon-Fri", "1 d"},
      {"first Monday monthly", "30.44 d"},
      {"Mo-Fr", "1 d"},
      {"Mo/Mi/Fr", "2.33 d"},
      {"Every 2 shifts", "16 h"},
      {"Every 2nd week", "14 d"},
      {"Weekly 2nd shift", "7 d"},
      {"Weekly - day shift", "7 d"},
      {"Night shift weekly", "7 d"},
      {"Monthly (2nd week)", "30.44 d"},
      {"Segunda semana de cada mes", "30.44 d"},
      {"Annually - second quarter", "365.25 d"},
      {"Yearly (2 week shutdown)", "365.25 d"},
      {"Yearly or every shift", "365.25 d, 8 h"},
      {"last Friday", ""},
      {"one and a half years", ""},
      {"As required", ""},
      {"à chaque démontage", ""},
      {"see page 12", ""},
      {"15 min", ""},
      {"-5 days", ""},
      {"0 weeks", ""},
      {"1 per 0 days", ""},
      {"2 of every 3 weeks", ""},
      {"2000 / 6 months", ""},
  }));
  CHECK(interval_in(text) == read);
}

TEST_CASE("what a letter stands for depends on the language of the headings, and is said") {
  CHECK(interval_in("1 J", Language::german) == "365.25 d");
  CHECK(interval_in("1 J", Language::french) == "1 d");
  CHECK(interval_in("T", Language::german) == "1 d");
  CHECK(interval_in("T", Language::spanish) == "91.31 d");
  const auto read = table("Maschine;Schmierstoff;Turnus\nM-1;EP2;2 J\n");
  CHECK(read.column("interval_days") == Texts{"730.5"});
  CHECK_THAT(read.notes, says("\"J\" was read as 1 year"));
}

TEST_CASE("an amount is read from words, and a rate or a share is none") {
  const auto [text, read] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {"6 shots", "6 strokes"},
      {"3 coups de pompe", "3 strokes"},
      {"20 cm³", "20 cm3"},
      {"10 g each", "10 g"},
      {"80 grs. por punto", "80 grs"},
      {"2 x 15 g", "2 times, 15 g"},
      {"15 g x 2", "2 times, 15 g"},
      {"1/2 oz", "0.5 oz"},
      {"4 fl. oz", "4 floz"},
      {"ca. 46 l", "46 l"},
      {"20 g (15 strokes)", "20 g, 15 strokes"},
      {"12 L (3.2 gal)", "12 l"},
      {"10-15 g", "10 g, and more"},
      {"3 shots of 1.5 g", "4.5 g, 3 strokes"},
      {"3 shots x 1.5 g", "4.5 g, 3 strokes"},
      {"2 onzas", "2 onzas"},
      {"Until purged", ""},
      {"5 g/day", ""},
      {"30 % of free space", ""},
      {"1 cartridge", ""},
      {"2 ea", ""},
      {"20 g / 30 g", ""},
      {"see sheet 3", ""},
  }));
  CHECK(amount_in(text) == read);
}

TEST_CASE("a heading may be abbreviated, plural, compound or in camelCase") {
  CHECK(column_for("Lubricants", "House blend", "Blue") == "lubricant");
  CHECK(column_for("lube_pt_desc", "Head", "Tail") == "point");
  CHECK(column_for("lastCompletedDate", "2026-01-05", "2026-01-06") == "last_service");
  CHECK(column_for("Time between visits (weeks)", "12", "6") == "interval_days");
  CHECK(column_for("Ölwechselintervall (h)", "4000", "8000") == "interval_h");
  CHECK(column_for("Nachschmiermenge g", "12", "20") == "quantity_g");
  CHECK(column_for("Nº de puntos", "4", "2") == "count");
  CHECK(column_for("Onde lubrificar", "Mancal", "Redutor") == "point");
  CHECK(column_for("Est Min", "5", "10") == "minutes");
  CHECK(column_for("Grandezza motore", "160M", "280S") == "frame");
}

TEST_CASE("a column's values show what it is, unless its heading says otherwise") {
  CHECK(column_for("Zeug", "6309 C3", "22220 E") == "bearing");
  CHECK(column_for("Zeug", "Monthly", "2000 h") == "interval_h");
  CHECK(column_for("Zeug", "Shell Gadus S2 V220 2", "Omala S2 GX 320") == "lubricant");
  CHECK(column_for("Zeug", "Grease", "Oil") == "lubrication");
  CHECK(column_for("Lubrication", "Mobilux EP 2", "Tellus 46") == "lubricant");
  CHECK(column_for("Lubricant type", "Grease", "Oil") == "lubrication");
  CHECK(column_for("Plan", "30213", "30216").empty());
  CHECK(column_for("Zeug", "G1", "M2").empty());
  CHECK(column_for("Alternative lubricant", "Mobilux EP 2", "Tellus 46").empty());
  CHECK(column_for("Annual consumption (kg)", "12", "20").empty());
  CHECK(column_for("Last service (hrs)", "41250", "44310").empty());
  CHECK_THAT(table("Machine,Zeug\nM-1,6309 C3\n").notes,
             says("\"Zeug\" was read as bearing, going by values such as \"6309 C3\""));
}

TEST_CASE("a heading that counts times in a period is no number of periods") {
  const std::string heading = GENERATE("Freq/yr", "x/Jahr", "fois/an", "per year", "Times per year", "Services/yr",
                                       "Annual frequency", "Veces al año");
  const auto read = table(fmt::format("Machine;Lubricant;{}\nM-1;EP2;4\nM-2;EP2;12\n", heading));
  CHECK(read.column("interval_days") == Texts{"91.3125", "30.4375"});
  CHECK_THAT(read.notes, says("was read as times a year"));
}

TEST_CASE("a heading's unit is taken at its word, or the column is left") {
  const auto days = [](std::string_view heading) {
    return table(fmt::format("Machine;Lubricant;{}\nM-1;EP2;4\n", heading)).column("interval_days").at(0);
  };
  CHECK(days("Interval/weeks") == "28");
  CHECK(days("Frequency in weeks") == "28");
  CHECK(days("Périodicité (sem.)") == "28");
  CHECK(days("Times/week") == "1.75");
  CHECK(days("Frequency per day") == "0.25");
  const auto scaled = table("Machine;Lubricant;Interval (1000 h);Dose (x10 g)\nM-1;EP2;4;3\n");
  CHECK(scaled.column("interval_h") == Texts{"(absent)"});
  CHECK(scaled.column("quantity_g") == Texts{"(absent)"});
  CHECK_THAT(scaled.notes, says("\"Interval (1000 h)\" counts in multiples"));
}

TEST_CASE("where two columns fit a figure, neither is read and the user is asked") {
  const auto read = table("Machine,Lubricant,Summer cycle,Winter cycle\nM-1,EP2,Weekly,Monthly\n");
  CHECK(read.column("interval_days") == Texts{"(absent)"});
  CHECK_THAT(read.notes, says("\"Summer cycle\" and \"Winter cycle\" could each be") && says("--map interval_h="));
}

TEST_CASE("nothing is guessed about a file that has zerk's own column names") {
  const auto read = table("asset,bearing,speed_rpm,component\nM-1,6309,1480,Motor\n,6310,fast,Pump\n");
  CHECK(read.column("component") == Texts{"Motor", "Pump"});
  CHECK(read.column("asset") == Texts{"M-1", ""});
  CHECK_THAT(read.problems, says("value \"fast\": not a number"));
}

}  // namespace zerk::test
