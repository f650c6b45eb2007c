zerk_layer(daemon)
target_link_libraries(daemon PUBLIC scheduler config storage connectors Boost::json spdlog::spdlog Threads::Threads)
