#include <set>

#include "storage/db/database.hpp"
#include "storage/journal/journal.hpp"
#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

namespace fs = std::filesystem;

std::set<std::string> files_in(const std::string& folder) {
  std::set<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder)) names.insert(entry.path().filename());
  return names;
}

TEST_CASE("a backup taken while the daemon runs restores to the same schedule and orders") {
  const Mosquitto broker;
  Installation here;
  here.import(fans(2, real_now() - 200 * one_day));
  here.serve(broker);
  broker.publish("zerk/plant/telemetry", temperature(0, real_now() - 3h, 100));
  REQUIRE(here.reaches("zerk_readings_total", 1));
  const Arguments schedule{"schedule", "--at", rfc3339(real_now())};
  const json::array before = here.list(schedule);
  here.ask({"backup", "copy.db"});
  CHECK(here.zerk({"backup", "register.csv"}).status == 1);
  here.ask({"complete", "1"});
  here.import(fans(3, real_now() - 200 * one_day));
  CHECK(here.zerk({"restore", "copy.db"}).status == 1);
  REQUIRE(here.stop() == 0);
  here.ask({"restore", "copy.db"});
  CHECK(here.list(schedule) == before);
  CHECK(here.list({"orders"}).size() == 2);
  // Order 3 was F2's, and a late completion of it must not reach another machine.
  here.import("asset,interval_days,last_service\nX,1,2026-01-01\n");
  CHECK(here.zerk({"complete", "3"}).status == 1);
}

TEST_CASE("a backup replaces an earlier backup that is not in use, and nothing else") {
  Installation here;
  here.import(fans(2, real_now()));
  here.ask({"backup", "monday.db"});
  here.ask({"backup", "monday.db"});
  const auto is_refused = [&](const std::string& destination, const std::string& cause) {
    const std::string before = read_file(here.files.path(destination));
    const Finished swapped = here.zerk({"backup", destination, "--db", "monday.db"});
    CHECK(swapped.status == 1);
    CHECK_THAT(swapped.err, says(cause));
    CHECK((read_file(here.files.path(destination)) == before));
  };
  is_refused("zerk.db", "swapped");
  is_refused("zerk.db-wal", "part of a database");

  std::string other = read_file(here.files.path("monday.db"));
  here.files.write("theirs.db", other.replace(68, 4, 4, '\0'));
  is_refused("theirs.db", "another program's");
  CHECK_THAT(here.zerk({"restore", "monday.db", "--db", "theirs.db"}).err, says("not replaced"));

  here.ask({"backup", "tuesday.db"});
  Database reading = Database::open(here.files.path("tuesday.db"), OpenAs::copier).value();
  const Transaction open(reading, Transaction::Kind::read);
  REQUIRE(applied_position(reading).segment == 0);
  CHECK_THAT(here.zerk({"backup", "tuesday.db"}).err, says("in use"));

  here.serve();
  CHECK_THAT(here.zerk({"backup", "zerk.db", "--db", "monday.db"}).err, says("swapped"));
  CHECK(here.list({"schedule"}).size() == 2);
}

TEST_CASE("--keep removes only older backups, and what a killed one left") {
  const Installation here;
  here.import(fans(1, real_now()));
  fs::create_directory(here.files.path("kept"));
  for (const char* name :
       {"zerk-20200101T000000Z.backup.db", "zerk-21000101T000000Z.backup.db", "x.db.partial-99999999"})
    here.ask({"backup", std::string("kept/") + name});
  here.files.write("kept/zerk-20200102T000000Z.backup.db", "a note");
  const fs::path newest(std::string(here.ask({"backup", "kept", "--keep", "1"}).at("file").as_string()));
  CHECK(files_in(here.files.path("kept")) ==
        std::set<std::string>{"zerk-20200102T000000Z.backup.db", newest.filename(), "zerk-21000101T000000Z.backup.db"});
}

TEST_CASE("another site's backups are neither replaced nor removed") {
  const Installation here, there;
  here.import(fans(1, real_now()));
  there.import(fans(2, real_now()));
  const std::string shared = here.files.path("shared") + "/", monday = here.files.path("monday.db");
  for (const Installation* site : {&here, &there, &here, &there}) site->ask({"backup", shared, "--keep", "1"});
  std::multiset<std::size_t> points;
  for (const std::string& name : files_in(shared)) points.insert(here.list({"schedule", "--db", shared + name}).size());
  CHECK(points == std::multiset<std::size_t>{1, 2});
  here.ask({"backup", monday});
  CHECK_THAT(there.zerk({"backup", monday}).err, says("a backup of another database"));
  CHECK_THAT(there.zerk({"restore", monday}).out, says("of another database"));
}

TEST_CASE("a backup follows a link") {
  const Installation here;
  here.import(fans(1, real_now()));
  fs::create_symlink("far.db", here.files.path("latest.db"));
  CHECK_THAT(here.zerk({"backup", "latest.db"}).err, says("cannot follow the link"));
  here.ask({"backup", "far.db"});
  here.import(fans(2, real_now()));
  here.ask({"backup", "latest.db"});
  CHECK(here.list({"schedule", "--db", "far.db"}).size() == 2);
}

TEST_CASE("a restore refuses names that are plainly mistaken") {
  const Installation here;
  here.import(fans(1, real_now()));
  here.ask({"backup", "monday.db"});
  CHECK_THAT(here.zerk({"restore", "zerk.db", "--db", "monday.db"}).err, says("swapped"));
  CHECK_THAT(here.zerk({"restore", "sunday.db"}).err, says("there is no backup"));
  CHECK_THAT(here.zerk({"restore", "monday.db", "--db", here.files.write("site.toml", "")}).err, says("not replaced"));
  fs::create_directory(here.files.path("zerk.db.restoring"));
  here.ask({"backup", "zerk.db.restoring/monday.db"});
  CHECK_THAT(here.zerk({"restore", "zerk.db.restoring/monday.db"}).err, says("Move it first"));
}

TEST_CASE("a restore after a crash undoes a message, retained or not, and no id or removed account comes back") {
  const Mosquitto broker;
  Installation here;
  here.import(fans(1, real_now() - one_day));
  const auto user = [&](Arguments arguments) {
    arguments.insert(arguments.begin(), {ZERK_PROGRAM, "user"});
    return std::string(trim(run(arguments, {{{"ZERK_CONFIG", ""}}, "a long password", here.files.path()}).out));
  };
  const auto status_with = [&](const std::string& token) {
    return web_request(here.port, "GET", "/api/v1/orders", {{"Authorization", "Bearer " + token}}).status;
  };
  const auto wait_for_points = [&](std::size_t count) {
    return eventually([&] { return here.list({"schedule"}).size() == count; });
  };
  here.serve(broker);
  for (const char* name : {"kim", "lee"}) user({"add", name});
  const std::string kims = user({"token", "add", "kim"}), lees = user({"token", "add", "lee"});
  here.ask({"backup", "monday.db"});
  user({"remove", "lee"});
  broker.publish("zerk/plant/register", "asset,interval_days\nMistake,7\n", true);
  REQUIRE(wait_for_points(2));
  const auto work_of_mistake = here.ask({"record", "Mistake"}).at("id");
  // The broker must have seen the message acknowledged.
  broker.publish("zerk/plant/register", "asset,interval_days\nAnother,7\n");
  REQUIRE(wait_for_points(3));
  here.stop(SIGKILL);

  const Finished restored = here.zerk({"restore", "monday.db"});
  CHECK_THAT(restored.out, says("These stay removed: lee"));
  here.serve({"--broker", broker.url()});
  broker.publish("zerk/plant/register", "asset,interval_days\nNew,7\n");
  const auto has = [&](std::string_view asset) { return here.zerk({"schedule"}).out.find(asset) != std::string::npos; };
  REQUIRE(eventually([&] { return has("New"); }));
  CHECK_FALSE(has("Mistake"));
  CHECK(here.ask({"record", "New"}).at("id") != work_of_mistake);
  for (const json::value& row : here.list({"schedule"})) CHECK(number(row, "point_id") != 2);
  CHECK(status_with(kims) == 200);
  CHECK(status_with(lees) == 401);

  // On another machine, nothing says what has happened since.
  Installation there;
  there.serve();
  REQUIRE(there.stop() == 0);
  CHECK_THAT(there.zerk({"restore", here.files.path("monday.db")}).out,
             says("kim, lee, with 2 tokens. Any that were removed since then work again"));
  CHECK(number(there.ask({"record", "F0"}), "id") > 1e6);
}

TEST_CASE("a restore leaves no stray copy, whether it migrates or fails") {
  const Installation here;
  const std::string old = run({"gzip", "-dc", std::string(ZERK_TEST_FOLDER) + "/formats/2.db.gz"}).out;
  here.files.write("damaged.db", std::string(old).replace(8 * 4096, 4096, 4096, 'z'));
  here.files.write("old.db", old);
  CHECK(here.zerk({"restore", "damaged.db"}).status == 1);
  here.ask({"restore", "old.db"});
  CHECK(files_in(here.files.path()) == std::set<std::string>{"damaged.db", "old.db", "zerk.db", "zerk.db.lock"});
}

}  // namespace
}  // namespace zerk::test
