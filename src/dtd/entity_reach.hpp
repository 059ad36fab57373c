// Which parameter entities change which elements.
//
// It follows the references as they are written, since an empty entity leaves nothing to trace.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

using Entities = std::vector<const Entity*>;

/// The parameter entities that a declaration names as it is written, each once.
[[nodiscard]] Entities parameter_entities_in(const Dtd& dtd, Span written);

class EntityReach {
 public:
  /// How an entity bears on an element.
  enum class Way : std::uint8_t {
    Content,
    Attributes,
    Switch,  ///< It includes or ignores a section that has one of the element's declarations.
  };
  static constexpr std::array kWays{Way::Content, Way::Attributes, Way::Switch};

  explicit EntityReach(const Dtd& dtd);

  /// Those that the element's own declarations, or the sections around them, name.
  [[nodiscard]] const Entities& named_by(Symbol element, Way way) const {
    return named_[index_of(element)].at(index_of(way));
  }
  /// Those that these are made of, the nearest first, up to `most`. None of these is among them.
  [[nodiscard]] Entities parts_of(const Entities& entities, std::size_t most) const;
  /// Those whose text names it.
  [[nodiscard]] const Entities& users_of(const Entity& entity) const {
    return links_.at(&entity).users;
  }
  /// The declared elements that it bears on in this way, through up to `most` entities, in the
  /// order of their symbols.
  [[nodiscard]] Word elements_of(const Entity& entity, Way way, std::size_t most = npos) const;

 private:
  struct Links {
    Entities parts;
    Entities users;
    std::array<Word, kWays.size()> elements;
  };

  void link(Symbol element, Way way, const Entities& entities);
  [[nodiscard]] Entities follow(Entities start, Entities Links::*next, std::size_t most) const;

  std::map<const Entity*, Links> links_;
  std::vector<std::array<Entities, kWays.size()>> named_;  // By symbol.
};

}  // namespace dtdcheck::core
