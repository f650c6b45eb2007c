#pragma once

#include "connectors/payloads/decoder.hpp"

namespace zerk {

/// For every format but Sparkplug: each is a JsonLayout.
std::unique_ptr<Decoder> make_json_decoder(const SourceSettings& source, Zone zone);

}  // namespace zerk
