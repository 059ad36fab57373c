// The syntax tree against libxml2, and its repairs by making them.
#include "fuzz/fuzz.hpp"
#include "support/repairs.hpp"

void dtdcheck::core::fuzz_syntax(const std::string& input) { abort_on(error_in_repairs(input)); }
