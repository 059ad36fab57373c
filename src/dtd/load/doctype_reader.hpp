// From a document's DOCTYPE to its DTD, sharing as much as possible with other documents.
//
// The internal subset is always read, since it is short and only that finds its end. If it declares
// nothing but entities that the external DTD does not use, it stays a small layer over the shared
// external DTD. Otherwise it can change that DTD, and the two are compiled together, once for each
// distinct prolog.
#pragma once

#include "dtd/load/loader.hpp"
#include "dtd/subset/subset_reader.hpp"

namespace dtdcheck::core {

class DoctypeReader {
 public:
  DoctypeReader(const Loader& loader, InputHead& head, Syntax syntax, Subsets subsets)
      : loader_(loader),
        options_(loader.options()),
        head_(head),
        input_(head.input()),
        syntax_(syntax),
        subsets_(subsets) {}

  /// Works on the first `size` bytes of the document. Nothing if they are too few.
  std::optional<DocumentType> read(std::size_t size);

 private:
  const Source& read_head(std::size_t size);
  /// False if the head is too short.
  bool read_doctype(const Source& head);
  void choose_dialect(const Prolog& prolog, const Source& head);
  /// Returns where the DOCTYPE ends, if the head reaches that.
  std::optional<std::size_t> read_internal_subset(SubsetReader& reader, Span text) const;
  void require_entities_of_defaults() const;
  [[nodiscard]] std::optional<FoundFile> find_external_subset(const Prolog& prolog,
                                                              const Source& head) const;
  void join_external_subset(SubsetReader& reader, const FoundFile& file, Span prolog);

  const Loader& loader_;
  const LoadOptions& options_;
  InputHead& head_;
  const Input& input_;
  Syntax syntax_;
  Subsets subsets_;
  bool is_whole_ = false;
  std::shared_ptr<Dtd> own_;
  std::string dialect_key_;
  DocumentType type_;
};

}  // namespace dtdcheck::core
