#include <gmock/gmock.h>

#include "support/expect_sgml.hpp"

namespace dtdcheck::core {
namespace {

TEST(ParameterEntities, AParameterEntityThatIsAnInstructionStandsOnlyBetweenDeclarations) {
  const std::string entity = "<!ENTITY % p PI 'EMPTY'>";
  expect_sgml(entity + "%p;<!ELEMENT r - O EMPTY>", {{"<r>", "valid"}});
  expect_sgml(entity + "<!ELEMENT r - O %p;>", {{"<r>", "bad-entity-reference"}});
  expect_sgml(entity + "<!ENTITY e '%p;'>", {{"<r>", "bad-entity-reference"}});
}

}  // namespace
}  // namespace dtdcheck::core
