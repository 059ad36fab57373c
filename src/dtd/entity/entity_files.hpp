// Reading a DTD, a module or an external entity into memory.
#pragma once

#include <deque>
#include <map>

#include "base/resolve/input.hpp"
#include "base/resolve/resolver.hpp"
#include "base/text/limits.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// Parameter entity declarations, each as its file's path and its name.
using DeclarationSet = std::set<std::pair<std::string, std::string>>;

/// Is told what a reader takes for markup, with the DTD and the path of the document that has it.
using OnMarkup = std::function<void(std::string_view, Span, const Dtd&, const std::string&)>;

struct ReadOptions {
  /// A DTD's errors are never folded or passed over, but may have more advice than usual.
  [[nodiscard]] Diagnostics for_declarations() const {
    return Diagnostics(
        max_errors,
        {.advised = {0, std::max(CollectOptions().advised.end(), collecting.advised.end())}});
  }

  const Resolver* resolver = nullptr;
  Limits limits;
  std::string encoding;  ///< For files that do not state theirs. May be empty.
  std::size_t max_errors = 0;
  std::vector<std::string> included;  ///< Parameter entities that are declared first, as INCLUDE.
  DeclarationSet passed_over;         ///< To see a DTD without some of its overrides.
  CollectOptions collecting;          ///< For a document's body.
  bool finds_xpaths = false;
  bool stops_at_probe = false;  ///< See kProbeName.
  OnMarkup on_markup{};         ///< The scanner does not call it.
};

class EntityFiles {
 public:
  /// The reader of content checks its characters itself.
  enum class Holds : std::uint8_t { Declarations, Content };

  /// `store` keeps the files, and `diagnostics` gets those that reading goes on after.
  EntityFiles(const ReadOptions& options, const Dialect& dialect, std::deque<Source>& store,
              Diagnostics& diagnostics, bool allows_xml_1_1)
      : options_(&options),
        dialect_(&dialect),
        store_(&store),
        diagnostics_(&diagnostics),
        allows_xml_1_1_(allows_xml_1_1) {}

  /// An external entity's file is read the first time. Throws Abort if it cannot be.
  Result<Span> text_of(const Entity& entity);
  /// Frees a long file's text after its first use, as a book's chapters have no second. Its spans
  /// can still be located.
  void release(const Entity& entity);
  /// Whether text_of() would read a file for the first time.
  [[nodiscard]] bool is_unread(const Entity& entity) const {
    return entity.external && !texts_.contains(&entity) && !released_.contains(&entity);
  }
  /// The text after any text declaration. `named_at` is where the file is named, if it is.
  Result<Span> read(const Input& input, Provenance provenance, std::optional<Span> named_at = {},
                    Holds holds = Holds::Declarations);

 private:
  [[nodiscard]] Result<Span> check_xml_text(const Source& file, Holds holds) const;

  const ReadOptions* options_;
  const Dialect* dialect_;
  std::deque<Source>* store_;
  Diagnostics* diagnostics_;
  bool allows_xml_1_1_;
  struct Text {
    Span span;
    Source* file;
    Input input;
  };
  std::map<const Entity*, Text> texts_;
  std::set<const Entity*> released_;
};

[[nodiscard]] Diagnostic unreadable(const std::string& path, const ReadError& error,
                                    std::optional<Span> named_at = {});

}  // namespace dtdcheck::core
