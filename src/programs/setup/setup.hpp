// `dtdcheck init`: from the files of the working folder to what dtdcheck.toml and .dtdcheck need.
#pragma once

#include "programs/setup/gather.hpp"
#include "programs/setup/survey.hpp"
#include "workspace/config_edit.hpp"

namespace dtdcheck::core::setup {

struct SetupOptions {
  SearchOptions search;  ///< As dtdcheck.toml has them so far.
  bool may_turn_on_xinclude = true;
  Fetch download;  ///< Empty unless the user has asked for that.
};

/// A DTD or module that was not found before.
struct Supply {
  enum class Way : std::uint8_t { Catalog, Copy, Archive, Download };

  Way way;
  std::string what;   ///< As describe() says it.
  std::string where;  ///< The catalog, the file or the address.
  std::size_t files = 1;
};

/// Something that keeps files from being checked.
struct Lack {
  std::string what;
  std::vector<std::string> files;
  std::vector<Failure> attempts{};
  std::optional<std::string> public_id{};  ///< If `what` does not have it.
  std::optional<std::string> address{};    ///< Where it is, if downloading was not asked for.
};

struct Setup {
  Store store;
  bool needs_store = false;
  ConfigAdditions additions{};
  std::size_t documents = 0;  ///< With a DTD.
  std::size_t dtds = 0;
  std::size_t syntax_only = 0;
  // The files that the additions are for.
  std::vector<std::string> other_documents{};
  std::vector<std::string> without_dtd{};
  std::vector<std::string> templates{};
  std::vector<std::string> web_pages{};
  std::vector<std::string> web_page_patterns{};
  std::vector<std::string> git_ignored{};
  std::optional<std::string> includer{};

  std::vector<Supply> supplies{};
  std::vector<Lack> lacks{};
  std::vector<Lack> only_installed{};  ///< Only this machine's catalogs have these.
};

/// Writes nothing. `files` must outlive the result. Throws std::runtime_error.
[[nodiscard]] Setup set_up(const Files& files, const std::vector<ListedFile>& listed,
                           const SetupOptions& options);

}  // namespace dtdcheck::core::setup
