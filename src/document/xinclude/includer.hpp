// Finding and reading what includes name, for one pass over one document.
#pragma once

#include "document/xinclude/recording.hpp"
#include "dtd/load/loader.hpp"

namespace dtdcheck::core {

/// It must outlive the diagnostics that point into it.
struct IncludedFile {
  Input input;
  std::string identity;
  DocumentType type;
  std::deque<Source> sources;  ///< The file is the first.
  bool keeps_dtd = false;  ///< Spans may point into it. Otherwise it goes once the file is read.
};

/// By path.
using IncludedFiles = std::map<std::string, IncludedFile>;

class Includer {
 public:
  /// Reads one file's body, and returns its length. Throws Abort if it is not well-formed.
  using Read = std::function<std::size_t(Body&, IncludingSink&)>;

  Includer(const Loader& loader, const Input& document, IncludedFiles& files, Read read);

  /// Sends what it names to the sink's target. Fails if a fallback may stand in, and otherwise
  /// throws Abort.
  Result<> include(const Include& include, IncludingSink& sink);
  /// Of the files that were read.
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  struct Open {
    std::string identity;
    std::string pointer;
    Input input;
  };

  [[nodiscard]] Result<FoundFile> find(const Include& include, const Body& body) const;
  Result<> include_text(const Include& include, const Input& input, IncludingSink& sink);
  Result<> include_xml(const Include& include, const Input& input, Provenance provenance,
                       IncludingSink& sink);
  IncludedFile& load(const Input& input, Provenance provenance);
  void enter(const IncludedFile& file, const std::string& pointer, const Include& include,
             const Body& body);
  /// `includer` is null for the file as it is written.
  void read(IncludedFile& file, const Include& include, Body& outer, Target& target,
            Includer* includer);
  void charge(const std::string& identity, std::size_t bytes, const Include& include, Body& body);

  const Loader& loader_;
  const Resolver& resolver_;
  IncludedFiles& files_;
  Read read_;
  std::vector<Open> open_;
  std::set<std::string> seen_;
  std::map<std::pair<std::string, bool>, std::unique_ptr<Recording>>
      recordings_;  // By identity, and whether as written.
  std::size_t bytes_ = 0;
};

}  // namespace dtdcheck::core
