// Ten times the names should cost about ten times the time.
#include <benchmark/benchmark.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

enum class Shape : std::uint8_t { RepeatedChoice, OptionalSequence, AllGroup, Declarations };

std::string dtd_of(Shape shape, std::size_t size) {
  if (shape == Shape::AllGroup)
    return "<!ELEMENT r - - (" + numbered("e{0}", size, "&") + ")>" +
           numbered("<!ELEMENT e{0} - O EMPTY>\n", size);
  const std::string elements = numbered("<!ELEMENT e{0} EMPTY>\n", size);
  if (shape == Shape::RepeatedChoice)
    return "<!ELEMENT r (" + numbered("e{0}", size, "|") + ")*>" + elements;
  if (shape == Shape::OptionalSequence)
    return "<!ELEMENT r (" + numbered("e{0}?", size, ",") + ")>" + elements;
  return "<!ELEMENT r ANY>" +
         numbered("<!ELEMENT e{0} (e0?, r*)><!ATTLIST e{0} x CDATA #IMPLIED>\n", size);
}

/// Otherwise a small case would reuse warm memory that a large one has to ask for, as a real run
/// does.
void return_free_memory(benchmark::State& state) {
  state.PauseTiming();
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  state.ResumeTiming();
}

void lint_growth(benchmark::State& state, Shape shape) {
  const std::string dtd = dtd_of(shape, static_cast<std::size_t>(state.range(0)));
  while (state.KeepRunning()) {
    return_free_memory(state);
    if (Sandbox().lint(dtd).verdict != Verdict::Valid) state.SkipWithError("not valid");
  }
}

void validate_growth(benchmark::State& state, Shape shape) {
  const auto size = static_cast<std::size_t>(state.range(0));
  Sandbox sandbox;
  sandbox.add("r.dtd", dtd_of(shape, size));
  const std::string document = "<!DOCTYPE r SYSTEM 'r.dtd'><r>" +
                               numbered(shape == Shape::AllGroup ? "<e{0}>" : "<e{0}/>", size) +
                               "</r>";
  while (state.KeepRunning()) {
    return_free_memory(state);
    if (sandbox.validate(document).verdict != Verdict::Valid) state.SkipWithError("not valid");
  }
}

void at_both_sizes(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(lint_growth, choice, Shape::RepeatedChoice)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(lint_growth, optional, Shape::OptionalSequence)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(lint_growth, all, Shape::AllGroup)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(lint_growth, declarations, Shape::Declarations)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(validate_growth, choice, Shape::RepeatedChoice)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(validate_growth, optional, Shape::OptionalSequence)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(validate_growth, all, Shape::AllGroup)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(validate_growth, declarations, Shape::Declarations)->Apply(at_both_sizes);

}  // namespace
}  // namespace dtdcheck::core
