// Loading a DTD, from its own file or through a document, in the syntax that it is written in.
#pragma once

#include <map>
#include <optional>

#include "dtd/entity/entity_files.hpp"
#include "dtd/load/document_type.hpp"
#include "dtd/load/dtd_cache.hpp"
#include "dtd/load/prolog.hpp"

namespace dtdcheck::core {

struct LoadOptions {
  ReadOptions read;
  std::optional<Syntax> syntax;
  std::optional<std::string> dtd;
  std::optional<std::string> sgml_declaration;
  /// Off, each document's DTD is compiled whole, and for it alone.
  bool shares_dtds = true;
  /// For DTDs that outlast the loader. Their files and these options must stay the same.
  std::shared_ptr<DtdCache> cache;
};

/// Whether an internal subset that only declares entities may stay apart from a shared DTD.
enum class Subsets : std::uint8_t { MayStayApart, Joined };

/// Safe to share between threads. Errors are in the results; only ReadError is thrown, for the
/// input itself.
class Loader {
 public:
  explicit Loader(LoadOptions options)
      : options_(std::move(options)),
        cache_(options_.cache ? options_.cache : std::make_shared<DtdCache>()) {}

  [[nodiscard]] FirstLook look_at(InputHead& start, Syntax presumed = Syntax::Xml) const;
  [[nodiscard]] std::shared_ptr<const Dtd> load_dtd(const Input& input) const;
  /// `presumed` is the syntax of one that shows no sign of either.
  [[nodiscard]] DocumentType load_document_type(const Input& input, Subsets subsets,
                                                Syntax presumed = Syntax::Xml) const;
  [[nodiscard]] DocumentType load_document_type_as(InputHead& head, Syntax syntax,
                                                   Subsets subsets) const;
  /// Tells which of the two the input is. A DTD on its own has no root. The result is one whole
  /// DTD.
  [[nodiscard]] DocumentType load_either(const Input& input) const;

  /// From the option, the start of `dtd`, or the catalogs; null if they give none. `store` keeps
  /// the file. Throws Abort.
  [[nodiscard]] std::shared_ptr<const Dialect> declared_dialect(
      const std::optional<Input>& dtd, const std::optional<std::string>& public_id,
      const std::string& beside, std::deque<Source>& store) const;

  [[nodiscard]] const LoadOptions& options() const { return options_; }
  [[nodiscard]] DtdCache& cache() const { return *cache_; }

 private:
  [[nodiscard]] std::shared_ptr<const Dtd> load_dtd_as(const Input& input, Syntax syntax) const;
  [[nodiscard]] bool starts_with_sgml_declaration(const Input& dtd) const;

  LoadOptions options_;
  std::shared_ptr<DtdCache> cache_;
  mutable std::mutex dialects_mutex_;
  mutable std::map<std::string, std::shared_ptr<const Dialect>> dialects_;
};

}  // namespace dtdcheck::core
