#include "connectors/notify/deliver.hpp"

#include <condition_variable>
#include <mutex>

#include "connectors/notify/mail.hpp"
#include "connectors/notify/webhook.hpp"

namespace zerk {
namespace {

SendOutcome send_to_broker(const Receiver& receiver, const Bulletin& bulletin, const Publish& publish,
                           const std::stop_token& stop) {
  if (!publish) return {"the daemon was started with no broker"};
  struct Answer {
    std::mutex mutex;
    std::condition_variable_any given;
    std::optional<bool> acknowledged;
  };
  // A shared_ptr, because the broker's answer may arrive after this function has timed out.
  const auto answer = std::make_shared<Answer>();
  publish(receiver.topic, bulletin_json(bulletin), [answer](bool acknowledged) {
    const std::scoped_lock lock(answer->mutex);
    answer->acknowledged = acknowledged;
    answer->given.notify_one();
  });
  std::unique_lock lock(answer->mutex);
  answer->given.wait_for(lock, stop, receiver.timeout, [&] { return answer->acknowledged.has_value(); });
  if (answer->acknowledged == true) return {};
  return {"the broker is not connected, or did not acknowledge the message"};
}

}  // namespace

SendOutcome deliver(const Receiver& receiver, const Bulletin& bulletin, const Publish& publish,
                    const std::stop_token& stop) {
  if (receiver.kind == ReceiverKind::mail) return send_mail(receiver, bulletin, stop);
  if (receiver.kind == ReceiverKind::mqtt) return send_to_broker(receiver, bulletin, publish, stop);
  return send_webhook(receiver, bulletin, stop);
}

}  // namespace zerk
