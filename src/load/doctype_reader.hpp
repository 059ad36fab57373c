// From a document's DOCTYPE to its DTD, sharing as much as possible with other documents.
//
// The internal subset is always read, since it is short and only that finds its end. If it declares
// nothing but general entities, it stays a small layer over the shared external DTD. Otherwise it
// can change that DTD, and the two are compiled together, once for each distinct prolog.
#pragma once

#include <functional>

#include "load/loader.hpp"
#include "subset/dtd_builder.hpp"

namespace dtdcheck::core {

class DoctypeReader {
 public:
  DoctypeReader(const Loader& loader, const Input& input, Syntax syntax, Subsets subsets)
      : loader_(loader),
        options_(loader.options()),
        input_(input),
        syntax_(syntax),
        subsets_(subsets) {}

  /// Works on the first `size` bytes of the document. Throws NeedMoreText if they are too few.
  DocumentType read(std::size_t size);

 private:
  const Source& read_head(std::size_t size);
  void read_doctype(const Source& head);
  void choose_dialect(const Prolog& prolog, const Source& head);
  /// Returns where the DOCTYPE ends.
  std::size_t read_internal_subset(DtdBuilder& build, Span text) const;
  void require_entities_of_defaults() const;
  [[nodiscard]] std::optional<FoundFile> find_external_subset(const DtdBuilder& build,
                                                              const Prolog& prolog,
                                                              const Source& head) const;
  void read_external_subset(DtdBuilder& build, const FoundFile& file) const;
  void join_external_subset(DtdBuilder& build, const FoundFile& file, Span prolog);

  const Loader& loader_;
  const LoadOptions& options_;
  const Input& input_;
  Syntax syntax_;
  Subsets subsets_;
  bool is_whole_ = false;
  std::shared_ptr<Dtd> own_;
  std::string dialect_key_;
  DocumentType type_;
};

/// Runs `read`, and leaves in `dtd` all that it found or threw, located.
void gather_faults(Dtd& dtd, const std::function<void()>& read);
/// The checks that need every declaration. `shared` is the DTD below a layer of entities.
void finish_build(DtdBuilder& build, const Dtd* shared);

}  // namespace dtdcheck::core
