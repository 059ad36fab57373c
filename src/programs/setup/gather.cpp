// Every file that a module declares is fetched, whether or not its section is on. The DTD is then
// read as a check would read it, confined to the store. That tells which of the missing modules are
// needed, and shows any declaration that only the expansion of entities makes.
#include "programs/setup/gather.hpp"

#include <fmt/format.h>

#include <chrono>

#include "base/text/wording.hpp"
#include "check/checker.hpp"
#include "dtd/entity/named_files.hpp"

namespace dtdcheck::core::setup {
namespace {

using Role = ExternalRequest::Role;

/// Nothing for a module that is named by a web address, a URN or a public identifier alone.
std::optional<std::string> path_named_by(const ExternalRequest& request) {
  const std::string id = request.id.system_id.value_or("");
  if (id.empty() || is_remote(id)) return std::nullopt;
  return normal_path(join_path(parent_of(request.base), with_slashes(percent_decode(id))));
}

/// Why these bytes are not what was asked for, if that is plain. Many servers say 200 to anything.
std::optional<std::string> wrong_with(const Fetched& file, Role role) {
  const Input input{file.address, [&] { return stream_of(file.bytes); }};
  if (!input.is_plain_file()) return "it is compressed";
  const std::string text = input.text(kLargestModule);
  const FirstLook look = take_first_look(text);
  const std::string_view markup = std::string_view(text).substr(look.markup);
  if (starts_ignoring_case(markup, "<!DOCTYPE html") || starts_ignoring_case(markup, "<html"))
    return "it is a web page, not a DTD";
  // A module may also be a part of a declaration, but then it cannot be told from an error's words.
  const bool has_declarations =
      look.kind == FileKind::Dtd &&
      (markup.empty() || markup.starts_with('<') || markup.starts_with('%'));
  if (role != Role::GeneralEntity && !has_declarations) return "it is not a DTD";
  return std::nullopt;
}

class Gatherer {
 public:
  Gatherer(Store& store, const Fetch& fetch) : store_(store), fetch_(fetch) {}

  OrFailure<std::size_t> run(const ExternalRequest& need, const std::string& address) {
    is_download_ = WebAddress::parse(address).has_value();
    const bool is_beside = address == address_beside(store_, need);
    const OrFailure<std::string> root =
        take(address, is_beside ? path_named_by(need) : std::nullopt, need.role);
    if (!root) return tl::unexpected(root.error());
    requests_ = 1;  // Even if the store had it.
    if (!is_beside) store_.map(need.id, *root);
    const Source text = input_for(store_.files(), *root).source(kLargestModule);
    follow(files_named_in(text.whole(), need.syntax, *root));
    while (!refusal_) {
      const std::size_t known = outcomes_.size();
      const DocumentType type = load(*root, need.syntax);
      follow(files_named_by(*type.dtd));
      if (refusal_ || outcomes_.size() > known) continue;
      if (std::optional<Failure> flaw = flaw_in(type, need.role)) return tl::unexpected(*flaw);
      return files_;
    }
    return tl::unexpected(*refusal_);
  }

 private:
  /// Gives its path in the store, which is `path` if a relative reference has to lead there.
  OrFailure<std::string> take(const std::string& address, const std::optional<std::string>& path,
                              Role role) {
    constexpr std::size_t kMostRequests = 1000;
    constexpr std::size_t kMostBytes = 100'000'000;
    constexpr std::chrono::minutes kLongest{10};
    if (path && store_.address_of(*path) && store_.files().exists(*path)) return *path;
    if (const auto stored = path ? std::nullopt : store_.path_from(address)) return *stored;
    if (requests_ >= kMostRequests)
      refusal_ = {fmt::format("it has more than {} files", kMostRequests)};
    if (bytes_ > kMostBytes)
      refusal_ = {fmt::format("it has more than {} MB", kMostBytes / 1'000'000)};
    if (std::chrono::steady_clock::now() > start_ + kLongest)
      refusal_ = {fmt::format("it takes more than {} minutes", kLongest.count())};
    if (refusal_) return tl::unexpected(*refusal_);
    const OrFailure<Fetched> file = fetch_(address, requests_++);
    if (!file) return tl::unexpected(file.error());
    bytes_ += file->bytes.size();
    if (const std::optional<std::string> wrong = wrong_with(*file, role)) return failed(*wrong);
    const std::string own = path.value_or(stored_path_of(file->address));
    return store_.put(own, *file).map([&] {
      ++files_;
      return std::string(own);
    });
  }

  OrFailure<std::string> take_module(const ExternalRequest& request, const std::string& namer) {
    const std::string id = request.id.system_id.value_or("");
    const std::optional<std::string> path = path_named_by(request);
    if (path && (id.find(':') != npos || !is_within(*path, site_holding(request.base, namer)))) {
      refusal_ = {fmt::format("it names the local file {}, so it was refused", quote(id))};
      return tl::unexpected(*refusal_);
    }
    const std::string address = address_beside(store_, request).value_or(id);
    if (!path && !(is_download_ && WebAddress::parse(id)))
      return failed(fmt::format("it needs {}, which has no web address", describe(request)));
    return take(address, path, request.role)
        .map([&](const std::string& stored) {
          if (!path) store_.map(request.id, stored);
          // A layer in the repository may name this module by that alone.
          if (request.id.public_id) store_.offer(*request.id.public_id, stored);
          return stored;
        })
        .map_error([&](const Failure& why) {
          return Failure{fmt::format("it needs {}, but {}", address, why.reason), why.remedy};
        });
  }

  /// A module that was redirected to another site still lies in the first one's folder.
  static std::string site_holding(const std::string& path, const std::string& address) {
    if (!WebAddress::parse(address)) return stored_site_of(address);
    const std::vector<std::string> names = names_in_path(path);
    return join(std::span(names).first(std::min<std::size_t>(names.size(), 3)), "/");
  }

  void follow(std::vector<ExternalRequest> requests) {
    follow_named_files(
        std::move(requests), [&](const ExternalRequest& request) -> std::optional<Input> {
          const std::optional<std::string> namer = store_.address_of(request.base);
          if (refusal_ || !namer || request.role == Role::Include ||
              outcomes_.contains(key_of(request)))
            return std::nullopt;
          const std::size_t before = files_;
          const OrFailure<std::string>& path =
              outcomes_.emplace(key_of(request), take_module(request, *namer)).first->second;
          if (!path || files_ == before) return std::nullopt;
          return input_for(store_.files(), *path);
        });
  }

  DocumentType load(const std::string& path, Syntax syntax) {
    CheckOptions options;
    options.search.catalogs = {std::string(kStoreCatalog)};
    options.search.restrict_to = kStoreFolder;
    if (syntax == Syntax::Sgml) options.load.syntax = syntax;
    const Checker checker(store_.files(), options);
    return checker.load(checker.input(path));
  }

  [[nodiscard]] std::optional<Failure> flaw_in(const DocumentType& type, Role role) const {
    const Dtd& dtd = *type.dtd;
    const std::vector<Diagnostic>& errors = dtd.diagnostics.kept();
    // It may leave some parameter entities for its documents or its layers to declare.
    const bool is_part = std::ranges::count(errors, Rule::UndeclaredEntity, &Diagnostic::rule) > 0;
    for (const Diagnostic& error : errors) {
      if (error.unresolved) {
        // What an archive's member names elsewhere is looked for in its turn.
        if (!is_download_ && !path_named_by(*error.unresolved)) return std::nullopt;
        const auto outcome = outcomes_.find(key_of(*error.unresolved));
        if (outcome != outcomes_.end() && !outcome->second) return outcome->second.error();
      }
      if (error.gives(Verdict::Unchecked) ||
          (error.gives(Verdict::Malformed) && (role == Role::Dtd || !is_part)))
        return Failure{"it cannot be read as a DTD: " + error.message};
    }
    if (role == Role::Dtd && dtd.declaration_order.empty() && dtd.entities.all.empty() && !is_part)
      return Failure{"it declares nothing"};
    return std::nullopt;
  }

  static std::string key_of(const ExternalRequest& request) {
    return fmt::format("{}\n{}\n{}", request.base, request.id.public_id.value_or(""),
                       request.id.system_id.value_or(""));
  }

  Store& store_;
  const Fetch& fetch_;
  bool is_download_ = false;
  std::map<std::string, OrFailure<std::string>> outcomes_;  // For each module: its path.
  std::optional<Failure> refusal_;                          // It ends the whole attempt.
  std::size_t requests_ = 0;
  std::size_t files_ = 0;
  std::size_t bytes_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace

OrFailure<std::size_t> gather(Store& store, const ExternalRequest& need, const std::string& address,
                              const Fetch& fetch) {
  Store trial = store;
  OrFailure<std::size_t> gathered = Gatherer(trial, fetch).run(need, address);
  if (gathered) store = std::move(trial);
  return gathered;
}

std::optional<std::string> address_beside(const Store& store, const ExternalRequest& request) {
  const std::optional<std::string> namer = store.address_of(request.base);
  const std::optional<std::string> path = path_named_by(request);
  if (!namer || !path || !is_within(*path, kStoreFolder)) return std::nullopt;
  const std::string reference = with_slashes(request.id.system_id.value_or(""));
  std::optional<WebAddress> web = WebAddress::parse(*namer);
  if (!web) return normal_path(join_path(parent_of(*namer), percent_decode(reference)));
  web->target =
      normal_path(join_path(parent_of(web->target.substr(0, web->target.find('?'))), reference));
  return web->text();
}

}  // namespace dtdcheck::core::setup
