// A document's IDs, and the references that still wait for theirs.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "base/text/name_table.hpp"
#include "document/validate/near_ids.hpp"
#include "document/validate/reporter.hpp"
#include "dtd/attribute.hpp"

namespace dtdcheck::core {

class IdTable {
 public:
  /// Where the ID was defined before, if it was.
  std::optional<Span> define(std::string_view id, Span where);
  /// `written` is the reference before its case was folded. `xpath` may be empty.
  void refer(std::string_view id, std::string_view written, Span where,
             const std::function<std::string()>& xpath);
  /// References to this are not errors: a misspelt element or attribute was probably to define it.
  void excuse(std::string_view id) { entry_for(id).second->is_excused = true; }
  /// For an error about a value that is no name. Its guess waits until all the IDs are known.
  void note_bad_name(std::string_view value, Span where, AttributeType type);
  /// A number that makes a new ID of one that is in use.
  std::size_t next_suffix(std::string_view id);
  [[nodiscard]] std::vector<Span> waiting_references() const;
  void report_unknown(Diagnostics& found) const;

 private:
  enum class Id : std::uint32_t {};
  struct Entry {
    const Source* source = nullptr;
    std::size_t begin = 0;
    std::uint32_t length = 0;
    bool is_defined = false;
    bool is_excused = false;
  };
  struct Details {
    std::string written;  // Empty if it is the ID's own spelling.
    std::string xpath;
  };
  struct Waiting {
    Id id;
    Span where;
    std::unique_ptr<Details> details;  // Null if they would be empty.
  };
  struct BadName {
    std::string words;  // The ID that it could be, or the references that it could hold.
    AttributeType type;
  };

  std::pair<Id, Entry*> entry_for(std::string_view id);
  [[nodiscard]] bool is_defined(std::string_view id) const;
  void guess_name(const BadName& bad, Diagnostic& error, NearIds& near) const;
  void guess_id(const Waiting& reference, Diagnostic& error, NearIds& near) const;

  NameTable<Id, NarrowSlot> names_;
  std::deque<Entry> entries_;
  std::vector<Waiting> waiting_;
  std::map<std::pair<const Source*, std::size_t>, BadName> bad_names_;  // By place.
  std::map<Id, std::size_t> suffixes_;
  std::size_t sweep_at_ = 1024;
};

}  // namespace dtdcheck::core
