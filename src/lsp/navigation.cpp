// Definitions, references and outlines. In a DTD, uses come from the DTD as it was read, so a name
// that an entity brings into a model is found where it is written.
#include <algorithm>

#include "lsp/subject.hpp"

namespace dtdcheck::core::lsp {
namespace {

class Places {
 public:
  enum class Wanted : std::uint8_t { Definition, Uses, Both };

  Places(const Question& question, Wanted wanted)
      : question_(question), dtd_(question.dtd()), wanted_(wanted) {}

  void operator()(const Element* element) {
    if (!add_definition(element->span)) return;
    std::set<const ContentModel*> seen;
    for (const Symbol symbol : dtd_.declaration_order) {
      const Element& parent = dtd_[symbol];
      if (!parent.model || !seen.insert(parent.model.get()).second) continue;
      for_each_name(parent.model->tree(), [&](const Particle& name) {
        if (name.symbol == element->symbol) add(span_of(name, parent));
      });
    }
    add_dtd_tokens([&](const Token& token) {
      return token.role == Token::Role::AttlistElement && question_.element(token.name) == element;
    });
    add_document_tokens([&](const Token& token) {
      return token.role == Token::Role::StartTag && question_.element(token.name) == element;
    });
  }
  void operator()(const Attribute* attribute) {
    if (!add_definition(attribute->span)) return;
    add_document_tokens([&](const Token& token) {
      return token.role == Token::Role::Attribute && question_.attribute(token) == attribute;
    });
  }
  void operator()(const GeneralEntity& general) {
    if (!add_definition(general.entity->span)) return;
    const auto is_use = [&](const Token& token) {
      return token.role == Token::Role::GeneralReference &&
             question_.type.entities().find(token.name) == general.entity;
    };
    add_overridden(*general.entity);
    add_dtd_tokens(is_use);
    add_document_tokens(is_use);
  }
  void operator()(const ParameterEntity& parameter) {
    if (!add_definition(parameter.entity->span)) return;
    add_overridden(*parameter.entity);
    add_dtd_tokens([&](const Token& token) {
      return token.role == Token::Role::ParameterReference &&
             dtd_.find_parameter_entity(token.name) == parameter.entity;
    });
  }
  void operator()(const Id& id) {
    question_.for_each_document_token([&](const std::string& path, const Token& token) {
      for (const Subject& word : ids_in(question_, token)) {
        const bool defines = question_.attribute(token)->type == AttributeType::Id;
        if (std::get<Id>(word.meaning).key == id.key &&
            wanted_ != (defines ? Wanted::Uses : Wanted::Definition))
          add(path, word.token);
      }
    });
  }

  Json found = Json::array();

 private:
  using Filter = std::function<bool(const Token&)>;

  void add(Json location) {
    if (seen_.insert(dump(location)).second) found.push_back(std::move(location));
  }
  void add(Span span) { add(question_.location_of(span)); }
  void add(const std::string& path, const Token& token) {
    add(Json{{"uri", question_.buffers.uri_of(path)},
             {"range", question_.buffers.text_of(path)->range(token.begin, token.end())}});
  }

  /// Whether uses are wanted too.
  bool add_definition(Span name) {
    if (wanted_ != Wanted::Uses) add(name);
    return wanted_ != Wanted::Definition;
  }

  void add_overridden(const Entity& entity) {
    for (const LostEntity& other : dtd_.overridden_entities) {
      if (other.binding == &entity && wanted_ == Wanted::Both) add(other.lost.span);
    }
  }

  void add_dtd_tokens(const Filter& is_wanted) {
    for (const Source& source : dtd_.sources) {
      if (!source.is_file()) continue;
      for (const Token& token :
           tokens_of(source.text, source.path.empty() ? FileKind::Document : FileKind::Dtd)) {
        if (!token.name.empty() && is_wanted(token))
          add(source.whole().part(token.begin, token.name.size()));
      }
    }
  }

  void add_document_tokens(const Filter& is_wanted) {
    question_.for_each_document_token([&](const std::string& path, const Token& token) {
      if (!token.name.empty() && is_wanted(token)) add(path, token);
    });
  }

  const Question& question_;
  const Dtd& dtd_;
  Wanted wanted_;
  std::set<std::string> seen_;
};

Json places_for(const Question& question, Places::Wanted wanted) {
  Places places(question, wanted);
  if (const std::optional<Subject> subject = subject_of(question))
    std::visit(places, subject->meaning);
  return std::move(places.found);
}

/// As the protocol numbers them.
enum class SymbolKind : int {
  Class = 5,
  Property = 7,
  Interface = 11,
  Variable = 13,
  Constant = 14
};

struct Heading {
  SymbolKind kind;
  const char* detail;
  const char* sign;
};

std::optional<Heading> heading_for(Token::Role role) {
  switch (role) {
    case Token::Role::DeclaredElement:
      return Heading{SymbolKind::Class, "element", ""};
    case Token::Role::AttlistElement:
      return Heading{SymbolKind::Property, "attributes", ""};
    case Token::Role::DeclaredParameter:
      return Heading{SymbolKind::Variable, "parameter entity", "%"};
    case Token::Role::DeclaredGeneral:
      return Heading{SymbolKind::Constant, "entity", "&"};
    case Token::Role::DeclaredNotation:
      return Heading{SymbolKind::Interface, "notation", ""};
    default:
      return std::nullopt;
  }
}

}  // namespace

Json find_definition(const Question& question) {
  return places_for(question, Places::Wanted::Definition);
}

Json find_references(const Question& question, bool with_declaration) {
  return places_for(question, with_declaration ? Places::Wanted::Both : Places::Wanted::Uses);
}

Json outline(const Buffer& buffer, FileKind kind, bool nests) {
  Json symbols = Json::array();
  for (const Token& token : tokens_of(buffer.text.view(), kind)) {
    const std::optional<Heading> heading = heading_for(token.role);
    if (!heading || token.name.empty()) continue;
    const Json range = buffer.text.range(token.markup_begin, token.markup_end);
    Json& symbol = symbols.emplace_back(Json{{"name", heading->sign + std::string(token.name)},
                                             {"kind", static_cast<int>(heading->kind)}});
    symbol.update(nests ? Json{{"detail", heading->detail},
                               {"range", range},
                               {"selectionRange", buffer.text.range(token.begin, token.end())}}
                        : Json{{"location", {{"uri", buffer.uri}, {"range", range}}}});
  }
  return symbols;
}

}  // namespace dtdcheck::core::lsp
