// What the parts of the DTD reader share while one DTD is being read.
#pragma once

#include <map>

#include "dtd/dtd.hpp"
#include "entity/entity_expander.hpp"
#include "entity/entity_files.hpp"
#include "grammar/grammar.hpp"

namespace dtdcheck::core {

/// The declaration that is being applied.
struct DeclarationSite {
  [[nodiscard]] Span operator()(grammar::Text part) const { return grammar::span_of(text, part); }

  Span text;     ///< With its parameter entities expanded.
  Span written;  ///< Without.
  DeclarationId id{};
  const Source* file = nullptr;     ///< The one being read when it began.
  bool is_external = false;         ///< Not written in the internal subset itself.
  bool in_internal_subset = false;  ///< Reached without reading an external entity.
  bool has_raw_line_ends = true;
};

// What larger things count as, in proportion to the memory or time that they take.
inline constexpr std::size_t kPartsOfDeclaration = 4;
inline constexpr std::size_t kPartsOfAttribute = 3;
inline constexpr std::size_t kPartsOfSyntaxError = 60;

class DtdBuilder {
 public:
  /// `document` is the file whose prolog holds the internal subset, if there is one.
  DtdBuilder(Dtd& target, const ReadOptions& settings, std::string document = {});

  Symbol intern(Span name);
  Element& element(Symbol symbol) { return dtd.elements[index_of(symbol)]; }
  /// Counts towards the limit on a DTD's size, in which a name in a model is one part.
  void grow(std::size_t parts, Span where) {
    enforce(options.limits, &Limits::dtd_size, size_ += parts, where);
  }

  /// The entity that a reference names; null, after reporting that, if there is none.
  const Entity* use_parameter_entity(std::string_view name, Span reference);
  /// Its text, for use as markup. Charges for the use. Throws Abort.
  Span open(const Entity& entity, std::size_t depth, Span reference);
  [[nodiscard]] ExternalRequest request_for(ExternalRequest::Role role, grammar::Text name,
                                            const grammar::ExternalIdText& id,
                                            const DeclarationSite& site) const;

  [[nodiscard]] const Dialect& dialect() const { return *dtd.dialect; }
  [[nodiscard]] const Naming& naming() const { return dtd.dialect->naming; }
  [[nodiscard]] Diagnostics& faults() const { return dtd.faults; }

  Dtd& dtd;
  const ReadOptions& options;
  EntityFiles files;
  EntityExpander general_entities;
  DeclarationId next_declaration{};
  Source collected;  ///< Where texts are put together, so that each is allocated once, at its size.
  std::vector<std::optional<DeclarationId>> last_model_with;  ///< By symbol.
  std::vector<Span> notation_uses;
  std::size_t general_entity_declarations = 0;
  /// What annex K's `<!ATTLIST #ALL ...>` declares.
  std::vector<Attribute> common_attributes;

 private:
  std::string document_;
  ExpansionMeter meter_;
  std::size_t size_ = 0;
  std::string scratch_;
};

void declare(DtdBuilder& builder, grammar::ElementDeclaration& declaration,
             const DeclarationSite& site);
void declare(DtdBuilder& builder, const grammar::AttlistDeclaration& declaration,
             const DeclarationSite& site);
void declare(DtdBuilder& builder, const grammar::EntityDeclaration& declaration,
             const DeclarationSite& site);
void declare(DtdBuilder& builder, const grammar::NotationDeclaration& declaration,
             const DeclarationSite& site);
void declare(DtdBuilder& builder, const grammar::ShortrefDeclaration& declaration,
             const DeclarationSite& site);
void declare(DtdBuilder& builder, const grammar::UsemapDeclaration& declaration,
             const DeclarationSite& site);

/// Records an entity whose declaration could not be read, so that its uses stay quiet.
void declare_broken_entity(DtdBuilder& builder, Span declaration);

[[nodiscard]] Diagnostic reference_in_internal_subset(Span reference);
[[nodiscard]] Diagnostic parameter_entity_cycle(const Entity& entity, Span reference);

// The checks that need every declaration.
void finish_attributes(DtdBuilder& builder);
void finish_maps(DtdBuilder& builder);
/// `shared` may also declare the notations.
void finish_notations(DtdBuilder& builder, const Dtd* shared);

}  // namespace dtdcheck::core
