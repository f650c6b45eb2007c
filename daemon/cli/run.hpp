#pragma once

namespace zerk {

/// Returns the exit status: 0 done, 1 input refused or the job failed, 2 wrong usage.
int run_command_line(int argc, char** argv);

}  // namespace zerk
