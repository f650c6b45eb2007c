#include "storage/db/backup.hpp"
#include "storage/db/files.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/orders.hpp"
#include "storage/restore/restore.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

namespace zerk::test {
namespace {

std::vector<std::string_view> with_next_step(std::string_view sql) {
  auto steps = migrations();
  steps.push_back(sql);
  return steps;
}

std::string marked_database(const Scratch& files, std::string_view name, std::string_view mark) {
  Database db = Database::open(files.path(name), OpenAs::creator).value();
  set_meta(db, "mark", mark);
  return files.path(name);
}

std::string mark_in(const std::string& file) {
  Database db = Database::open(file, OpenAs::reader).value();
  return meta_text(db, "mark").value();
}

TEST_CASE("a file that is newer, foreign or damaged is refused untouched") {
  const Scratch files;
  const std::string file = marked_database(files, "a.db", "x");
  std::string expected;
  SECTION("newer") {
    REQUIRE(Database::open(file, OpenAs::writer, with_next_step("CREATE TABLE later (x)")));
    expected = "newer release";
  }
  SECTION("foreign") {
    Database db = Database::open(file, OpenAs::writer).value();
    run_sql(db, "PRAGMA application_id = 7");
    expected = "not a zerk database";
  }
  SECTION("not a database") {
    files.write("a.db", std::string(5000, 'z'));
    expected = "damaged";
  }
  const std::string before = read_file(file);
  const auto opened = Database::open(file, OpenAs::creator);
  REQUIRE_FALSE(opened);
  CHECK_THAT(opened.error().message, says(expected));
  CHECK(read_file(file) == before);
}

TEST_CASE("damage deep in the file is found, and is not backed up over a good copy") {
  const Scratch files;
  std::string bytes = read_file(marked_database(files, "a.db", "x"));
  bytes.replace(4096 * 8, 4096, 4096, 'z');
  files.write("a.db", bytes);
  const std::string good = files.path("copy.db");
  REQUIRE(back_up(Database::open(marked_database(files, "b.db", "good"), OpenAs::copier).value(), good));
  Database db = Database::open(files.path("a.db"), OpenAs::writer).value();
  CHECK_THAT(db.verify().error().message, says("damaged"));
  CHECK_FALSE(back_up(db, good));
  CHECK(mark_in(good) == "good");
}

TEST_CASE("a migration takes a backup first, and one that fails changes nothing") {
  const Scratch files;
  const std::string file = marked_database(files, "a.db", "old");
  CHECK_FALSE(Database::open(file, OpenAs::writer, with_next_step("UPDATE meta SET value = 'half'; nonsense")));
  CHECK(mark_in(file) == "old");

  auto migrated = Database::open(file, OpenAs::reader, with_next_step("UPDATE meta SET value = 'new'"));
  CHECK(meta_text(migrated.value(), "mark") == "new");
  CHECK(mark_in(fmt::format("{}.format-{}.backup", file, migrations().size())) == "old");
}

TEST_CASE("a missing database is not created by a command that only reads") {
  const Scratch files;
  CHECK(Database::open(files.path("a.db"), OpenAs::reader).error().kind == Error::Kind::not_found);
  CHECK_FALSE(std::filesystem::exists(files.path("a.db")));
}

TEST_CASE("a restore keeps what it replaces, and waits for the daemon to stop") {
  const Scratch files;
  const std::string backup = marked_database(files, "backup.db", "monday");
  const std::string file = marked_database(files, "a.db", "friday");
  {
    const auto daemon = DaemonLock::take(file);
    CHECK_THAT(restore(backup, file, {}).error().message, says("already running"));
  }
  CHECK_FALSE(restore(files.write("notes.txt", std::string(2000, 'n')), file, {}));
  CHECK(mark_in(file) == "friday");
  const auto aside = restore(backup, file, {});
  CHECK(mark_in(file) == "monday");
  CHECK(mark_in(aside.value().replaced) == "friday");
}

TEST_CASE("the database itself allows one open order for a point and task") {
  Database db = Database::temporary();
  const auto save = [&](SubjectId subject, TaskKind task, TaskId id = 0) {
    Order order{0, subject, 0, task, id};
    save_order(db, order);
    return order;
  };
  Order first = save(1, TaskKind::grease);
  CHECK_THROWS(save(1, TaskKind::grease));
  CHECK_NOTHROW(save(1, TaskKind::inspect));
  save(1, TaskKind::check, 7);
  CHECK_NOTHROW(save(1, TaskKind::check, 8));
  CHECK_THROWS(save(1, TaskKind::check, 7));
  first.status = OrderStatus::completed;
  first.closed = Time();
  save_order(db, first);
  CHECK_NOTHROW(save(1, TaskKind::grease));
}

}  // namespace
}  // namespace zerk::test
