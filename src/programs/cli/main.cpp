#include "programs/cli/commands.hpp"

int main(int argc, char** argv) {
  return static_cast<int>(dtdcheck::core::run_program(argc, argv));
}
