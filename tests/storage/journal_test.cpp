#include "storage/journal/journal.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

namespace zerk::test {
namespace {

using Payloads = std::vector<std::string>;

JournalPosition write_run(const std::string& folder, const Payloads& payloads, std::int64_t segment_bytes = 1 << 20) {
  JournalWriter writer(folder, {}, segment_bytes);
  for (const std::string& payload : payloads)
    REQUIRE(writer.append({.connection = "main", .topic = "t", .payload = payload}));
  return writer.end();
}

Payloads read_rest(JournalReader& reader, JournalPosition end) {
  Payloads payloads;
  while (const auto record = reader.next(end)) payloads.emplace_back(record->payload);
  return payloads;
}

TEST_CASE("records come back in order across segments and runs, from any position") {
  const Scratch files;
  const std::string large(600'000, 'x');
  write_run(files.path("j"), {"a", "", large, "d"}, 30);
  const JournalPosition end = write_run(files.path("j"), {"e"});
  JournalReader reader(files.path("j"), {});
  CHECK(reader.next(end)->topic == "t");
  JournalReader resumed(files.path("j"), reader.position());
  CHECK(read_rest(resumed, end) == Payloads{"", large, "d", "e"});
  CHECK(resumed.take_skipped() == 0);
  discard_journal_before(files.path("j"), resumed.position());
  CHECK(segments_in(files.path("j")) == std::vector{end.segment});
  CHECK(journal_bytes_between(files.path("j"), resumed.position(), end) == 0);
}

TEST_CASE("a reader follows a writer") {
  const Scratch files;
  JournalWriter writer(files.path("j"), {}, 100);
  JournalReader reader(files.path("j"), {});
  CHECK_FALSE(reader.next(writer.end()));
  for (int i = 0; i < 30; ++i) {
    REQUIRE(writer.append({.payload = std::to_string(i)}));
    REQUIRE(read_rest(reader, writer.end()) == Payloads{std::to_string(i)});
  }
}

TEST_CASE("a tail that is truncated or torn costs only its own record") {
  const Scratch files;
  const auto segment = segment_file(files.path("j"), write_run(files.path("j"), {"first", "second", "third"}).segment);
  const std::string whole = read_file(segment);
  const JournalPosition end = write_run(files.path("j"), {"after the restart"});
  const std::size_t last_record = whole.size() - whole.find("second") - 6;
  for (std::size_t lost = 1; lost < last_record; ++lost) {
    for (const std::string& tail : {std::string(), std::string(4096, '\0'), std::string(lost, '\xff')}) {
      files.write("j/" + segment.filename().string(), whole.substr(0, whole.size() - lost) + tail);
      JournalReader reader(files.path("j"), {});
      REQUIRE(read_rest(reader, end) == Payloads{"first", "second", "after the restart"});
      REQUIRE(reader.take_skipped() > 0);
    }
  }
}

TEST_CASE("a file that was never finished ends in zeros, which are no damage and no backlog") {
  const Scratch files;
  JournalWriter killed(files.path("j"), {});
  REQUIRE(killed.append({.payload = "mapped"}));
  REQUIRE(killed.append({.payload = std::string(300'000, 'w')}));
  REQUIRE(killed.append({.payload = "mapped again"}));
  CHECK(journal_bytes_between(files.path("j"), {}, killed.end()) == killed.end().offset);
  const JournalPosition end = write_run(files.path("j"), {"after the restart"});
  JournalReader reader(files.path("j"), {});
  CHECK(read_rest(reader, end) == Payloads{"mapped", std::string(300'000, 'w'), "mapped again", "after the restart"});
  CHECK(reader.take_skipped() == 0);
}

TEST_CASE("damage in the middle does not hide the records after it") {
  const Scratch files;
  const JournalPosition end = write_run(files.path("j"), {"first", "second", "third"});
  const auto segment = segment_file(files.path("j"), end.segment);
  std::string bytes = read_file(segment);
  bytes[bytes.find("second")] = 'S';
  files.write("j/" + segment.filename().string(), bytes);
  JournalReader reader(files.path("j"), {});
  CHECK(read_rest(reader, end) == Payloads{"first", "third"});
}

TEST_CASE("a database that is ahead of the journal, as after a power cut, misses no new record") {
  const Scratch files;
  const JournalPosition applied{write_run(files.path("j"), {"flushed"}).segment + 1, 9000};
  JournalWriter writer(files.path("j"), applied);
  REQUIRE(writer.append({.payload = "new"}));
  JournalReader reader(files.path("j"), applied);
  CHECK(read_rest(reader, writer.end()) == Payloads{"new"});
}

}  // namespace
}  // namespace zerk::test
