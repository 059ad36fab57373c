#include "dtd/load/dtd_cache.hpp"

#include <algorithm>

namespace dtdcheck::core {

std::shared_ptr<DtdCache::Slot> DtdCache::slot_for(const std::string& key) {
  const std::scoped_lock lock(mutex_);
  const auto known = std::ranges::find(slots_, key, &Slot::key);
  if (known != slots_.end()) {
    slots_.splice(slots_.begin(), slots_, known);
  } else {
    slots_.emplace_front(std::make_shared<Slot>())->key = key;
    ++compilations_;
    if (slots_.size() > kCapacity) slots_.pop_back();
  }
  return slots_.front();
}

std::shared_ptr<const Dtd> DtdCache::get(const std::string& key, const Compile& compile) {
  const std::shared_ptr<Slot> slot = slot_for(key);
  const std::scoped_lock lock(slot->compiling);
  if (!slot->dtd) slot->dtd = compile();
  return slot->dtd;
}

std::shared_ptr<DtdCache> DtdCache::copy() const {
  const std::scoped_lock lock(mutex_);
  auto other = std::make_shared<DtdCache>();
  other->slots_ = slots_;
  return other;
}

std::size_t DtdCache::compilations() const {
  const std::scoped_lock lock(mutex_);
  return compilations_;
}

}  // namespace dtdcheck::core
