// The repair of one element, from its plan to what is said of it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/text/report.hpp"
#include "model/repair.hpp"
#include "repair/models/layers.hpp"
#include "repair/models/respell.hpp"

namespace dtdcheck::core {

struct Objection {
  std::string effect;                ///< What the edit would do, such as "break the DTD".
  const Entity* override = nullptr;  ///< If it does that only without this override.
  bool spares_its_file = false;      ///< The file is not the user's to change.
};

struct Proposal {
  [[nodiscard]] const std::optional<Particle>& rewrite() const {
    return is_wider ? repair.wider : repair.equivalent;
  }

  const Element* element = nullptr;
  ModelRepair repair;
  bool is_wider = false;
  std::vector<Respelling> edits;     ///< Each place once. None if there is no rewrite.
  std::vector<const Layer*> layers;  ///< Over the files of the edits.
  std::optional<Objection> objection;
};

/// What the repair means, such as "accepts exactly the same content".
[[nodiscard]] std::string describe_effect(const Dtd& dtd, const Proposal& proposal);
/// For each, the conflict, why it stays, and what to do.
[[nodiscard]] std::vector<Finding> describe_refusals(const Dtd& dtd,
                                                     const std::vector<const Proposal*>& proposals,
                                                     const std::string& input);

}  // namespace dtdcheck::core
