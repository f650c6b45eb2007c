// The man page and the shells' completion, made from the commands themselves so that they cannot fall behind.
#include <functional>

#include "daemon/cli/command.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

using Visitor = std::function<void(const CLI::App& command, const std::string& path)>;

void visit_commands(const CLI::App& parent, const std::string& path, const Visitor& visit) {
  for (const CLI::App* command : parent.get_subcommands({})) {
    visit(*command, path + " " + command->get_name());
    visit_commands(*command, path + " " + command->get_name(), visit);
  }
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text)
    escaped += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : c == '\n' ? "\n\\&" : std::string{c};
  return escaped;
}

void print_man_page(const CLI::App& app) {
  fmt::print(
      ".TH ZERK 1 \"\" \"zerk {}\"\n.SH NAME\nzerk \\- lubrication and spares scheduling from real machine duty\n"
      ".SH SYNOPSIS\n.B zerk\n.I command\n.RI [ flags ]\n.SH DESCRIPTION\n{}\n.SH COMMANDS\n",
      ZERK_VERSION, roff(app.get_description()));
  visit_commands(app, "zerk", [](const CLI::App& command, const std::string& path) {
    fmt::print(".SS {}\n{}.\n", roff(path), roff(command.get_description()));
    for (const CLI::Option* option : command.get_options()) {
      if (option == command.get_help_ptr()) continue;
      fmt::print(".TP\n\\fB{}\\fR {}\n{}\n", roff(option->get_name()), roff(option->get_type_name()),
                 roff(option->get_description()));
    }
    if (!command.get_footer().empty()) fmt::print(".PP\n.nf\n{}\n.fi\n", roff(command.get_footer()));
  });
  fmt::print(
      ".SH EXIT STATUS\n0 when done, 1 when input was refused or the job failed, 2 for wrong usage.\n"
      ".SH ENVIRONMENT\n.TP\n.B ZERK_CONFIG\nThe settings file, where \\-\\-config is not given.\n"
      ".SH FILES\n.TP\n.I /etc/zerk/zerk.toml\nThe settings, where no other file or database is named or at hand.\n"
      ".TP\n.I /usr/share/doc/zerk/\nThe manual.\n");
}

std::string words_after(const CLI::App& command) {
  std::vector<std::string> found;
  for (const CLI::App* each : command.get_subcommands({})) found.push_back(each->get_name());
  if (command.get_name() == "import") found = {"register", "stock", "telemetry"};
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) found.push_back("--" + name);
  }
  return join(found, " ");
}

void print_completion(const CLI::App& app) {
  std::string cases;
  visit_commands(app, "zerk", [&](const CLI::App& command, const std::string& path) {
    cases.insert(0, fmt::format("    '{} '*) words='{}' ;;\n", path, words_after(command)));
  });
  fmt::print(R"(_zerk() {{
  local words typed=${{COMP_WORDS[COMP_CWORD]}}
  case "zerk ${{COMP_WORDS[*]:1:COMP_CWORD-1}} " in
{}    *) words='{}' ;;
  esac
  # Past the command's own words, only a flag is completed; anything else is taken for a file.
  if [[ $typed == -* || $COMP_CWORD -eq 1 || ($COMP_CWORD -eq 2 && $words != -*) ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
  fi
}}
complete -o default -F _zerk zerk
)",
             cases, words_after(app));
}

}  // namespace

void add_shell_commands(CLI::App& app) {
  app.add_subcommand("man", "Print the man page")->callback([&app] { print_man_page(app); });
  app.add_subcommand("completion", "Print the completion script for bash")->callback([&app] { print_completion(app); });
}

}  // namespace zerk
