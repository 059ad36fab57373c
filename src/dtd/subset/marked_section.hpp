// Conditional sections (XML 1.0, 3.4) and marked sections (ISO 8879, 10.4).
#pragma once

#include "dtd/subset/dtd_builder.hpp"
#include "dtd/subset/entity_stack.hpp"

namespace dtdcheck::core {

/// The stack is at `<![`. Returns true inside an included section, and false after an ignored one.
Result<bool> enter_marked_section(DtdBuilder& builder, EntityStack& stack);

}  // namespace dtdcheck::core
