// Reading a DTD, a module or an external entity into memory.
#pragma once

#include <deque>

#include "dtd/dialect.hpp"
#include "resolve/input.hpp"
#include "resolve/resolver.hpp"
#include "text/limits.hpp"

namespace dtdcheck::core {

struct ReadOptions {
  const Resolver* resolver = nullptr;
  Limits limits;
  std::string encoding;  ///< For files that do not state theirs. May be empty.
  std::size_t max_errors = 0;
};

class EntityFiles {
 public:
  /// `store` keeps the files.
  EntityFiles(const ReadOptions& options, const Dialect& dialect, std::deque<Source>& store)
      : options_(&options), dialect_(&dialect), store_(&store) {}

  /// The text after any text declaration. Throws Stop.
  Span read(const ExternalRequest& request);
  /// `named_at` is where the file is named, if it is.
  Span read(const Input& input, Provenance provenance, std::optional<Span> named_at);

  bool allows_xml_1_1 = true;

 private:
  [[nodiscard]] Span check_xml_text(const Source& file) const;

  const ReadOptions* options_;
  const Dialect* dialect_;
  std::deque<Source>* store_;
};

[[nodiscard]] Input input_for(const Files& files, const std::string& path);
[[nodiscard]] Stop unreadable(const std::string& path, const ReadError& error,
                              std::optional<Span> named_at = {});

}  // namespace dtdcheck::core
