// What each kind of declaration adds to a DTD. finish() makes the checks that need them all.
#pragma once

#include "dtd/dtd.hpp"
#include "dtd/entity/entity_expander.hpp"
#include "dtd/subset/dtd_builder.hpp"
#include "dtd/subset/parameter_entities.hpp"
#include "grammar/grammar.hpp"

namespace dtdcheck::core {

/// Where a declaration stands.
struct DeclarationSite {
  [[nodiscard]] Span operator()(grammar::Text part) const { return grammar::span_of(text, part); }

  Span text;     ///< With its parameter entities expanded.
  Span written;  ///< Without.
  DeclarationId id{};
  const Source* file = nullptr;     ///< The one being read when it began.
  std::string_view base;            ///< That file's path.
  bool is_external = false;         ///< Not written in the internal subset itself.
  bool in_internal_subset = false;  ///< Reached without reading an external entity.
  bool has_raw_line_ends = true;
};

[[nodiscard]] ExternalRequest request_for(ExternalRequest::Role role, Syntax syntax,
                                          grammar::Text name, const grammar::ExternalIdText& id,
                                          const DeclarationSite& site);

class ElementDeclarer {
 public:
  explicit ElementDeclarer(DtdBuilder& builder) : builder_(builder) {}
  Result<> declare(grammar::ElementDeclaration& declaration, const DeclarationSite& site);

  /// An element whose declaration could not be read may hold anything, so that its uses stay quiet.
  /// One whose ATTLIST could not be read may have any attribute.
  void declare_broken(Span name, bool is_attlist, const DeclarationSite& site);

 private:
  DtdBuilder& builder_;
  std::vector<std::optional<DeclarationId>> last_model_with_;  // By symbol.
};

class NotationDeclarer {
 public:
  explicit NotationDeclarer(DtdBuilder& builder) : builder_(builder) {}
  Result<> declare(const grammar::NotationDeclaration& declaration, const DeclarationSite& site);
  void note_use(Span name) { uses_.push_back(name); }
  /// `shared` may also declare them.
  void finish(const Dtd* shared) const;

 private:
  DtdBuilder& builder_;
  std::vector<Span> uses_;
};

class AttributeDeclarer {
 public:
  AttributeDeclarer(DtdBuilder& builder, NotationDeclarer& notations, EntityExpander& values)
      : builder_(builder), notations_(notations), values_(values) {}
  Result<> declare(const grammar::AttlistDeclaration& declaration, const DeclarationSite& site);
  void finish();

 private:
  Result<> read_attribute(const grammar::AttributeText& text, const DeclarationSite& site,
                          Attribute& attribute);

  DtdBuilder& builder_;
  NotationDeclarer& notations_;
  EntityExpander& values_;
  std::vector<Attribute> common_;  // What annex K's <!ATTLIST #ALL ...> declares.
};

class EntityDeclarer {
 public:
  EntityDeclarer(DtdBuilder& builder, NotationDeclarer& notations, ParameterEntities& entities,
                 EntityExpander& values, const DeclarationSet& passed_over)
      : builder_(builder),
        notations_(notations),
        entities_(entities),
        values_(values),
        passed_over_(passed_over) {}
  Result<> declare(const grammar::EntityDeclaration& declaration, const DeclarationSite& site);
  /// For `--include NAME`.
  void declare_included(const std::string& name);
  /// Records an entity whose declaration could not be read, so that its uses stay quiet.
  void declare_broken(Span name, bool is_parameter);

 private:
  DtdBuilder& builder_;
  NotationDeclarer& notations_;
  ParameterEntities& entities_;
  EntityExpander& values_;
  const DeclarationSet& passed_over_;
};

class MapDeclarer {
 public:
  explicit MapDeclarer(DtdBuilder& builder) : builder_(builder) {}
  Result<> declare(const grammar::ShortrefDeclaration& declaration, const DeclarationSite& site);
  Result<> declare(const grammar::UsemapDeclaration& declaration, const DeclarationSite& site);
  void finish() const;

 private:
  DtdBuilder& builder_;
};

/// `<!-- dtdcheck: ignore RULE, RULE -->` turns rules off for the next declaration. `comment` is
/// any comment, after its `<!--`.
void read_ignore_comment(Span comment, DeclarationId next, Dtd& dtd);

}  // namespace dtdcheck::core
