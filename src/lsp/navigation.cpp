// Definitions, references and renaming. In a DTD, uses come from the DTD as it was read, so a name
// that an entity brings into a model is found where it is written.
#include <algorithm>

#include "lsp/subject.hpp"
#include "lsp/transport.hpp"
#include "resolve/identifier.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core::lsp {
namespace {

class Places {
 public:
  enum class Wanted : std::uint8_t { Definition, Uses, Both, EverySpelling };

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
      const bool is_named = token.role == Token::Role::AttlistElement ||
                            (wanted_ == Wanted::EverySpelling && !token.element.empty() &&
                             (token.role == Token::Role::ElementInModel ||
                              token.role == Token::Role::DeclaredElement));
      return is_named && question_.element(token.name) == element;
    });
    add_document_tokens([&](const Token& token) {
      const bool is_tag = token.role == Token::Role::StartTag ||
                          (token.role == Token::Role::EndTag && wanted_ == Wanted::EverySpelling);
      return is_tag && question_.element(token.name) == element;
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
  std::optional<std::string> installed;  ///< A file among them that is not the user's.

 private:
  using Filter = std::function<bool(const Token&)>;

  void add(Json location) {
    if (seen_.insert(dump(location)).second) found.push_back(std::move(location));
  }
  void add(Span span) {
    if (const Source& file = *trace(span).written.source; file.provenance == Provenance::Installed)
      installed = file.path;
    add(question_.location_of(span));
  }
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
      if (other.binding == &entity && wanted_ >= Wanted::Both) add(other.lost.span);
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

std::optional<std::string> file_named_by(const Question& question, const Token& token) {
  if (token.role == Token::Role::Identifier && equal_ignoring_case(token.element, "DOCTYPE"))
    return question.type.external ? std::optional(question.type.external->path) : std::nullopt;
  if (token.role == Token::Role::Identifier) {
    const bool is_parameter = question.text->view()
                                  .substr(token.markup_begin, token.begin - token.markup_begin)
                                  .find('%') != npos;
    const Entity* entity = is_parameter ? question.dtd().find_parameter_entity(token.attribute)
                                        : question.type.entities().find(token.attribute);
    try {
      if (entity != nullptr && entity->external)
        return question.check.checker.resolver().resolve(*entity->external).path;
    } catch (const Abort&) {
      return std::nullopt;
    }
  }
  const std::string_view attribute = local_part(token.attribute);
  if (token.role != Token::Role::Value || (attribute != "href" && attribute != "conref" &&
                                           attribute != "fileref" && attribute != "src"))
    return std::nullopt;
  const ConfinedFiles& files = question.check.checker.files();
  for (const std::string& path :
       local_candidates(std::string(token.name.substr(0, token.name.find('#'))), question.path)) {
    if (!files.refusal(path, NamedBy::Input) && files.exists(path)) return path;
  }
  return std::nullopt;
}

bool is_taken(const Question& question, const Meaning& meaning, const std::string& name) {
  if (std::holds_alternative<const Element*>(meaning)) return question.element(name) != nullptr;
  if (std::holds_alternative<ParameterEntity>(meaning))
    return question.dtd().find_parameter_entity(name) != nullptr;
  if (std::holds_alternative<GeneralEntity>(meaning))
    return question.type.entities().find(name) != nullptr;
  std::string scratch;
  Places places(question, Places::Wanted::Definition);
  places(Id{std::string(question.dtd().dialect->naming.key(name, scratch))});
  return !places.found.empty();
}

/// An attribute's declaration may serve many elements, so it is not renamed.
std::optional<Subject> renamable(const Question& question) {
  std::optional<Subject> subject = subject_of(question);
  return subject && !std::holds_alternative<const Attribute*>(subject->meaning) ? std::move(subject)
                                                                                : std::nullopt;
}

}  // namespace

Json prepare_rename(const Question& question) {
  const std::optional<Subject> subject = renamable(question);
  return subject ? question.text->range(subject->token.begin, subject->token.end()) : Json();
}

Json rename(const Question& question, const std::string& name) {
  const auto require = [](bool condition, const std::string& why) {
    if (!condition) throw Refusal(ErrorCode::RequestFailed, why);
  };
  const std::optional<Subject> subject = renamable(question);
  if (!subject)
    throw Refusal(ErrorCode::RequestFailed, "only an ID, an entity or an element can be renamed");
  require(question.dtd().dialect->naming.is_name(name), quote(name) + " is not a name");
  require(name == subject->token.name || !is_taken(question, subject->meaning, name),
          quote(name) + " is already in use");
  Places places(question, Places::Wanted::EverySpelling);
  std::visit(places, subject->meaning);
  require(!places.installed, "it is also in " + places.installed.value_or("") +
                                 ", which is installed with the system");
  Json changes = Json::object();
  for (const Json& place : places.found) {
    const std::shared_ptr<const Text> text = question.buffers.text_of(
        question.check.files.canonical(path_of_uri(place["uri"].get<std::string>()).value_or("")));
    const std::size_t begin = text->offset_at(place["range"]["start"]);
    require(equal_ignoring_case(
                text->view().substr(begin, text->offset_at(place["range"]["end"]) - begin),
                subject->token.name),
            "in one place its name is put together from entities");
    changes[place["uri"].get<std::string>()].push_back(
        {{"range", place["range"]}, {"newText", name}});
  }
  return {{"changes", std::move(changes)}};
}

Json find_definition(const Question& question) {
  const std::optional<Token> token =
      token_at(question.text->view(), question.kind, question.offset);
  if (const std::optional<std::string> file =
          token ? file_named_by(question, *token) : std::nullopt)
    return Json::array({{{"uri", question.buffers.uri_of(question.check.files.canonical(*file))},
                         {"range", Text().range(0, 0)}}});
  return places_for(question, Places::Wanted::Definition);
}

Json find_references(const Question& question, bool with_declaration) {
  return places_for(question, with_declaration ? Places::Wanted::Both : Places::Wanted::Uses);
}

}  // namespace dtdcheck::core::lsp
