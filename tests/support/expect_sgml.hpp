// Tables of SGML documents and their errors.
#pragma once

#include <gtest/gtest.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {

/// Each case is also read through windows of a few bytes.
inline void expect_sgml(const std::string& declarations, Cases cases,
                        const std::string& prolog = "") {
  for (const auto& [body, expected] : cases) {
    for (const std::size_t step : {Window::kDefaultStep, std::size_t{3}}) {
      Sandbox sandbox;
      sandbox.add("part.sgm", "<p>outside").options.reader.window_step = step;
      EXPECT_EQ(errors_of(sandbox.validate(prolog + "<!DOCTYPE r [" + declarations + "]>\n" + body,
                                           "doc.sgml")),
                expected)
          << body;
    }
  }
}

}  // namespace dtdcheck::core
