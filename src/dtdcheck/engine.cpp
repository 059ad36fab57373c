#include "dtdcheck/engine.hpp"

#include "base/bulk/bundle.hpp"
#include "base/platform/path.hpp"

namespace dtdcheck {
namespace {

using core::FileKind;

std::optional<core::MemoryFiles> files_in_memory(const Options& options) {
  if (!options.files) return std::nullopt;
  core::MemoryFiles files;
  for (const auto& [path, bytes] : *options.files) files.add(path, bytes);
  return files;
}

/// Takes their relative paths from `folder`.
void anchor(core::ProjectSettings& settings, const std::string& folder) {
  core::SearchOptions& search = settings.check.search;
  core::LoadOptions& load = settings.check.load;
  for (std::string& catalog : search.catalogs) {
    if (!catalog.starts_with("file:")) catalog = core::join_path(folder, catalog);
  }
  for (std::string& path : search.paths) path = core::join_path(folder, path);
  for (std::optional<std::string>* path :
       {&load.dtd, &load.sgml_declaration, &search.restrict_to, &settings.config}) {
    if (*path) *path = core::join_path(folder, **path);
  }
}

core::ProjectSettings configured(const Options& options, const core::Files& files) {
  // From the folder itself paths stay relative, so that reports spell them as the command does.
  const bool is_elsewhere =
      !options.files && options.folder && *options.folder != core::platform::working_folder();
  const std::string folder = is_elsewhere ? core::absolute_path(*options.folder) : "";
  core::ProjectSettings settings = settings_of(options);
  if (!options.files) core::require_confinement(settings.check.search);
  anchor(settings, folder);
  core::apply_config(settings, folder, files);
  return settings;
}

std::optional<std::string> bytes_of(const core::Input& input) {
  try {
    return core::read_all(*input.open_stored());
  } catch (const core::ReadError&) {
    return std::nullopt;
  }
}

FixResult changes_in(const core::Draft& draft, const core::Input& input) {
  FixResult result;
  const std::string here = draft.canonical(".");
  const std::string base = core::folder_for_patch(draft);
  const core::Draft::Change* own = draft.find(input.path);
  for (const auto& [path, change] : draft.changes()) {
    result.files[&change == own ? input.path : core::relative_path(path, here)] = change.after;
    result.patch += core::patch_for(path, change, base);
  }
  result.bytes = own != nullptr ? own->after : bytes_of(input);
  return result;
}

}  // namespace

Engine::Engine(const Options& options)
    : memory_(files_in_memory(options)),
      settings_(configured(options, files())),
      workspace_(files(), settings_) {}

core::Input Engine::open(const Input& input) {
  if (input.bytes) return {input.path, [bytes = *input.bytes] { return core::stream_of(bytes); }};
  if (input.path.find('\0') != core::npos)
    return core::failing_input(input.path, core::ReadError("its name holds a NUL"));
  return core::input_for(checker().files(), input.path);
}

core::Input Engine::open_to_check(FileKind kind, const Input& input,
                                  const core::DocumentSettings* own) {
  if (kind == FileKind::Dtd) {
    core::require_roots(settings_.check.rules);
    return open(input);
  }
  core::Input opened = open(input);
  if (!core::is_archive(opened) && (own == nullptr || !own->is_concatenated)) return opened;
  return core::failing_input(
      input.path,
      core::ReadError(
          "it is a file of many documents; give them one at a time, or use the command"));
}

/// `work` gets a checker and a worker. If it throws, the worker is not used again.
template <class Work>
auto Engine::with_worker(FileKind kind, const Input& input, const core::DocumentSettings* own,
                         const Work& work) {
  // An edit to a DTD is proved by loading it again, so there its bytes must seem to be a file.
  if (kind == FileKind::Dtd && input.bytes) {
    core::Draft with_input(files());
    with_input.put(input.path, {});
    with_input.write(input.path, std::string(*input.bytes));
    Worker worker(with_input, settings_);
    return work(core::Checker(with_input, settings_.options_for(own)), worker);
  }
  std::unique_lock lock(mutex_);
  if (idle_.empty()) idle_.push_back(std::make_unique<Worker>(files(), settings_));
  std::unique_ptr<Worker> worker = std::move(idle_.back());
  idle_.pop_back();
  lock.unlock();
  auto result = work(workspace_.checker(own), *worker);
  lock.lock();
  idle_.push_back(std::move(worker));
  return result;
}

Report Engine::finish(core::Report report, FileKind kind, const Input& input) {
  if (!input.bytes) workspace_.tell_if_part(report, kind);
  return from_core(report);
}

Report Engine::check(FileKind kind, const Input& input) {
  const core::DocumentSettings* own = settings_.for_document(input.path);
  const core::Input opened = open_to_check(kind, input, own);
  return with_worker(kind, input, own, [&](const core::Checker& checker, Worker& worker) {
    return finish(core::check_as(kind, checker, opened, worker.automata_cache).report, kind, input);
  });
}

FixResult Engine::fix(FileKind kind, const Input& input, const FixOptions& how) {
  if (how.write && (input.bytes || memory_))
    throw std::runtime_error("only a file on the disk can be written");
  const core::DocumentSettings* own = settings_.for_document(input.path);
  const core::FixTarget target{
      open_to_check(kind, input, own),
      own,
      {how.unsafe ? core::Applicability::Unsafe : core::Applicability::Safe, kind == FileKind::Dtd},
      !input.bytes};
  return with_worker(kind, input, own, [&](const core::Checker& checker, Worker& worker) {
    core::Mender& mender = worker.mender;
    core::Report report = core::check_as(kind, checker, target.input, worker.automata_cache).report;
    core::FixResult done;
    if (core::Mender::may_have_fixes(report, target.policy)) done = mender.mend(target, report);
    FixResult result;
    std::optional<std::string> failure;
    try {
      result = changes_in(mender.draft(), target.input);  // A patch needs the files as they were.
      if (how.write) failure = mender.save();
    } catch (const std::runtime_error& error) {
      failure = error.what();
    }
    if (failure) {
      mender.draft().clear();
      done = {0, {*failure}};
      result = changes_in(mender.draft(), target.input);
    }
    if (done.fixed > 0) report = mender.check(target).report;
    result.report = finish(std::move(report), kind, input);
    result.fixed = done.fixed;
    result.refusals.assign(done.refusals.begin(), done.refusals.end());
    mender.draft().clear();
    return result;
  });
}

Report Engine::convert(core::Form form, const Input& input, core::Output& output) {
  const FileKind kind = core::kind_converted_to(form);
  const core::DocumentSettings* own = settings_.for_document(input.path);
  const core::Input opened = open_to_check(kind, input, own);
  return with_worker(kind, input, own, [&](const core::Checker& checker, Worker& worker) {
    return finish(core::convert(form, checker, opened, worker.automata_cache, output).report, kind,
                  input);
  });
}

Comparison Engine::diff(const Input& old_dtd, const Input& new_dtd) {
  const core::DtdVersion before(checker(), open(old_dtd));
  const core::DtdVersion after(checker(), open(new_dtd));
  Comparison result =
      from_core(core::compare(before, after, settings_), old_dtd.path, new_dtd.path);
  for (const core::DtdVersion* version : {&before, &after}) {
    if (version->unusable) result.unreadable.push_back(from_core(*version->unusable));
  }
  return result;
}

}  // namespace dtdcheck
