#include <dtdcheck/dtdcheck.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::cout << dtdcheck::Dtd::load(argv[1]).lint().diagnostics.at(0).rule << ' '
            << dtdcheck::Validator().validate_file(argv[2]).diagnostics.back().rule << ' '
            << dtdcheck::analyse_model("((a, b) | (a, c))").equivalent.value_or("none") << '\n';
}
