// Renaming, merging and deleting.
#include "daemon/api/call.hpp"
#include "daemon/edits/delete.hpp"
#include "daemon/edits/merge.hpp"
#include "daemon/edits/rename.hpp"

namespace zerk {
namespace {

TargetName given_target(const ApiCall& call) {
  return {call.text("name"), from_name<Named>(call.text("kind")), call.text("point"), call.text("task")};
}

void add_tidying(ApiRoutes& routes, std::string_view operation, Result<Tidied> (*tidy)(WriteTx&, const ApiCall&)) {
  routes.add(operation, [tidy](const ApiCall& call) {
    return call.host.write([&](WriteTx& tx) { return tidy(tx, call); }).map([](const Tidied& done) {
      return json_answer(tidied_json(done));
    });
  });
}

}  // namespace

void add_name_routes(ApiRoutes& routes) {
  add_tidying(routes, "rename", [](WriteTx& tx, const ApiCall& call) {
    return rename_target(tx, given_target(call), call.text("to"), call.act());
  });
  add_tidying(routes, "merge", [](WriteTx& tx, const ApiCall& call) {
    return merge_targets(tx, given_target(call), {.name = call.text("into"), .point = call.text("into_point")},
                         call.act());
  });
  add_tidying(routes, "delete",
              [](WriteTx& tx, const ApiCall& call) { return delete_target(tx, given_target(call), call.act()); });
}

}  // namespace zerk
