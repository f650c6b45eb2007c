#include "reading.hpp"

namespace zerk::test {
namespace {

/// The last word of each reading.
Texts values_of(const Outcome& read) {
  Texts values;
  for (const auto& reading : read.readings) values.push_back(reading.substr(reading.rfind(' ') + 1));
  return values;
}

Texts clocks_of(const Outcome& read) {
  Texts clocks;
  for (const auto& reading : read.readings) clocks.push_back(reading.substr(reading.rfind('T') + 1, 5));
  return clocks;
}

}  // namespace

TEST_CASE("signals belong to the row's point, asset or store") {
  const auto read = history(
      "ts,asset,point,store,Temp (°F),running,RH %\n"
      "2026-01-01,M-1,DE,,158,,\n2026-01-01,M-1,,,n/a,Stopped,\n1767225600,,,Main,,,58\n");
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.readings == Texts{"point M-1/DE temp_c 2026-01-01T00:00:00Z 70",
                               "asset M-1 running 2026-01-01T00:00:00Z 0",
                               "store Main humidity_pct 2026-01-01T00:00:00Z 58"});
}

TEST_CASE("a file of bare values needs its signal and its asset named") {
  const std::string text = "timestamp,value\n2026-01-01 06:00:00,73.967\n";
  const Texts expected{"point F-1/DE temp_c 2026-01-01T06:00:00Z 73.967"};
  const TelemetryOptions whose{.asset = "F-1", .point = "DE"};
  CHECK(history(text, with({.map = {"temp_c=value"}}), whose).readings == expected);
  CHECK(history(text, with({.map = {"temp_c=value", "ts=timestamp"}}), whose).readings == expected);
  CHECK_THAT(history(text, {}, whose).problems, says("--map temp_c=value") && !says("--asset"));
  CHECK_THAT(history(text).problems, says("--map temp_c=value") && says("--asset"));
  CHECK_THAT(history(text, with({.map = {"temp_c=value"}})).problems, says("--asset"));
  CHECK_THAT(history("when,asset,temp_c\n").problems, says("--map ts=HEADING"));
}

TEST_CASE("tags come as pairs, with a quality and a unit") {
  const auto read = history(
      "TagName;DateTime;Value;Quality;Units\nTT1;2026-01-01;158,0;192;degF\nTT1;2026-01-02;0;0;degF\n"
      "TT1;2026-01-03;;24;\nRUN;2026-01-03;ON;Good;\nPT1;2026-01-03;4,5;216;bar\n");
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.readings.at(0) == "tag TT1 2026-01-01T00:00:00Z 70");
  CHECK(values_of(read) == Texts{"70", "none", "none", "1", "4.5"});
  CHECK(history("ts,asset,signal,value\n2026-01-01,M-1,Temp (°F),158\n2026-01-01,M-1,TT1,5\n").readings ==
        Texts{"asset M-1 temp_c 2026-01-01T00:00:00Z 70", "tag TT1 2026-01-01T00:00:00Z 5"});
}

TEST_CASE("quality 0 is good or bad by the rest of its column") {
  const auto with_codes = [](const Texts& codes, std::string_view heading = "quality") {
    std::string text = fmt::format("ts,tag,value,{}\n", heading);
    for (const auto& code : codes) text += "2026-01-01,T,1," + code + "\n";
    return history(text);
  };
  CHECK(values_of(with_codes({"0", "0", "192"})) == Texts{"none", "none", "1"});
  CHECK(values_of(with_codes({"0", "0x80310000", "1073741824"})) == Texts{"1", "none", "none"});
  CHECK(values_of(with_codes({"Good", "BadNoCommunication"}, "Status")) == Texts{"1", "none"});
  CHECK(values_of(with_codes({"Running", "0"}, "Status")) == Texts{"1", "1"});
  CHECK_THAT(with_codes({"0"}).notes, says("0 was read as good"));
  CHECK_THAT(with_codes({"so-so"}).problems, says("column quality, value \"so-so\""));
}

TEST_CASE("a historian's export has a column for each tag") {
  const auto read = history(
      "Trend export\nStart:,2026-01-01\nTimestamp,Fan.TT1 (°F),Fan.TT1 Quality,Speeds[1],Speed\n"
      "2026-01-01 00:00,158,Good,1480,5\n2026-01-01 00:01,0,Bad,I/O Timeout,\n");
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.readings == Texts{"tag Fan.TT1 2026-01-01T00:00:00Z 70", "tag Speeds[1] 2026-01-01T00:00:00Z 1480",
                               "tag Speed 2026-01-01T00:00:00Z 5", "tag Fan.TT1 2026-01-01T00:01:00Z none",
                               "tag Speeds[1] 2026-01-01T00:01:00Z none"});
  CHECK(values_of(history("Time\tTT1\tPT1\n\t°F\tbar\n2026-01-01\t158\t4\n")) == Texts{"70", "4"});
  CHECK(history(
            "A Time;A ValueY;B Time;B ValueY\n25.01.2026 10:00:00;1,5;25.01.2026 10:00:01;2\n25.01.2026 10:01:00;3;;\n")
            .readings ==
        Texts{"tag A 2026-01-25T10:00:00Z 1.5", "tag B 2026-01-25T10:00:01Z 2", "tag A 2026-01-25T10:01:00Z 3"});
  CHECK(history(",TT1\n2026-01-01 00:00:00,70\n").readings == Texts{"tag TT1 2026-01-01T00:00:00Z 70"});
  CHECK(history("ts,Pump Run Time,Pump Run\n2026-01-01,5,1\n").readings.at(0) ==
        "tag Pump Run Time 2026-01-01T00:00:00Z 5");
}

TEST_CASE("the date and the time may have a column each, and a heading may give the zone") {
  const auto paris = with({}, "Europe/Paris");
  CHECK(clocks_of(history("Date,Time,TT1\n1/25/2026,2:30:00 PM,70\n", paris)) == Texts{"13:30"});
  CHECK(clocks_of(history("Date,Time (UTC),TT1\n2026-01-25,14:30,70\n", paris)) == Texts{"14:30"});
  CHECK(clocks_of(history("Date,Time UTC,TT1\n2026-01-25,14:30,70\n", paris)) == Texts{"14:30"});
  CHECK(clocks_of(history("timestamp_utc,TT1\n2026-01-25 14:30,70\n", paris)) == Texts{"14:30"});
  CHECK(clocks_of(history("UTC,TT1\n2026-01-25 14:30,70\n", paris)) == Texts{"14:30"});
  CHECK(clocks_of(history("timestamp_ms,TT1\n1769351400000,70\n", paris)) == Texts{"14:30"});
  CHECK(clocks_of(history("Time (America/Chicago),TT1\n2026-01-25 14:30,70\n", paris)) == Texts{"20:30"});
  CHECK(clocks_of(history("Time (UTC+02:00),TT1\n2026-01-25 14:30,70\n", paris)) == Texts{"12:30"});
  CHECK_THAT(history("Time (CST),TT1\n2026-01-25 14:30,70\n", paris).notes, says("\"CST\"") && says("Europe/Paris"));
  CHECK_THAT(history("Date,Time,TT1\n2026-01-25,noon,70\n").problems, says("not a time of day"));
}

TEST_CASE("the hour that the clocks repeat keeps its order") {
  const auto in_paris = [](const Texts& clocks) {
    std::string text = "ts,TT1\n";
    for (const auto& clock : clocks) text += "2026-10-25 " + clock + ",1\n";
    return clocks_of(history(text, with({}, "Europe/Paris")));
  };
  CHECK(in_paris({"01:30", "02:00", "02:30", "02:00", "02:30", "03:00"}) ==
        Texts{"23:30", "00:00", "00:30", "01:00", "01:30", "02:00"});
  CHECK(in_paris({"03:00", "02:30", "02:00", "02:30", "02:00", "01:30"}) ==
        Texts{"02:00", "01:30", "01:00", "00:30", "00:00", "23:30"});
}

TEST_CASE("a bad cell is named, and the rest of the file is read") {
  const auto read = history(
      "ts,asset,temp_c,speed_rpm\nsoon,M-1,70,1\n2026-01-01,M-1,hot,2\n2026-01-01,,70,3\n"
      "2026-01-01,M-1,32767,4\n2026-01-01,M-1,70,5,5\n");
  CHECK(values_of(read) == Texts{"2", "4"});
  CHECK_THAT(read.problems, says("bad_time: row 2, column ts, value \"soon\"") &&
                                says("malformed: row 3, column temp_c, value \"hot\"") && says("row 4, column asset") &&
                                says("impossible_value: row 5, column temp_c, value \"32767\"") &&
                                says("row 6: has 5 cells"));
}

TEST_CASE("null ends a hold, and a member that is left out does not") {
  CHECK(values_of(history(
            R"([{"ts":1767225600000,"asset":"M","temp_c":null},{"ts":1767225600,"asset":"M","running":true}])")) ==
        Texts{"none", "1"});
}

TEST_CASE("WinCC's Validity is good only at 1, however rare that is") {
  const auto read = history(
      "VarName;TimeString;VarValue;Validity;Time_ms\nS;25.01.2026 00:00:00;990;1;46047000000\nS;25.01.2026 "
      "01:00:00;0;0;46047041666,6667\n"
      "S;25.01.2026 02:00:00;0;0;46047083333,3333\n$RT_OFF$;25.01.2026 02:30:00;0;2;46047104166,6667\n");
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.readings ==
        Texts{"tag S 2026-01-25T00:00:00Z 990", "tag S 2026-01-25T01:00:00Z none", "tag S 2026-01-25T02:00:00Z none"});
}

TEST_CASE("columns of words beside the tags are passed over") {
  const auto read = history(
      "Machine,Timestamp,Mode,Fan1_Run,Fan1_Temp\nF-1,2026-01-25 00:00,Auto,On,70\nF-1,2026-01-25 "
      "01:00,Off,Off,#DIV/0!\n");
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.readings == Texts{"tag Fan1_Run 2026-01-25T00:00:00Z 1", "tag Fan1_Temp 2026-01-25T00:00:00Z 70",
                               "tag Fan1_Run 2026-01-25T01:00:00Z 0", "tag Fan1_Temp 2026-01-25T01:00:00Z none"});
  CHECK_THAT(read.notes, says("\"Mode\" holds words") && says("#DIV/0! in row 3"));
}

}  // namespace zerk::test
