// One line for each event, whose first character says what it is. A notation or an entity is
// defined just before the first line that names it.
#include <fmt/format.h>

#include "convert/writers.hpp"

namespace dtdcheck::core {
namespace {

class EsisWriter final : public StructureSink {
 public:
  EsisWriter(const DocumentType& type, const Resolver& resolver, Output& output)
      : dtd_(*type.dtd),
        naming_(dtd_.dialect->naming),
        entities_(type.entities()),
        resolver_(resolver),
        out_(output) {
    if (type.appinfo) line('#', *type.appinfo);
  }

  void start(const ElementStart& element, std::span<const AttributeValue> attributes) override {
    end_data();
    const std::vector<Attribute>& declared = element.type.attributes.all;
    given_.assign(declared.size(), nullptr);
    for (const AttributeValue& value : attributes) {
      if (value.declaration != nullptr)
        given_[index_of(element.type.attributes.id_of(*value.declaration))] = &value;
    }
    for (std::size_t i = 0; i < declared.size(); ++i) {
      // An element that #CONREF leaves empty has no notation (ISO 8879, 7.9.4.4).
      if (!element.is_empty || declared[i].type != AttributeType::Notation || given_[i] != nullptr)
        attribute("A", declared[i], given_[i]);
    }
    for (const AttributeValue& value : attributes) {
      if (value.declaration != nullptr) continue;
      out_ << 'A' << value.name;
      character_value(value.text, value.specific_data);
    }
    out_ << '(' << open_.emplace_back(naming_.key(element.name(), scratch_)) << '\n';
  }

  void end(ElementEnd /*how*/) override {
    end_data();
    out_ << ')' << open_.back() << '\n';
    open_.pop_back();
  }

  void data(std::string_view text, const Span& /*where*/) override {
    if (!std::exchange(is_in_data_, true)) out_ << '-';
    escaped(text);
  }

  void data_entity(const Entity& entity, std::string_view name, const Span& where) override {
    if (!entity.external) {
      data({}, where);
      return specific_data(entity);
    }
    end_data();
    const std::string key(naming_.entity_key(name, scratch_));
    define_entity(key);
    out_ << '&' << key << '\n';
  }

  void instruction(std::string_view text, const Span& /*where*/) override {
    end_data();
    line('?', text);
  }
  void comment(std::string_view /*text*/, const Span& /*where*/) override {}
  void separators(std::string_view /*text*/) override {}
  void finish() override { end_data(); }

 private:
  void end_data() {
    if (std::exchange(is_in_data_, false)) out_ << '\n';
  }

  void line(char command, std::string_view text) {
    out_ << command;
    escaped(text);
    out_ << '\n';
  }

  void escaped(std::string_view text) {
    std::size_t written = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
      const char c = text[at];
      if (byte_of(c) >= ' ' && c != '\\') continue;
      out_ << text.substr(written, at - written) << '\\';
      written = at + 1;
      if (c == '\\' || c == '\r') {
        out_ << (c == '\r' ? 'n' : c);
      } else {
        out_ << fmt::format("{:03o}", byte_of(c));
      }
    }
    out_ << text.substr(written);
  }

  void specific_data(const Entity& entity) {
    out_ << "\\|";
    escaped(entity.text.text());
    out_ << "\\|";
  }

  void character_value(std::string_view text, std::span<const SpecificData> specific) {
    out_ << " CDATA ";
    std::size_t written = 0;
    for (const SpecificData& part : specific) {
      escaped(text.substr(written, part.begin - written));
      specific_data(*part.entity);
      written = part.begin + part.entity->text.length;
    }
    escaped(text.substr(written));
    out_ << '\n';
  }

  /// `command` is all that comes before its name.
  void attribute(std::string_view command, const Attribute& declared, const AttributeValue* given) {
    const auto begin_line = [&]() -> Output& {
      return out_ << command << naming_.key(declared.name(), scratch_);
    };
    if (given == nullptr && !declared.has_default()) return void(begin_line() << " IMPLIED\n");
    const std::string_view text = given != nullptr ? given->text : declared.default_value;
    if (declared.type == AttributeType::Cdata) {
      begin_line();
      return character_value(text,
                             given != nullptr ? given->specific_data : declared.specific_data);
    }
    const std::string tokens(tokenise(text, declared, naming_, scratch_));
    std::string_view type = " TOKEN ";
    if (declared.names_entities()) {
      type = " ENTITY ";
      // A data attribute may not be of this type, which could lead from entity to entity for long.
      if (command == "A")
        for_each_token(tokens, [this](std::string_view name) { define_entity(name); });
    } else if (declared.type == AttributeType::Notation) {
      type = " NOTATION ";
      define_notation(tokens);
    }
    begin_line() << type;
    escaped(tokens);
    out_ << '\n';
  }

  void identifiers(const ExternalId& id) {
    if (id.public_id) line('p', *id.public_id);
    if (id.system_id) line('s', *id.system_id);
  }

  void define_notation(const std::string& key) {
    const Notation* notation = dtd_.find_notation(key);
    if (notation == nullptr || !defined_notations_.insert(notation).second) return;
    identifiers(notation->id);
    line('N', key);
  }

  /// As a formal system identifier (ISO/IEC 10744, A.6).
  void storage(const ExternalRequest& request) {
    const std::optional<std::string>& id = request.id.system_id;
    const std::optional<FoundFile> found = resolver_.find(request);
    if (found &&
        std::ranges::count(local_candidates(id.value_or(""), request.base), found->path) == 0) {
      line('f', "<OSFILE>" + found->path);
    } else if (id) {
      line('f', is_remote(*id) ? "<URL>" + *id
                               : fmt::format("<OSFILE SOIBASE='{}'>{}", request.base, *id));
    }
  }

  void define_entity(std::string_view key) {
    const Entity* entity = key.empty() ? nullptr : entities_.find(key);
    if (entity == nullptr || !defined_entities_.emplace(key).second) return;
    if (entity->kind == EntityKind::Cdata || entity->kind == EntityKind::Sdata) {
      return line(
          'I', fmt::format("{} {} {}", key, entity->kind == EntityKind::Cdata ? "CDATA" : "SDATA",
                           entity->text.text()));
    }
    if (!entity->external || entity->kind == EntityKind::Text) return;
    const std::string notation(entity->data ? naming_.key(entity->data->notation.text(), scratch_)
                                            : "");
    if (entity->data) define_notation(notation);
    identifiers(entity->external->id);
    storage(*entity->external);
    if (!entity->data) return line('S', key);
    line('E', fmt::format("{} {} {}", key, entity->data->type, notation));
    if (const auto list = dtd_.data_attributes.find(notation); list != dtd_.data_attributes.end())
      data_attributes(fmt::format("D{} ", key), *entity->data, list->second);
  }

  void data_attributes(const std::string& command, const EntityData& data,
                       const std::vector<Attribute>& declared) {
    for (const Attribute& each : declared) {
      std::string own;
      const std::string_view key = naming_.key(each.name(), own);
      const auto given = std::ranges::find_if(data.attributes, [&](const DataAttribute& value) {
        return value.name.empty() ? each.values.find(naming_.key(value.text, scratch_)).has_value()
                                  : naming_.key(value.name, scratch_) == key;
      });
      if (given == data.attributes.end()) {
        attribute(command, each, nullptr);
      } else {
        const AttributeValue value{&each, {}, given->text, given->specific_data, {}};
        attribute(command, each, &value);
      }
    }
  }

  const Dtd& dtd_;
  const Naming& naming_;
  EntityScope entities_;
  const Resolver& resolver_;
  Output& out_;
  bool is_in_data_ = false;
  std::vector<std::string> open_;
  std::vector<const AttributeValue*> given_;  // By attribute.
  std::set<const Notation*> defined_notations_;
  std::set<std::string, std::less<>> defined_entities_;  // #DEFAULT has many names.
  std::string scratch_;
};

}  // namespace

std::unique_ptr<StructureSink> make_esis_writer(const DocumentType& type, const Resolver& resolver,
                                                Output& output) {
  return std::make_unique<EsisWriter>(type, resolver, output);
}

}  // namespace dtdcheck::core
