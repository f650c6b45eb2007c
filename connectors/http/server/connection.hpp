#pragma once

#include "connectors/http/server/wire.hpp"

#include <boost/asio/thread_pool.hpp>

#include "connectors/http/server.hpp"

namespace zerk {

/// What every connection of one server shares.
struct HttpService {
  HttpLimits limits;
  HttpHandler handler;
  HttpScreen screen;
  boost::asio::thread_pool pool{HttpServer::handler_threads};
};

/// Answers one client's requests, in order, until either side ends the connection.
HttpWire::Async<void> serve_connection(HttpWire& wire, std::string peer, HttpService& service);

/// A refusal as it is sent, for a client that will not be served.
std::string refusal_bytes(const HttpResponse& refusal);

}  // namespace zerk
