// Comparing one element's attributes in two DTDs.
#pragma once

#include <map>

#include "dtd/diff/diff.hpp"

namespace dtdcheck::core {

class AttributeComparer {
 public:
  AttributeComparer(const Dtd& old_dtd, const Dtd& new_dtd);

  void compare(const Element& old, const Element& now, Comparison& result);

 private:
  void compare_types(const Attribute& old, const Attribute& now, const Element& owner,
                     Comparison& result) const;
  void compare_defaults(const Attribute& old, const Attribute& now, const Element& owner,
                        Comparison& result);
  void compare_lone_values(const Element& old, const Element& now, Comparison& result) const;
  [[nodiscard]] bool keeps_every_value(const Attribute& old, const Attribute& now) const;

  const Dtd& old_;
  const Dtd& new_;
  bool has_id_references_ = false;
  /// The elements of one ATTLIST share a #CURRENT value. From each old definition to its new one.
  std::map<const char*, const char*> current_definitions_;
};

}  // namespace dtdcheck::core
