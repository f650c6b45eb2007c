#include "connectors/payloads/json_decoder.hpp"

#include "connectors/payloads/json_reader.hpp"
#include "connectors/payloads/topics.hpp"

namespace zerk {
namespace {

/// Whether the topic alone can name a value.
bool takes_bare_values(const JsonLayout& layout) {
  const auto is_whole = [](const JsonPath& path) { return path.steps.empty(); };
  return layout.records.empty() && std::ranges::all_of(layout.fields, is_whole) &&
         std::ranges::count(layout.tag, TagPiece::Kind::path, &TagPiece::kind) == 0 &&
         std::ranges::any_of(layout.tag, [](const TagPiece& piece) {
           return piece.kind == TagPiece::Kind::topic || piece.kind == TagPiece::Kind::topic_level;
         });
}

class JsonDecoder : public Decoder {
 public:
  JsonDecoder(SourceSettings source, Zone zone)
      : source_(std::move(source)),
        bare_values_(takes_bare_values(source_.json)),
        reader_(source_, zone, source_.json.names_topic.empty() ? nullptr : &names_) {}

  void decode(const Message& message, DecoderSink& sink) override {
    if (rejected_as_too_much_json(message, sink)) return;
    if (!source_.json.names_topic.empty() && filter_matches(source_.json.names_topic, message.topic)) {
      return learn_names(message, sink);
    }
    const auto text = bare_text(message.payload);
    if (bare_values_ && !text.starts_with('{') && !text.starts_with('[')) {
      const bool quoted = text.size() > 1 && text.starts_with('"') && text.ends_with('"');
      return reader_.read_bare(message, quoted ? text.substr(1, text.size() - 2) : text, sink);
    }
    const auto json = parser_.parse(text);
    if (!json) return reject_message(message, sink, Rejection::malformed, json.error().message);
    reader_.read(message, *json, sink);
  }

  void recall(std::string_view topic, std::string_view metadata) override {
    if (const auto json = parser_.parse(metadata)) names_.learn(topic, *json);
  }

 private:
  void learn_names(const Message& message, DecoderSink& sink) {
    const auto json = parser_.parse(message.payload);
    if (json && names_.learn(message.topic, *json)) return sink.remember(message.topic, message.payload);
    // The new names could not be read, and the ids may have changed, so the old names are no longer safe to use.
    names_.forget(message.topic);
    sink.remember(message.topic, "");
    if (message.payload.empty()) return;
    reject_message(message, sink, Rejection::malformed,
                   json ? "there is no list of connections" : json.error().message);
  }

  const SourceSettings source_;
  const bool bare_values_;
  JsonParser parser_;
  DatabusNames names_;
  JsonReader reader_;
};

}  // namespace

std::unique_ptr<Decoder> make_json_decoder(const SourceSettings& source, Zone zone) {
  return std::make_unique<JsonDecoder>(source, zone);
}

}  // namespace zerk
