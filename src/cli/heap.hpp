#pragma once

namespace dtdcheck::core {

/// Asks for the first megabytes of the heap in huge pages. Reading a modular DTD touches about
/// 1,700 small ones, and their faults would be a third of a short run. Only advice: it may do
/// nothing.
void prepare_heap();

}  // namespace dtdcheck::core
