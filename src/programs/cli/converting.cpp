#include "programs/cli/converting.hpp"

#include <fmt/format.h>

#include "base/platform/path.hpp"
#include "base/text/wording.hpp"
#include "programs/cli/console.hpp"
#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

std::string identity_of(const std::string& path) {
  return platform::compared_form(platform::real_path(path));
}

std::string real_folder_of(const std::string& path) {
  return platform::real_path(parent_of(absolute_path(path)));
}

std::string without_extension(const std::string& path) {
  const std::size_t dot = last_name_of(path).rfind('.');
  return dot == npos || dot == 0 ? path : path.substr(0, path.rfind('.'));
}

}  // namespace

Converting::Converting(const Settings& settings, InputFinder& finder) : settings_(settings) {
  const std::vector<std::string>& arguments = settings.arguments;
  if (!settings.output_folder) {
    if (arguments.size() != 1 || settings.files_from || platform::is_folder(arguments.front()))
      throw std::runtime_error("standard output takes one input; for more, give --output DIR");
    // What is named is wanted, even if dtdcheck.toml excludes it from checks.
    inputs_.push_back({named_input(finder.files(), arguments.front()), false,
                       settings.for_document(arguments.front())});
    return;
  }
  if (settings.output_folder->empty()) throw std::runtime_error("--output needs a folder's name");
  if (std::ranges::count(arguments, "-") > 0)
    throw std::runtime_error("standard input has no name for --output to give its result");
  if (const platform::FileType type = platform::type_at(*settings.output_folder);
      type != platform::FileType::Folder && type != platform::FileType::Missing)
    throw std::runtime_error(
        fmt::format("--output takes a folder, and {} is not one", *settings.output_folder));
  while (std::optional<FoundInput> found = finder.next()) {
    read_.insert(identity_of(found->input.path));
    input_folders_.insert(platform::compared_form(real_folder_of(found->input.path)));
    inputs_.push_back(std::move(*found));
  }
  for (const std::string& catalog : settings.check.search.catalogs)
    read_.insert(identity_of(catalog));
}

std::optional<FoundInput> Converting::next() {
  if (inputs_.empty()) return std::nullopt;
  std::optional<FoundInput> found = std::move(inputs_.front());
  inputs_.pop_front();
  return found;
}

std::string Converting::path_of_result(const FoundInput& found) const {
  const std::string path(uncompressed_name(found.input.path));
  const std::string name = found.is_from_folder
                               ? path.substr(path.find_first_not_of('/', found.folder_length))
                               : last_name_of(path);
  constexpr std::array kExtensions{".xml", ".esis", ".dtd"};
  return join_path(settings_.output_folder.value_or(""),
                   without_extension(name) + kExtensions.at(index_of(settings_.form)));
}

void Converting::stage(Result& result, const ConfinedFiles& files) {
  if (const auto refusal = files.refusal(parent_of(result.path), NamedBy::User))
    throw ReadError(*refusal);
  const std::string folder = real_folder_of(result.path);
  {
    const std::scoped_lock lock(mutex_);
    platform::make_folders(folder);
  }
  result.real_path = join_path(folder, last_name_of(result.path));
  result.file = std::make_unique<platform::StagedFile>(result.real_path);
}

Outcome Converting::convert(const FoundInput& found, const Checker& checker,
                            AutomataCache& automata_cache) {
  if (!settings_.output_folder) {
    Output output(print);
    return core::convert(settings_.form, checker, found.input, automata_cache, output);
  }
  Result result{path_of_result(found), {}, nullptr};
  std::optional<std::string> failure;
  const auto attempt = [&](const auto& step) {
    try {
      if (!failure) step();
    } catch (const ReadError& error) {
      failure = error.what();
    }
  };
  Output output([&](std::string_view text) {
    attempt([&] {
      if (!result.file) stage(result, checker.files());
      result.file->append(text);
    });
  });
  Outcome outcome = core::convert(settings_.form, checker, found.input, automata_cache, output);
  if (result.file) attempt([&] { result.file->close(); });
  const std::scoped_lock lock(mutex_);
  for (const std::string& part : outcome.parts) read_.insert(identity_of(part));
  for (const std::string& file : std::exchange(outcome.data_files, {}))
    read_.insert(identity_of(file));
  result.is_cut_short = outcome.is_cut_short;
  if (failure) {
    refusals_.push_back(fmt::format("cannot write {}: {}", result.path, *failure));
  } else if (result.file) {
    staged_.emplace(found.input.path, std::move(result));
  }
  return outcome;
}

void Converting::save(Result& result) {
  try {
    result.file->replace();
    ++saved_;
  } catch (const ReadError& error) {
    refusals_.push_back(fmt::format("cannot write {}: {}", result.path, error.what()));
  }
}

void Converting::keep(const std::string& input) {
  const std::scoped_lock lock(mutex_);
  auto staged = staged_.extract(input);
  if (!staged) return;
  Result& result = staged.mapped();
  const auto [claim, is_first] = claimed_.emplace(platform::compared_form(result.real_path), input);
  if (!is_first) {
    if (claim->second != input)
      refusals_.push_back(fmt::format("{} is not written, as {} is the result of {}", input,
                                      result.path, claim->second));
  } else if (platform::type_at(result.real_path) == platform::FileType::Missing) {
    save(result);
  } else {
    replacing_.push_back(std::move(result));  // A later input may yet read that file.
  }
}

ExitStatus Converting::finish() {
  if (!settings_.output_folder) return ExitStatus::Success;
  for (Result& result : replacing_) {
    if (read_.contains(identity_of(result.real_path))) {
      refusals_.push_back(fmt::format(
          "{} is an input, so it is not replaced; give --output another folder", result.path));
    } else if (input_folders_.contains(identity_of(parent_of(result.real_path)))) {
      refusals_.push_back(
          fmt::format("{} lies among the inputs, so it is not replaced; remove it, or give "
                      "--output another folder",
                      result.path));
    } else if (result.is_cut_short) {
      refusals_.push_back(fmt::format(
          "{} is not replaced, as its input could not be read to its end", result.path));
    } else {
      save(result);
    }
  }
  std::ranges::sort(refusals_);
  for (const std::string& refusal : refusals_) tell("dtdcheck: " + printable(refusal) + '\n');
  tell(fmt::format("wrote {} to {}\n", count_of(saved_, "file"),
                   printable(*settings_.output_folder)));
  return refusals_.empty() ? ExitStatus::Success : ExitStatus::Trouble;
}

}  // namespace dtdcheck::core
