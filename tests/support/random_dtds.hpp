// Small random DTDs, changes to them, and documents that are often valid against them.
#pragma once

#include <string>
#include <vector>

#include "base/text/naming.hpp"
#include "support/models.hpp"

namespace dtdcheck::core {

class RandomDtd {
 public:
  RandomDtd(Dice dice, Syntax syntax);

  /// With one part drawn again, or made a little wider.
  [[nodiscard]] RandomDtd changed() const;
  [[nodiscard]] std::string text() const;
  /// Its root is <a>. In SGML, it leaves out tags and names at random.
  [[nodiscard]] std::string body() const { return element(0, 0); }

 private:
  struct Declared {
    std::string flags;
    std::string keyword;  // If it has no model.
    Particle model;
    std::string exceptions;
    std::vector<std::string> attributes;
  };

  template <class List>
  [[nodiscard]] std::string pick(const List& list) const {
    return list.at(dice_(list.size()));
  }
  [[nodiscard]] Particle any_name() const;
  void draw_content(Declared& declared) const;
  void draw_markup(Declared& declared) const;
  void widen(Particle& part) const;
  [[nodiscard]] std::string attribute() const;
  [[nodiscard]] std::string content(const Particle& part, std::size_t depth) const;
  [[nodiscard]] std::string element(std::size_t number, std::size_t depth) const;

  Dice dice_;
  bool is_sgml_;
  std::vector<Declared> elements_;
  std::string entity_;
};

}  // namespace dtdcheck::core
