// A layer is a file that overrides the parameter entities of other files. Those files have users
// that lack the layer, and an edit to them must be right for these too.
#pragma once

#include <set>
#include <vector>

#include "dtd/authorship.hpp"
#include "dtd/entity/entity_files.hpp"

namespace dtdcheck::core {

struct Layer {
  const Source* file = nullptr;
  std::vector<const Entity*> overrides;
};

class Layers {
 public:
  explicit Layers(const Dtd& dtd);

  /// Those that a user of one of these files may lack, in the order in which they are read.
  [[nodiscard]] std::vector<const Layer*> over(const std::set<const Source*>& files) const;

 private:
  std::vector<Layer> layers_;
  Authorship authorship_;
};

/// Ways in which others may see a file: without the first of its layers, the first two, and so on.
[[nodiscard]] std::vector<std::span<const Layer* const>> layer_prefixes(
    const std::vector<const Layer*>& layers);
[[nodiscard]] DeclarationSet declarations_of(std::span<const Layer* const> layers);
/// The override that most likely makes this element's model ambiguous; null if it uses none.
[[nodiscard]] const Entity* override_behind(const Element& element,
                                            std::span<const Layer* const> layers);
/// An override that reaches the element's model through one of these references; or null.
[[nodiscard]] const Entity* override_within(const Element& element,
                                            std::span<const std::string> references,
                                            std::span<const Layer* const> layers);

}  // namespace dtdcheck::core
