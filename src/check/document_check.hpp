// A document's body against its DTD: choosing a reader, and what is kept when one gives up.
#pragma once

#include "convert/output.hpp"
#include "document/validate/dtd_automata.hpp"
#include "document/xinclude/includer.hpp"
#include "document/xml/classify.hpp"
#include "dtd/load/loader.hpp"

namespace dtdcheck::core {

enum class XmlReaderChoice : std::uint8_t { Auto, Libxml2 };

struct ReaderOptions {
  XmlReaderChoice choice = XmlReaderChoice::Auto;
  bool xinclude = false;
  // These two are for tests, which put the edges of windows everywhere on each instruction set.
  std::size_t window_step = Window::kDefaultStep;
  Classifier classifier = classifiers().front();
};

/// Which reader a document ended with, and why.
enum class ReaderUsed : std::uint8_t { NotRead, Scanner, Sgml, Requested, NoDtd, Error };

struct ReadStats {
  std::size_t bytes = 0;
  ReaderUsed reader_used = ReaderUsed::NotRead;
};

/// An SGML document is written out as it is read.
struct Conversion {
  Form form;
  Output& output;
  bool is_cut_short = false;  ///< Reading stopped before the document's end.
};

struct DocumentCheck {
  /// Adds to `found`. Throws ReadError.
  [[nodiscard]] Diagnostics run(Diagnostics found);

  const Loader& loader;
  const ReaderOptions& options;
  const Input& input;
  const DocumentType& type;
  std::deque<Source>& sources;  ///< The document is the first.
  IncludedFiles& included;
  AutomataCache& automata_cache;
  ReadStats& read_stats;
  Conversion* conversion = nullptr;
};

/// For a document whose type declares no elements.
[[nodiscard]] Diagnostic no_dtd(const DocumentType& type, const Source& document);

/// The files that its general entities may mean.
[[nodiscard]] std::vector<std::string> files_of_entities(const DocumentType& type);

/// The files that a document takes in: those that were read, and if reading ended early, those
/// that its entities name.
[[nodiscard]] std::vector<std::string> parts_of(const DocumentType& type,
                                                const std::deque<Source>& sources,
                                                const IncludedFiles& included, Verdict verdict);

}  // namespace dtdcheck::core
