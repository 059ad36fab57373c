#include "base/text/pipe_history.hpp"

#include <algorithm>

namespace dtdcheck::core {

class PipeHistory::Reader final : public Stream {
 public:
  enum class Role : std::uint8_t { Leads, LooksUp };

  Reader(PipeHistory& history, std::size_t from, Role role)
      : trail_(history), offset_(from), role_(role) {}

  std::size_t read(char* into, std::size_t size) override {
    const std::size_t count = trail_.read(offset_, into, size);
    offset_ += count;
    return count;
  }
  void release(std::size_t offset) override {
    if (role_ == Role::Leads) trail_.release(offset);
  }

 private:
  PipeHistory& trail_;
  std::size_t offset_;
  Role role_;
};

Window PipeHistory::window(std::size_t from, std::size_t step) {
  return Window(std::make_unique<Reader>(*this, from, Reader::Role::Leads), step, from);
}

Locator PipeHistory::locator() {
  auto text = std::make_unique<Reader>(*this, begin_, Reader::Role::LooksUp);
  Window window(std::move(text), Locator::kReach + step_ / 16, begin_);
  window.advance(begin_);
  return {file_, std::move(window), passed_};
}

std::size_t PipeHistory::read(std::size_t offset, char* into, std::size_t size) {
  if (offset < begin_ + text_.size()) return text_.copy(into, size, offset - begin_);
  const std::size_t count = unread_->read(into, size);
  text_.append(into, count);
  return count;
}

void PipeHistory::release(std::size_t offset) {
  constexpr std::size_t kBytesPerPlace = 64;  // So that going over many places stays linear.
  if (offset < passed_.offset + step_ + kBytesPerPlace * in_use_.size()) return;
  keep_in_use(offset);
  keep_remembered(offset);
  passed_.pass(std::string_view(text_).substr(passed_.offset - begin_, offset - passed_.offset));
  const std::size_t begin = offset - std::min(offset, Locator::kReach);
  text_.erase(0, begin - std::exchange(begin_, begin));
}

void PipeHistory::keep_in_use(std::size_t offset) {
  std::vector<Span> places = places_in_use ? places_in_use() : std::vector<Span>();
  std::erase_if(places,
                [&](Span place) { return place.source != &file_ || place.begin >= offset; });
  std::ranges::sort(places, {}, &Span::begin);
  Locations before = std::exchange(in_use_, {});
  Locator here = locator();
  for (const Span place : places) {
    if (place.begin < passed_.offset) {
      in_use_.insert(before.extract(place.begin));
    } else {
      in_use_.emplace(place.begin, here.find(place));
    }
  }
}

void PipeHistory::keep_remembered(std::size_t offset) {
  constexpr std::size_t kMostExcerpts = 10'000;
  if (pending_.empty()) return;
  Locator here = locator();
  for (; !pending_.empty() && pending_.front().begin < offset; pending_.pop_front()) {
    Location location = here.find(pending_.front());
    if (remembered_.size() < kMostExcerpts) {
      remembered_.emplace(pending_.front().begin, std::move(location));
    } else {
      bare_.push_back({pending_.front().begin, {location.line, location.column}});
    }
  }
}

std::optional<Location> PipeHistory::recall(Span place) const {
  if (place.begin >= passed_.offset) return std::nullopt;
  for (const Locations* known : {&in_use_, &remembered_}) {
    if (const auto found = known->find(place.begin); found != known->end()) return found->second;
  }
  const auto bare = std::ranges::lower_bound(bare_, place.begin, {}, &BarePlace::offset);
  const LineColumn where =
      bare != bare_.end() && bare->offset == place.begin ? bare->where : LineColumn();
  return Location{file_.path, where.line, where.column, {}, 0, 0};
}

}  // namespace dtdcheck::core
