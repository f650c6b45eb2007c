#pragma once

#include "daemon/cli/file_flags.hpp"
#include "daemon/cli/site_flags.hpp"

namespace zerk {

/// `zerk import completions`.
void run_completions_import(const SiteFlags& flags, const std::string& file, const FileFlags& reading, bool dry_run,
                            const std::string& by);

}  // namespace zerk
