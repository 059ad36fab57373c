// The catalog has one entry on each line, so that it can be added to without being rewritten, and
// merges well.
#include "programs/setup/store.hpp"

#include <fmt/format.h>

#include "base/resolve/publishers.hpp"
#include "base/resolve/resolver.hpp"
#include "base/text/encoding.hpp"
#include "programs/setup/sha256.hpp"
#include "report/escape.hpp"
#include "syntax/start_tag.hpp"

namespace dtdcheck::core::setup {
namespace {

constexpr std::string_view kCatalogStart = R"(<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by `dtdcheck init`. Commit this folder, so that checks need no network. -->
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" xmlns:dtdcheck="urn:dtdcheck:1">
)";
constexpr std::string_view kCatalogEnd = "</catalog>\n";
constexpr std::size_t kLongestName = 200;

std::string in_store(std::string_view name) { return fmt::format("{}/{}", kStoreFolder, name); }

std::string reference_to(const std::string& path) {
  return uri_of_path(relative_path(path, kStoreFolder));
}

std::string attribute(std::string_view name, std::string_view value) {
  return fmt::format(R"( {}="{}")", name, escape_markup(value));
}

std::string public_key(std::string_view id) { return "<public" + attribute("publicId", id); }

std::string without_escapes(std::string text) {
  for (std::size_t at = 0; (at = text.find('&', at)) != npos; ++at) {
    const std::size_t length = text.find(';', at) - at;
    if (const auto character = predefined_entity(text.substr(at + 1, length - 1)))
      text.replace(at, length + 1, 1, *character);
  }
  return text;
}

/// Whether each system can hold it, and neither git nor a later check takes it for settings.
bool is_harmless_name(const std::string& name) {
  constexpr auto kDevices = std::to_array<std::string_view>({"con", "prn", "aux", "nul"});
  const std::string own = lower(name);
  const std::string stem = own.substr(0, own.find('.'));
  const bool is_port =
      stem.size() == 4 && is_digit(stem[3]) && (stem.starts_with("com") || stem.starts_with("lpt"));
  return !stem.empty() && !is_port && std::ranges::count(kDevices, stem) == 0 && own != "catalog" &&
         own != "dtdcheck.toml" && !stem.starts_with("git~") && own.size() <= kLongestName &&
         !own.ends_with('.') && !own.ends_with(' ') && find_non_xml_char(own) == npos &&
         own.find_first_of("\t\r\n\\/:*?\"<>|") == npos;
}

/// For a name that no reference has to fit. Two that differ stay different.
std::string harmless_name_for(const std::string& name) {
  if (is_harmless_name(name)) return name;
  std::string plain = name.substr(name.size() - std::min(name.size(), kLongestName / 2));
  std::ranges::replace_if(
      plain, [](char c) { return !is_letter(c) && !is_digit(c) && c != '.' && c != '-'; }, '_');
  return sha256(name).substr(0, 8) + '-' + plain + (plain.ends_with('.') ? "_" : "");
}

std::string below(std::string folder, std::string_view path) {
  for (const std::string& name : names_in_path(path)) folder += '/' + harmless_name_for(name);
  return folder;
}

}  // namespace

std::string stored_site_of(const std::string& address) {
  const std::optional<WebAddress> web = WebAddress::parse(address);
  if (!web) return below(in_store("unpacked"), address.substr(0, address.find("!/")));
  std::string site = web->authority();
  std::ranges::replace(site, ':', '_');
  return std::string(kStoreDownloads) + harmless_name_for(site);
}

std::string stored_path_of(const std::string& address) {
  const std::optional<WebAddress> web = WebAddress::parse(address);
  if (!web) return below(stored_site_of(address), address.substr(address.find("!/") + 1));
  const std::string path = web->target.substr(0, web->target.find('?'));
  std::string query = web->target.substr(path.size());
  std::ranges::replace(query, '/', '|');
  const std::string name = normal_path(percent_decode(path)) + query;
  return below(stored_site_of(address), name.ends_with('/') ? name + "index" : name);
}

Store::Store(const Files& repository, OldCatalog old_catalog)
    : FilesOver(repository), staged_(repository) {
  const std::string path(kStoreCatalog);
  std::string text = std::string(kCatalogStart).append(kCatalogEnd);
  try {
    if (old_catalog == OldCatalog::Keep && repository.exists(path))
      text = read_all(*repository.open(path));
    const std::size_t end = text.rfind(trim(kCatalogEnd));
    const Source file = Source::file(Provenance::Local, path, std::string(kUtf8), text);
    if (end == npos || text.find("xmlns:dtdcheck") == npos || !read_catalog(file))
      throw ReadError("it is damaged; restore it, or delete it to start afresh");
    text.resize(end);
  } catch (const ReadError& error) {
    throw std::runtime_error(fmt::format("cannot read {}: {}", path, error.what()));
  }
  for (std::size_t at = 0; at < text.size(); at += lines_.back().size())
    read_line(text.substr(at, std::min(text.find('\n', at), text.size()) + 1 - at));
}

void Store::read_line(std::string line) {
  StartTag tag;
  const std::string_view text = trim(line);
  if (text.starts_with('<') && tag.read(text) && tag.is_empty && !tag.attributes.empty()) {
    const auto value = [&](std::size_t i) {
      return without_escapes(std::string(tag.attributes[i].value));
    };
    std::string key = '<' + std::string(tag.name);
    for (std::size_t i = 0; i < tag.attributes.size(); ++i) {
      const std::string_view name = tag.attributes[i].name;
      if (name == "uri" || name == "address") break;
      key += attribute(name, value(i));
    }
    entries_.emplace(std::move(key), lines_.size());
    if (tag.name == "dtdcheck:file" && tag.attributes.size() == 3 &&
        !climbs(percent_decode(value(0))))
      records_[in_store(percent_decode(value(0)))] = {value(1), value(2)};
  }
  lines_.push_back(std::move(line));
}

void Store::set_entry(const std::string& key, const std::string& attributes) {
  const auto [entry, is_new] = entries_.try_emplace(key, lines_.size());
  if (is_new) lines_.emplace_back();
  lines_[entry->second] = fmt::format("  {}{}/>\n", key, attributes);
  is_changed_ = true;
}

// An entry must not catch a document that means another version. Versions may share either
// identifier, so it takes both; only a well-known public identifier says enough alone.
void Store::map(const ExternalId& id, const std::string& path) {
  const auto [public_id, system_id] = unwrap_urns(id);
  const bool is_public_enough = !system_id || (publishers_address(id) && !is_remote(*system_id));
  set_entry(is_public_enough ? public_key(public_id.value_or(""))
                             : "<system" + attribute("systemId", *system_id) +
                                   attribute("dtdcheck:withPublicId", public_id.value_or("")),
            attribute("uri", reference_to(path)));
}

void Store::offer(const std::string& public_id, const std::string& path) {
  if (!entries_.contains(public_key(public_id))) map({public_id, std::nullopt}, path);
}

OrFailure<void> Store::put(const std::string& path, const Fetched& file) {
  const std::string hash = sha256(file.bytes);
  const std::vector<std::string> names = names_in_path(relative_path(path, kStoreFolder));
  if (!std::ranges::all_of(names, is_harmless_name)) return failed("its name cannot be stored");
  // Some systems do not tell names apart by their case.
  const std::string own = lower(path);
  for (const auto& [other, record] : records_) {
    const std::string others = lower(other);
    const bool clashes =
        own == others ? record.sha256 != hash : is_within(own, others) || is_within(others, own);
    if (clashes && staged_.exists(other))
      return failed(fmt::format("another file is stored as {}", other));
  }
  stage(path, file.bytes);
  records_[path] = {file.address, hash};
  set_entry("<dtdcheck:file" + attribute("path", reference_to(path)),
            attribute("address", file.address) + attribute("sha256", hash));
  return {};
}

void Store::stage(const std::string& path, std::string bytes) {
  if (platform::compared_form(below_->canonical(path)) !=
      platform::compared_form(join_path(below_->canonical("."), path)))
    throw std::runtime_error(fmt::format("cannot write {}: there is a link on its way", path));
  try {
    staged_.write(path, std::move(bytes));
  } catch (const ReadError& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", path, error.what()));
  }
}

std::string Store::catalog_text() const {
  std::string text;
  for (const std::string& line : lines_) text += line;
  return text.append(kCatalogEnd);
}

const Files& Store::files() {
  stage(std::string(kStoreCatalog), catalog_text());
  return *this;
}

const Files& Store::holder_of(const std::string& path) const {
  return path.find(kStoreFolder) != npos ? staged_ : *below_;
}

std::optional<std::string> Store::address_of(const std::string& path) const {
  const auto found = records_.find(path);
  return found == records_.end() ? std::nullopt : std::optional(found->second.address);
}

std::optional<std::string> Store::path_from(const std::string& address) const {
  for (const auto& [path, record] : records_) {
    if (record.address == address && staged_.exists(path)) return path;
  }
  return std::nullopt;
}

std::vector<std::string> Store::altered_files() const {
  std::vector<std::string> altered;
  for (const auto& [path, record] : records_) {
    try {
      if (sha256(read_all(*staged_.open(path), kLargestModule + 1)) != record.sha256)
        altered.push_back(path);
    } catch (const ReadError&) {
      continue;  // If it is needed, it is reported as missing.
    }
  }
  return altered;
}

bool Store::save() {
  const std::string catalog(kStoreCatalog);
  if (!is_changed_ && below_->exists(catalog)) return false;
  // Git must not change line ends, or the hashes would no longer fit. Nor may it leave out modules,
  // though many repositories ignore *.mod for their compilers' sake.
  for (const auto& [name, text] :
       {std::pair(".gitattributes", "* -text\n"), {".gitignore", "!*\n"}}) {
    if (const std::string path = in_store(name); !records_.empty() && !below_->exists(path))
      stage(path, text);
  }
  staged_.drop(catalog);
  std::ignore = core::save(staged_);
  staged_.clear();
  stage(catalog, catalog_text());
  std::ignore = core::save(staged_);
  return true;
}

}  // namespace dtdcheck::core::setup
