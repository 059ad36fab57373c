// Reads the subsets of one DTD. After a syntax error it goes on with the declaration as it is
// repaired, or else at the next one.
#pragma once

#include "dtd/subset/declaration_repair.hpp"
#include "dtd/subset/declarers.hpp"
#include "dtd/subset/entity_stack.hpp"

namespace dtdcheck::core {

/// Its functions throw Abort if a file is missing or a limit is passed.
class SubsetReader {
 public:
  /// `document` is the file whose prolog holds the internal subset, if there is one.
  SubsetReader(Dtd& dtd, const ReadOptions& options, bool allows_xml_1_1,
               std::string document = {});

  /// Returns the text from the closing `]`. If `text` is not whole, that may be empty.
  Span read_internal(Span text, bool is_whole);
  void read_external(const Input& input, Provenance provenance);
  /// The checks that need every declaration. `shared` is the DTD below a subset that stays apart.
  void finish(const Dtd* shared = nullptr);

  /// Whether what was read so far can change the rest of a DTD only by the names of its entities.
  [[nodiscard]] bool declares_only_entities() const;

 private:
  static constexpr std::size_t kBytesInPart = 256;  // Of text that a repair reads again.

  struct OpenSection {
    Span opener;
    const Inclusion* use;
    std::size_t depth;
    Span keywords;
    DeclarationId first;
  };

  /// Then it has made no mistakes.
  [[nodiscard]] bool is_sgml_read_as_xml() const {
    return builder_.dialect().is_xml() && builder_.dtd.starts_with_flags == true;
  }
  void read_all();
  [[nodiscard]] bool is_internal() const { return stack_->bottom().in_internal_subset; }
  [[nodiscard]] bool ends_internal_subset() const;
  void close_frame();
  Result<> read_next();
  void skip_to_next_declaration();
  /// Whether an SGML declaration or a DOCTYPE may come now, as it would in a prolog.
  [[nodiscard]] bool may_be_wrapped() const;
  Result<> pass_sgml_declaration();
  Result<> pass_doctype();
  Result<> read_misc();
  Result<> pass_spaced_comment();
  Result<> open_section();
  Result<> close_section(std::size_t length);
  Result<> read_declaration();
  Result<> declare(grammar::Declaration& declaration, const DeclarationSite& site);
  void declare_broken(const DeclarationSite& site);
  [[nodiscard]] std::optional<Diagnostic> error_in(Span declaration) const;
  [[nodiscard]] bool parses(Span declaration) const;
  /// For the declaration that should start `rest`. `stop` is where reading it failed.
  std::vector<DeclarationSlip> slips_at(Span rest, Span stop);
  [[nodiscard]] bool may_reread(Span rest) const;
  /// If the declaration that starts `rest` goes on beyond where it seemed to end.
  std::optional<Rereading> find_true_extent(Span rest);
  /// If the text that is next belongs to the ATTLIST before it, reports that, and passes over it.
  bool pass_stranded_attributes();
  /// Reports the mistake at the start of `rest`, and reads the declaration as it is without that.
  Result<> read_as_meant(Span rest, Rereading rereading);
  /// If it can be repaired, reports its errors, and parses it as it is then.
  void repair(Result<grammar::Declaration>& parsed, const EntityStack::Frame& first, Doubts doubts);
  void note_syntax_of_broken_declaration();
  void resume_after_error(const EntityStack::Frame& first);

  DtdBuilder builder_;
  std::string document_;
  EntityFiles files_;
  ParameterEntities parameter_entities_;
  EntityExpander values_;  // For attribute values.
  ElementDeclarer elements_{builder_};
  NotationDeclarer notations_{builder_};
  AttributeDeclarer attributes_{builder_, notations_, values_};
  EntityDeclarer entities_;
  MapDeclarer maps_{builder_};
  DeclarationSlipFinder slips_{builder_.dtd};
  grammar::Context context_;
  std::optional<EntityStack> stack_;
  Span current_;
  std::vector<OpenSection> sections_;
  std::uint32_t declarations_ = 0;
  std::size_t harmless_ = 0;  // Entities and ignored sections, among the declarations.
  std::size_t rewinds_ = 0;
  std::size_t errors_before_declaration_ = 0;  // The last one.
  bool is_whole_ = true;
  bool is_wrapped_ = false;
};

/// Runs `read`, and leaves in `dtd` all that it found, and why it gave up if it did.
void gather_diagnostics(Dtd& dtd, const std::function<void()>& read);

}  // namespace dtdcheck::core
