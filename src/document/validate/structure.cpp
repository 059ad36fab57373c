#include "document/validate/structure.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

/// Makes each line end a record end and a record start.
std::string with_records(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_line_end(text[at])) {
      result += text[at];
    } else if (text[at] == '\n' || peek(text, at + 1) != '\n') {
      result += "\r\n";
    }
  }
  return result;
}

}  // namespace

Structure::Structure(const DocumentType& type, StructureSink& sink)
    : dialect_(*type.dtd->dialect), sink_(sink) {
  for (const Dtd* dtd : {type.local.get(), type.dtd.get()}) {
    if (dtd == nullptr) continue;
    for (const Markup& markup : dtd->markup) {
      if (markup.kind == Markup::Kind::Instruction)
        sink_.instruction(with_records(markup.text.text()), markup.written);
      if (markup.kind == Markup::Kind::Comment && markup.written.source->is_prolog())
        send_comments(markup.text.text(), markup.written);
    }
  }
}

AttributeValue& Structure::add_attribute() {
  if (attribute_count_ == attributes_.size()) attributes_.emplace_back();
  return attributes_[attribute_count_++];
}

void Structure::attribute(const Attribute* declaration, std::string_view key,
                          const GivenAttribute& given, std::vector<SpecificData> specific_data) {
  if (declaration == nullptr && !undeclared_.emplace(key).second) return;
  AttributeValue& value = add_attribute();
  value.declaration = declaration;
  if (declaration == nullptr) value.name = key;
  value.text = given.value;
  value.specific_data = std::move(specific_data);
  value.place = given.value_span;
  if (declaration != nullptr && declaration->default_kind == DefaultKind::Current)
    current_[declaration->name().data()] = value;
}

void Structure::add_current_attributes(const AttributeList& list) {
  const std::size_t given = attribute_count_;
  for (const AttributeId id : list.checked_when_absent) {
    const Attribute* attribute = &list.all[index_of(id)];
    const auto last = current_.find(attribute->name().data());
    if (last != current_.end() && std::ranges::count(std::span(attributes_).first(given), attribute,
                                                     &AttributeValue::declaration) == 0)
      (add_attribute() = last->second).declaration = attribute;
  }
}

void Structure::start(const ElementStart& element) {
  if (element.is_included) {
    markup();
    interrupted_.emplace_back(depth_, record_);
  } else {
    send_waiting_end();
  }
  record_ = {};
  ++depth_;
  if (!current_.empty()) add_current_attributes(element.type.attributes);
  sink_.start(element, std::span(attributes_).first(std::exchange(attribute_count_, 0)));
  if (!undeclared_.empty()) undeclared_.clear();
}

void Structure::end(bool is_implied) {
  sink_.end({is_implied, record_.follows_waiting_end});
  record_ = {Holds::Data};
  if (--depth_; interrupted_.empty() || interrupted_.back().first != depth_) return;
  record_ = interrupted_.back().second;
  interrupted_.pop_back();
}

void Structure::text(std::string_view text, const Span& where) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = find_any<'\r', '\n'>(text, at);
    if (end > at) data(text.substr(at, end - at), where.part(at, end - at));
    if (end == text.size()) return;
    const std::size_t length = record_end_length(text.substr(end), line_ends_);
    if (length > 0) record_end(where);
    at = end + std::max<std::size_t>(length, 1);
    // After the last, only the reader knows whether a record starts.
    if (starts_record(text[at - 1], line_ends_) && at < text.size()) record_start(where);
  }
}

void Structure::record_start(const Span& where) {
  if (dialect_.keeps_line_ends) return data("\n", where);
  record_.holds = Holds::Nothing;
}

void Structure::record_end(const Span& where) {
  if (dialect_.keeps_line_ends) return data("\r", where);
  if (record_.holds != Holds::Markup) {
    send_waiting_end();
    record_.follows_waiting_end = true;
  }
  record_.holds = Holds::Nothing;
}

void Structure::entity(const Entity& entity, std::string_view name, const Span& where) {
  if (entity.kind == EntityKind::ProcessingInstruction) {
    markup();
    sink_.instruction(entity.text.text(), where);
  } else if (entity.kind != EntityKind::Cdata) {
    note_data();
    sink_.data_entity(entity, name, where);
  } else if (entity.text.length > 0) {
    data(entity.text.text(), where);
  }
}

void Structure::misc(std::string_view text, const Span& where) {
  markup();
  if (!text.starts_with("<?")) return send_comments(text, where);
  sink_.instruction(with_records(text.substr(2, text.size() - (text.ends_with('>') ? 3 : 2))),
                    where);
}

void Structure::ignored(std::string_view text, const Span& where) {
  markup();
  sink_.comment(with_records(text), where);
}

void Structure::send_comments(std::string_view declaration, const Span& where) {
  std::string_view rest = declaration.substr(2);
  for (std::size_t end = 0; rest.starts_with("--") && (end = rest.find("--", 2)) != npos;) {
    sink_.comment(with_records(rest.substr(2, end - 2)), where);
    rest.remove_prefix(dialect_.naming.skip_separators(rest, end + 2));
  }
  // What is left of one with an error.
  if (rest != ">") sink_.comment(with_records(rest), where);
}

void Structure::finish() {
  while (depth_ > 0) end(true);
  sink_.finish();
}

}  // namespace dtdcheck::core
