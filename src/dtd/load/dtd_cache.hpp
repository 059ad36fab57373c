// The most recently used DTDs, so that each distinct one is compiled once.
#pragma once

#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <string>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// Safe to share between threads. Those that want the same DTD wait for the first to compile it.
class DtdCache {
 public:
  static constexpr std::size_t kCapacity = 24;
  using Compile = std::function<std::shared_ptr<const Dtd>()>;

  std::shared_ptr<const Dtd> get(const std::string& key, const Compile& compile);
  /// Another with the same DTDs. What is added to it is not added here.
  [[nodiscard]] std::shared_ptr<DtdCache> copy() const;
  /// How many times a DTD has been compiled.
  [[nodiscard]] std::size_t compilations() const;

 private:
  struct Slot {
    std::string key;
    std::mutex compiling;
    std::shared_ptr<const Dtd> dtd;
  };

  std::shared_ptr<Slot> slot_for(const std::string& key);

  mutable std::mutex mutex_;
  std::list<std::shared_ptr<Slot>> slots_;  // The latest first.
  std::size_t compilations_ = 0;
};

}  // namespace dtdcheck::core
