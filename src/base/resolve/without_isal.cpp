// In place of isal_inflater.cpp, for a build that lacks the library's headers.
#include "base/resolve/gzip.hpp"

namespace dtdcheck::core {

std::unique_ptr<Inflater> isal_inflater() { return nullptr; }

}  // namespace dtdcheck::core
