#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "support/sandbox.hpp"

namespace dtdcheck::core {

void fuzz_dtd(const std::string& input);
void fuzz_sgml(const std::string& input);
void fuzz_catalog(const std::string& input);
void fuzz_scanner(const std::string& input);
void fuzz_rewrite(const std::string& input);
void fuzz_xinclude(const std::string& input);
void fuzz_concatenated(const std::string& input);
void fuzz_lsp(const std::string& input);
void fuzz_syntax(const std::string& input);

inline void abort_on(const std::string& mistake) {
  if (mistake.empty()) return;
  std::ignore = std::fputs(mistake.c_str(), stderr);
  std::abort();
}

/// Low limits keep each run short, and get reached. The input can include itself as `main.dtd`.
inline Sandbox fuzz_sandbox() {
  Sandbox sandbox;
  Limits& limits = sandbox.options.load.read.limits;
  limits.entity_expansion = 20'000;
  limits.states = 100;
  sandbox.add("part.ent", "<?xml encoding='UTF-8'?>text").add("part.mod", "<!ELEMENT b (#PCDATA)>");
  return sandbox;
}

/// A report has an error exactly when it is not valid, and can be printed.
inline void require_coherent(const Report& report) {
  const bool has_error =
      std::ranges::count(report.diagnostics, Severity::Error, &Finding::severity) > 0;
  const std::string text = text_of(report);
  if (has_error == (report.verdict == Verdict::Valid) || text.find('\x1B') != npos)
    abort_on("incoherent: " + text);
}

}  // namespace dtdcheck::core
