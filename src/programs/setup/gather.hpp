// Bringing a DTD into the store with all of its modules, or not at all.
#pragma once

#include <functional>

#include "programs/setup/store.hpp"

namespace dtdcheck::core::setup {

/// Is given an address, and how many of the DTD's files came before it.
using Fetch = std::function<OrFailure<Fetched>(const std::string& address, std::size_t count)>;

/// Fetches the file for `need` from `address`, and makes the store's catalog lead there. The store
/// changes only if that succeeds. Gives the number of files that it did not have.
[[nodiscard]] OrFailure<std::size_t> gather(Store& store, const ExternalRequest& need,
                                            const std::string& address, const Fetch& fetch);

/// Where a file is that a stored one names by a relative path.
[[nodiscard]] std::optional<std::string> address_beside(const Store& store,
                                                        const ExternalRequest& request);

}  // namespace dtdcheck::core::setup
