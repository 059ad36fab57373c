// Using parameter entities, between declarations, inside them and in literals.
#pragma once

#include "dtd/entity/entity_files.hpp"
#include "syntax/reference.hpp"

namespace dtdcheck::core {

class ParameterEntities {
 public:
  struct Use {
    const Entity* entity = nullptr;  ///< Null, after that is reported, if it is not declared.
    const Inclusion* inclusion = nullptr;
  };
  /// Where a reference stands.
  struct Setting {
    const Inclusion* outer = nullptr;
    std::span<const Entity* const> open;  ///< The entities that are being read.
    bool between_declarations = false;
    bool in_internal_subset = false;
  };

  ParameterEntities(Dtd& dtd, const Limits& limits, EntityFiles files)
      : dtd_(dtd), files_(std::move(files)), meter_(limits) {}

  /// Throws Abort at a limit, or a file that cannot be read.
  Result<Use> use(std::string_view name, Span reference, const Setting& setting);
  [[nodiscard]] bool is_declared(std::string_view name) const {
    return dtd_.find_parameter_entity(name) != nullptr;
  }
  void report(Diagnostic error) { dtd_.diagnostics.add(std::move(error)); }

 private:
  const Entity* look_up(std::string_view name, Span reference);

  Dtd& dtd_;
  EntityFiles files_;
  ExpansionMeter meter_;
  std::string scratch_;
};

}  // namespace dtdcheck::core
