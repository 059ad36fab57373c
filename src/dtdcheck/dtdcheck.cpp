// Each function here finds a stack that is deep enough, and hands the work to an Engine.
#include "dtdcheck/dtdcheck.hpp"

#include <ostream>
#include <stdexcept>
#include <system_error>

#include "check/lone_model.hpp"
#include "dtd/lint/ambiguity_facts.hpp"
#include "dtdcheck/engine.hpp"
#include "workspace/deep_stack.hpp"

namespace dtdcheck {
namespace {

/// For the command, std::runtime_error is bad usage.
template <class Work>
auto with_usage_errors(const Work& work) {
  try {
    return work();
  } catch (const std::runtime_error& error) {
    throw std::invalid_argument(error.what());
  }
}

template <class Work>
auto on_deep_stack(const core::Limits& limits, const Work& work) {
  decltype(work()) result;
  core::run_with_deep_stack(limits, [&] { result = with_usage_errors(work); });
  return result;
}

/// Freeing a deep model takes a deep stack too, whichever thread is the last to let it go.
template <class Object, class... Arguments>
std::shared_ptr<Object> make_deep(const core::Limits& limits, const Arguments&... arguments) {
  return on_deep_stack(limits, [&] {
    return std::shared_ptr<Object>(new Object(arguments...), [limits](Object* object) {
      try {
        core::run_with_deep_stack(limits, [object] { delete object; });
      } catch (const std::system_error&) {
        return;  // With no thread to be had, a leak is the lesser harm.
      }
    });
  });
}

core::Limits checked_limits(const Options& options) {
  return with_usage_errors([&] { return limits_of(options); });
}

ModelAnalysis analysis_of(std::string_view model) {
  core::CheckOptions options;
  options.finds_causes = false;                           // There is no file to edit.
  for (const core::RuleInfo& rule : core::all_rules()) {  // Its names are not meant to be declared.
    if (rule.kind == core::RuleKind::Warning) options.rules.ignored.add({rule.rule});
  }
  core::DocumentType type;
  type.dtd = core::load_lone_model(model, std::nullopt, options.load.read.limits);
  type.has_dtd = true;
  const core::Report report =
      core::Checker(core::disk_files(), options).lint({"--model", {}}, type);
  ModelAnalysis analysis;
  analysis.report = from_core(report);
  for (const core::Finding& diagnostic : report.diagnostics) {
    if (!diagnostic.ambiguity || !diagnostic.ambiguity->conflict) continue;
    const core::ConflictFacts& conflict = *diagnostic.ambiguity->conflict;
    analysis.conflict = {conflict.after, conflict.name,
                         conflict.two_readings.value_or(std::nullopt),
                         conflict.two_readings.has_value()};
    if (diagnostic.ambiguity->repair) analysis.fixable = diagnostic.ambiguity->repair->fixable;
    analysis.equivalent = diagnostic.ambiguity->equivalent;
    analysis.wider = diagnostic.ambiguity->wider;
  }
  return analysis;
}

}  // namespace

struct Dtd::State {
  State(const std::string& path, const Options& options)
      : engine(options),
        checker(engine.checker_for(path)),
        input(engine.open({path})),
        type(checker.load(input)) {}

  mutable Engine engine;
  const core::Checker& checker;
  core::Input input;
  core::DocumentType type;
};

Dtd::Dtd(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Dtd Dtd::load(const std::string& path, const Options& options) {
  return Dtd(make_deep<State>(checked_limits(options), path, options));
}

std::vector<std::string> Dtd::elements() const {
  const core::Dtd& dtd = *state_->type.dtd;
  std::vector<std::string> names;
  for (const core::Symbol symbol : dtd.declaration_order) names.emplace_back(dtd[symbol].name());
  return names;
}

Report Dtd::lint() const {
  const core::CheckOptions& options = state_->checker.options();
  return on_deep_stack(options.load.read.limits, [&] {
    core::require_roots(options.rules);
    return state_->engine.finish(state_->checker.lint(state_->input, state_->type),
                                 core::FileKind::Dtd, {state_->input.path});
  });
}

struct Validator::State {
  explicit State(const Options& given) : options(given), limits(checked_limits(given)) {
    if (!options.folder) options.folder = core::platform::working_folder();
    std::ignore = current_engine();
  }

  template <class Work>
  auto run(const Work& work) {
    const std::shared_ptr<Engine> own = current_engine();
    return on_deep_stack(limits, [&] { return work(*own); });
  }

  /// An engine knows what it has read by relative paths, which mean other files in another folder.
  std::shared_ptr<Engine> current_engine() {
    const std::string here = options.files ? "" : core::platform::working_folder();
    const std::scoped_lock lock(mutex);
    if (!engine || here != engine_folder) {
      engine = make_deep<Engine>(limits, options);
      engine_folder = here;
    }
    return engine;
  }

  void forget_what_was_read() {
    const std::scoped_lock lock(mutex);
    engine.reset();
  }

  Options options;
  const core::Limits limits;
  std::mutex mutex;
  std::shared_ptr<Engine> engine;
  std::string engine_folder;
};

Validator::Validator(const Options& options) : state_(std::make_shared<State>(options)) {}

Report Validator::validate_file(const std::string& path) const {
  return state_->run(
      [&](Engine& engine) { return engine.check(core::FileKind::Document, {path}); });
}

Report Validator::validate_bytes(std::string_view bytes, const std::string& path) const {
  return state_->run([&](Engine& engine) {
    return engine.check(core::FileKind::Document, {path, bytes});
  });
}

Report Validator::lint(const Input& input) const {
  return state_->run([&](Engine& engine) { return engine.check(core::FileKind::Dtd, input); });
}

FixResult Validator::fix(const Input& input, const FixOptions& how) const {
  return state_->run([&](Engine& engine) {
    const bool is_dtd = how.kind ? how.kind == Kind::Dtd : core::is_named_as_dtd(input.path);
    const core::FileKind kind = is_dtd ? core::FileKind::Dtd : core::FileKind::Document;
    FixResult result = engine.fix(kind, input, how);
    if (how.write && is_dtd) state_->forget_what_was_read();
    return result;
  });
}

Comparison Validator::diff(const Input& old_dtd, const Input& new_dtd) const {
  return state_->run([&](Engine& engine) { return engine.diff(old_dtd, new_dtd); });
}

Explanation Validator::explain(const Input& dtd, const std::optional<std::string>& name,
                               ExplainFormat format) const {
  return state_->run([&](Engine& engine) {
    return from_core(core::explain_dtd(engine.checker(), engine.open(dtd), name, to_core(format)));
  });
}

Explanation Validator::explain_model(std::string_view model, ExplainFormat format) const {
  return state_->run([&](Engine& engine) {
    return from_core(
        core::explain_lone_model(model, engine.checker().options().load, to_core(format)));
  });
}

Report Validator::convert(const Input& input, Form to, std::ostream& out) const {
  core::Output output([&out](std::string_view text) {
    out.write(text.data(), static_cast<std::streamsize>(text.size()));
  });
  return state_->run([&](Engine& engine) { return engine.convert(to_core(to), input, output); });
}

ModelAnalysis analyse_model(std::string_view model) {
  return on_deep_stack({}, [&] { return analysis_of(model); });
}

std::string_view version() { return DTDCHECK_VERSION; }

}  // namespace dtdcheck
