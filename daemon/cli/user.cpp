#include "daemon/access/users.hpp"
#include "daemon/cli/open_site.hpp"
#include "daemon/cli/password.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/state/clock.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

struct UserCommand {
  SiteFlags site;
  std::string name;
  std::string role;
  std::string label;
  std::string expires;
  std::int64_t token = 0;
};

std::optional<Role> role_flag(const UserCommand& command) {
  if (command.role.empty()) return std::nullopt;
  const auto role = parse_role(command.role);
  if (!role) throw CommandFailure(role.error().message, wrong_usage);
  return *role;
}

json::object account_json(const Account& account) {
  return {{"name", account.name}, {"role", account.role}, {"added", json_time(account.added)}};
}

json::object token_json(const Token& token) {
  return {{"id", token.id},
          {"user", token.account},
          {"role", token.role},
          {"label", token.label},
          {"issued", json_time(token.issued)},
          {"expires", json_time(token.expires)},
          {"last_used", json_time(token.last_used)}};
}

/// The account as it now is, or else the sentence.
void report_account(const UserCommand& command, Database& db, const std::string& sentence) {
  if (command.site.json) return print_json(account_json(or_fail(existing_user(db, command.name))));
  fmt::print("{}\n", sentence);
}

void run_user_add(const UserCommand& command) {
  const auto chosen = role_flag(command);
  OpenSite site(command.site, OpenAs::creator);
  or_fail(check_new_user(site.db, command.name));
  const std::string hash = or_fail(read_new_password(command.name));
  const bool first = !has_accounts(site.db);
  const Role role = chosen.value_or(first ? Role::planner : Role::viewer);
  or_fail(site.write([&](WriteTx& tx) { return add_user(tx.db(), command.name, role, hash, wall_clock()); }));
  report_account(command, site.db,
                 fmt::format("Added {} to {} as a {}.{}", quote(command.name), printable(site.db.file().string()),
                             name_of(role), first ? " From now on everyone must log in, on this machine too." : ""));
}

void run_user_list(const UserCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  const auto accounts = all_accounts(site.db);
  if (command.site.json) return print_json(json_list(accounts, account_json));
  if (accounts.empty()) return fmt::print("There are no accounts. zerk user add makes one.\n");
  TextTable table({"Name", "Role", "Added"});
  for (const Account& each : accounts) table.add({each.name, each.role, site.rules().zone.date(each.added)});
  table.print();
}

void run_user_remove(const UserCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const Account account = or_fail(existing_user(site.db, command.name));
  site.write([&](WriteTx& tx) { remove_account(tx.db(), account.name); });
  if (command.site.json) return print_json(account_json(account));
  fmt::print("Removed {}, with any sessions and tokens.{}\n", quote(account.name),
             has_accounts(site.db) ? "" : " No account is left, so zerk serves only this machine, with no login.");
}

void run_user_passwd(const UserCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  const std::string name = or_fail(existing_user(site.db, command.name)).name;
  const std::string hash = or_fail(read_new_password(name));
  or_fail(site.write([&](WriteTx& tx) { return change_password(tx.db(), name, hash); }));
  report_account(command, site.db,
                 fmt::format("Changed the password of {}, whose sessions have ended. API tokens stay.", quote(name)));
}

void run_user_role(const UserCommand& command) {
  const auto role = role_flag(command);
  if (!role) throw CommandFailure("name the role: viewer, technician or planner", wrong_usage);
  OpenSite site(command.site, OpenAs::writer);
  or_fail(site.write([&](WriteTx& tx) { return change_role(tx.db(), command.name, *role); }));
  report_account(command, site.db, fmt::format("{} is now a {}.", quote(command.name), name_of(*role)));
}

void run_token_add(const UserCommand& command) {
  TokenRequest request{command.name, role_flag(command), command.label};
  OpenSite site(command.site, OpenAs::writer);
  if (!command.expires.empty()) request.expires = time_flag("--expires", command.expires, site.rules().zone);
  const auto [token, secret] =
      or_fail(site.write([&](WriteTx& tx) { return issue_token(tx.db(), request, wall_clock()); }));
  if (command.site.json) {
    auto described = token_json(token);
    described["token"] = secret;
    return print_json(described);
  }
  fmt::print(stderr, "Token {} acts as {}, with the role {}. It is shown only this once:\n", token.id,
             quote(token.account), token.role);
  fmt::print("{}\n", secret);
}

void run_token_list(const UserCommand& command) {
  OpenSite site(command.site, OpenAs::reader);
  const auto tokens = all_tokens(site.db, TokenKind::api);
  if (command.site.json) return print_json(json_list(tokens, token_json));
  if (tokens.empty()) return fmt::print("There are no tokens. zerk user token add makes one.\n");
  const auto when = [&](std::optional<Time> time) { return time ? site.rules().zone.date_time(*time) : "never"; };
  TextTable table({">Id", "User", "Role", "Label", "Issued", "Expires", "Last used"});
  for (const Token& each : tokens) {
    table.add({std::to_string(each.id), each.account, each.role, each.label, when(each.issued), when(each.expires),
               when(each.last_used)});
  }
  table.print();
}

void run_token_revoke(const UserCommand& command) {
  OpenSite site(command.site, OpenAs::writer);
  if (!site.write([&](WriteTx& tx) { return remove_token(tx.db(), TokenKind::api, command.token); })) {
    throw CommandFailure(fmt::format("there is no token {}: zerk user token list shows them", command.token));
  }
  if (command.site.json) return print_json(json::object{{"revoked", command.token}});
  fmt::print("Revoked token {}.\n", command.token);
}

Command<UserCommand> add_user_verb(CLI::App& parent, const std::string& verb, const std::string& summary,
                                   const std::string& examples, void (*run)(const UserCommand&)) {
  const auto command = add_command(parent, verb, summary, examples, run);
  if (verb != "list" && verb != "revoke") {
    command.flags.add_option("name", command.options.name, "The user")->required()->type_name("NAME");
  }
  add_site_flags(command.flags, command.options.site);
  return command;
}

void add_token_commands(CLI::App& user) {
  CLI::App& token =
      *user.add_subcommand("token", "Look after API tokens, for programs and calendars")->require_subcommand(1);
  auto [flags, adding] = add_user_verb(token, "add", "Print a new API token",
                                       "  zerk user token add pat --role viewer --label calendar", run_token_add);
  flags.add_option("--role", adding.role, "The most that it allows (default: the user's role)")->type_name("ROLE");
  flags.add_option("--label", adding.label, "What it is for")->type_name("TEXT");
  flags.add_option("--expires", adding.expires, "When it stops working (default: never)")->type_name("TIME");
  add_user_verb(token, "list", "List the API tokens", "  zerk user token list", run_token_list);
  auto [revoke_flags, revoking] =
      add_user_verb(token, "revoke", "End an API token", "  zerk user token revoke 3", run_token_revoke);
  revoke_flags.add_option("id", revoking.token, "As listed")->required()->type_name("ID");
}

}  // namespace

void add_user_commands(CLI::App& app) {
  CLI::App& user =
      *app.add_subcommand("user", "Look after the accounts of the web app and its API")->require_subcommand(1);
  auto [add_flags, adding] = add_user_verb(
      user, "add", "Add an account, with a password from the terminal or standard input",
      "  zerk user add pat --role planner\n  zerk user add sam --role technician < password.txt", run_user_add);
  add_flags
      .add_option("--role", adding.role,
                  "viewer, technician or planner (default: planner for the first account, and then viewer)")
      ->type_name("ROLE");
  add_user_verb(user, "list", "List the accounts", "  zerk user list", run_user_list);
  add_user_verb(user, "remove", "Remove an account, with its sessions and tokens", "  zerk user remove sam",
                run_user_remove);
  add_user_verb(user, "passwd", "Set a password, and end the user's sessions", "  zerk user passwd sam",
                run_user_passwd);
  auto [role_flags, changing] =
      add_user_verb(user, "role", "Change what a user may do", "  zerk user role sam planner", run_user_role);
  role_flags.add_option("role", changing.role, "viewer, technician or planner")->required()->type_name("ROLE");
  add_token_commands(user);
}

}  // namespace zerk
