#pragma once

#include <memory>

#include "config/source_settings.hpp"
#include "connectors/payloads/common/decoder_interface.hpp"

namespace zerk {

/// Follows the sessions of Sparkplug B edge nodes, as a host application.
std::unique_ptr<Decoder> make_sparkplug_host(const SourceSettings& source);

}  // namespace zerk
