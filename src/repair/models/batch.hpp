// Proposals whose edits do not overlap, so that one reading of the DTD can prove them all.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "repair/apply/draft.hpp"
#include "repair/models/proposal.hpp"

namespace dtdcheck::core {

/// The real path of the file that a source was read from.
using FileOf = std::function<const std::string&(const Source&)>;

class Batch {
 public:
  explicit Batch(FileOf file_of) : file_of_(std::move(file_of)) {}

  /// False if one of its edits overlaps one that is here.
  bool add(Proposal& proposal);
  [[nodiscard]] const std::vector<Proposal*>& proposals() const { return proposals_; }
  [[nodiscard]] Batch without(const std::set<const Proposal*>& unwanted) const;

  /// The first file whose encoding does not allow its edits, if any.
  [[nodiscard]] const Source* apply(Draft& draft) const;
  /// The proposals that edit this element's model. It may be of any DTD that has the same files.
  [[nodiscard]] std::vector<Proposal*> editing(const Element& element, const FileOf& file_of) const;

 private:
  struct Entry {
    const Edit* edit;
    std::size_t proposal;
  };

  [[nodiscard]] const Entry* find(const std::string& file, Span place) const;

  FileOf file_of_;
  std::vector<Proposal*> proposals_;
  std::map<std::string, std::map<std::size_t, Entry>> by_end_;  // By file.
};

}  // namespace dtdcheck::core
