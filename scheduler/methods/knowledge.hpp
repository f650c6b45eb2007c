#pragma once

namespace zerk {

/// What the methods draw on beside the row itself. As constructed, it is what zerk knows with no settings.
struct Knowledge {};

}  // namespace zerk
