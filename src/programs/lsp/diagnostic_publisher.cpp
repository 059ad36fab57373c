#include "programs/lsp/diagnostic_publisher.hpp"

#include <algorithm>

#include "report/text.hpp"

namespace dtdcheck::core::lsp {
namespace {

constexpr int kError = 1;  // As the protocol numbers severities and kinds of message.
constexpr int kWarning = 2;

std::pair<std::int64_t, std::int64_t> order_of(const Json& position) {
  return {position.at("line"), position.at("character")};
}

bool overlap(const Json& one, const Json& other) {
  return order_of(one.at("start")) <= order_of(other.at("end")) &&
         order_of(other.at("start")) <= order_of(one.at("end"));
}

std::string capitalised(std::string text) {
  if (!text.empty()) text.front() = to_upper(text.front());
  return text;
}

}  // namespace

void DiagnosticPublisher::touch(const std::string& path) {
  last_touched_ = path;
  if (!buffers_.open.contains(path)) roots_of_.erase(path);
  for (auto& [name, root] : roots_) {
    if (name == path || root.files.contains(path)) root.due = Due::Check;
    if (root.dtd.reads(path)) root.dtd = {};
  }
  find_roots();
  if (due() != Due::Check) publish();
}

void DiagnosticPublisher::touch_all() {
  projects_.forget();
  complaints_.clear();
  roots_of_.clear();
  for (auto& entry : roots_) {
    entry.second.due = Due::Check;
    entry.second.dtd = {};
  }
  find_roots();
  if (due() != Due::Check) publish();
}

void DiagnosticPublisher::complain(const std::string& message) {
  if (complaints_.insert(message).second)
    transport_.notify("window/showMessage",
                      {{"type", kError}, {"message", "dtdcheck: " + message}});
}

void DiagnosticPublisher::find_roots() {
  std::set<std::string> needed;
  for (const auto& buffer : buffers_.open) {
    const auto [roots, is_new] = roots_of_.try_emplace(buffer.first);
    try {
      if (is_new) roots->second = projects_.roots_of(buffer.first);
    } catch (const std::runtime_error& error) {
      complain(error.what());
    }
    needed.insert(roots->second.begin(), roots->second.end());
  }
  std::erase_if(roots_, [&](const auto& root) { return !needed.contains(root.first); });
  for (const std::string& root : needed) roots_.try_emplace(root);
}

DiagnosticPublisher::Due DiagnosticPublisher::due() const {
  Due most = Due::Nothing;
  for (const auto& entry : roots_) most = std::max(most, entry.second.due);
  return most;
}

std::optional<std::string> DiagnosticPublisher::first_root_of(const std::string& path) {
  const std::vector<std::string>& roots = roots_of_.at(path);
  return roots.empty() ? std::nullopt : std::optional(roots.front());
}

std::set<std::string> DiagnosticPublisher::readers_of(const std::string& path) const {
  std::set<std::string> readers;
  for (const auto& [name, root] : roots_) {
    if (root.due == Due::Check ? projects_.read_by(name).contains(path) : root.files.contains(path))
      readers.insert(name);
  }
  return readers;
}

std::shared_ptr<DtdCache> DiagnosticPublisher::dtd_of(const std::string& root) {
  // What a question reads is not kept, as no check would know its files.
  return roots_.at(root).dtd.cache()->copy();
}

void DiagnosticPublisher::work(const Yield& should_yield) {
  const auto own = roots_of_.find(last_touched_);
  const auto urgency = [&](const auto& entry) {
    return std::pair(entry.second.due,
                     own != roots_of_.end() && std::ranges::count(own->second, entry.first) > 0);
  };
  auto& [path, root] = *std::ranges::max_element(roots_, {}, urgency);
  check(path, root, should_yield);
  publish();
}

Json DiagnosticPublisher::range_of(const Location& location, const std::string& path) const {
  const std::shared_ptr<const Text> text = buffers_.text_of(path);
  const LineColumn place{location.line, location.column};
  return text->range(text->offset_of(place), text->offset_of(place, marked_length(location)));
}

DiagnosticPublisher::FileDiagnostic DiagnosticPublisher::item_of(const Finding& diagnostic,
                                                                 const Files& files) const {
  FileDiagnostic item{files.canonical(diagnostic.location().path), {}};
  item.diagnostic = {{"range", range_of(diagnostic.location(), item.path)},
                     {"severity", diagnostic.severity == Severity::Error ? kError : kWarning},
                     {"code", info(diagnostic.rule).name},
                     {"source", "dtdcheck"},
                     {"message", full_message(diagnostic)}};
  for (const Mark& label : std::span(diagnostic.labels).subspan(1)) {
    const std::string path = files.canonical(label.location.path);
    item.diagnostic["relatedInformation"].push_back(
        {{"location", {{"uri", buffers_.uri_of(path)}, {"range", range_of(label.location, path)}}},
         {"message", label.text}});
  }
  if (const std::optional<Suggestion>& suggestion = diagnostic.suggestion) {
    EditsByFile changes;
    for (const Replacement& edit : suggestion->edits) {
      const std::string path = files.canonical(edit.path);
      const std::shared_ptr<const Text> text = buffers_.text_of(path);
      changes[path].push_back(
          {{"range", text->range(text->offset_of(edit.from), text->offset_of(edit.to))},
           {"newText", edit.text}});
    }
    item.fix = QuickFix{capitalised(suggestion->message), std::move(changes)};
  }
  return item;
}

std::vector<DiagnosticPublisher::FileDiagnostic> DiagnosticPublisher::items_of(
    const Check& check, const Report& report) const {
  std::vector<FileDiagnostic> items;
  for (const Finding& diagnostic : report.diagnostics) {
    // An editor opens many XML files that were never meant to have a DTD.
    if (!diagnostic.is_symptom &&
        (diagnostic.rule != Rule::NoDtd || projects_.has_doctype(check.path)))
      items.push_back(item_of(diagnostic, check.files));
  }
  return items;
}

void DiagnosticPublisher::check(const std::string& path, Root& root, const Yield& should_yield) {
  bool is_first = false;
  bool is_cut_short = false;
  try {
    is_first = root.due == Due::Check && projects_.kind_of(path) == FileKind::Dtd;
    CheckOptions options = projects_.options_for(path);
    options.suggests = is_first ? Suggest::Nothing : Suggest::WiderModelsToo;
    if (projects_.kind_of(path) == FileKind::Document) options.load.cache = root.dtd.cache();
    Check check(buffers_, path, projects_.kind_of(path), options);
    if (root.due == Due::Suggestions) check.files.should_yield = should_yield;
    const Outcome outcome = check.run();
    projects_.note_parts(check, outcome.parts);
    root.items = items_of(check, outcome.report);
    is_cut_short =
        outcome.report.verdict == Verdict::Unchecked ||
        (check.kind == FileKind::Document && outcome.read_stats.reader_used == ReaderUsed::NotRead);
    root.files = check.files.read();
    root.files.insert(check.files.missed().begin(), check.files.missed().end());
    std::set<std::string> content = projects_.parts_of(path);
    content.insert(path);
    root.dtd.note_files(root.files, content);
  } catch (const std::exception& error) {
    root.items.clear();
    complain(error.what());
  }
  root.due = is_first && !root.items.empty() ? Due::Suggestions : Due::Nothing;
  if (is_cut_short) point_to_hidden_error(path, root);
}

// A file must not look sound when an error elsewhere has kept it from being checked.
void DiagnosticPublisher::point_to_hidden_error(const std::string& path, Root& root) const {
  const auto is_error = [](const FileDiagnostic& own) {
    return own.diagnostic["severity"] == kError;
  };
  const auto first = std::ranges::find_if(root.items, is_error);
  if (first == root.items.end() || buffers_.open.contains(first->path) ||
      std::ranges::any_of(root.items, [&](const FileDiagnostic& own) {
        return is_error(own) && buffers_.open.contains(own.path);
      }))
    return;
  const FileDiagnostic cause = *first;
  for (const auto& [file, roots] : roots_of_) {
    if (std::ranges::count(roots, path) == 0) continue;
    const Json place{{"uri", buffers_.uri_of(cause.path)}, {"range", cause.diagnostic["range"]}};
    Json pointer = cause.diagnostic;
    constexpr std::string_view kDoctype = "<!DOCTYPE";
    const std::shared_ptr<const Text> text = buffers_.text_of(file);
    const std::size_t doctype = text->view().find(kDoctype);
    pointer["range"] =
        doctype == npos ? text->range(0, 0) : text->range(doctype, doctype + kDoctype.size());
    pointer["severity"] = kWarning;
    pointer.erase("code");
    pointer["message"] =
        "this is not checked in full, because of an error in " + file_name_of(cause.path);
    pointer["relatedInformation"] = Json::array({{{"location", place}, {"message", "here"}}});
    root.items.push_back({file, std::move(pointer)});
  }
}

void DiagnosticPublisher::publish() {
  std::map<std::string, Json> all;
  for (const auto& [path, buffer] : buffers_.open) {
    const auto is_unchecked = [&](const std::string& root) {
      return roots_.at(root).due == Due::Check;
    };
    const std::vector<std::string>& roots = roots_of_.at(path);
    if (roots.empty() || !std::ranges::all_of(roots, is_unchecked))
      all[buffer->uri] = {
          {"uri", buffer->uri}, {"version", buffer->version}, {"diagnostics", Json::array()}};
  }
  // Roots may share an error. Where a document's check calls it a warning, the DTD's error stands.
  std::set<std::string> seen;
  for (const int severity : {kError, kWarning}) {
    for (const auto& [name, root] : roots_) {
      for (const FileDiagnostic& item : root.items) {
        const std::string uri = buffers_.uri_of(item.path);
        const Json& diagnostic = item.diagnostic;
        if (root.due == Due::Check || diagnostic["severity"] != severity ||
            (buffers_.open.contains(item.path) && !all.contains(uri)) ||
            !seen.insert(dump({uri, diagnostic["range"], diagnostic.value("code", "")})).second)
          continue;
        all[uri]["uri"] = uri;
        all[uri]["diagnostics"].push_back(diagnostic);
      }
    }
  }
  // Under its other names, a file shares them if it has the same text, and otherwise keeps its own.
  for (const auto& [name, buffer] : buffers_.named) {
    const Buffer& checked = *buffers_.open.at(buffer->path);
    if (&checked == buffer.get()) continue;
    if (all.contains(checked.uri) && checked.text.view() == buffer->text.view()) {
      all[buffer->uri] = all.at(checked.uri);
      all[buffer->uri].update({{"uri", buffer->uri}, {"version", buffer->version}});
    } else if (published_.contains(buffer->uri)) {
      all[buffer->uri] = published_.at(buffer->uri);
    }
  }
  for (const auto& [uri, parameters] : all) {
    if (std::exchange(published_[uri], parameters) != parameters)
      transport_.notify("textDocument/publishDiagnostics", parameters);
  }
  buffers_.forget_files();
  if (due() == Due::Check) return;
  std::erase_if(published_, [&](const auto& entry) {
    if (all.contains(entry.first)) return false;
    transport_.notify("textDocument/publishDiagnostics",
                      {{"uri", entry.first}, {"diagnostics", Json::array()}});
    return true;
  });
}

bool DiagnosticPublisher::has_diagnostics(const std::string& path) const {
  return std::ranges::any_of(roots_of_.at(path), [&](const std::string& root) {
    return std::ranges::count(roots_.at(root).items, path, &FileDiagnostic::path) > 0;
  });
}

Json DiagnosticPublisher::actions(const std::string& path, const Json& range, const Client& client,
                                  const Yield& should_yield) {
  const auto is_here = [&](const FileDiagnostic& item) {
    return item.path == path && overlap(item.diagnostic["range"], range);
  };
  Json actions = Json::array();
  std::set<std::string> seen;
  for (const std::string& name : roots_of_.at(path)) {
    Root& root = roots_.at(name);
    if (root.due == Due::Check) check(name, root, should_yield);
    publish();
    // Editors ask at every move of the cursor.
    if (root.due == Due::Suggestions && std::ranges::any_of(root.items, is_here))
      check(name, root, should_yield);
    for (const FileDiagnostic& item : root.items) {
      if (!item.fix || !is_here(item)) continue;
      Json edit = workspace_edit(item.fix->edits, buffers_, client);
      if (!seen.insert(dump(edit)).second) continue;
      actions.push_back({{"title", item.fix->title},
                         {"kind", "quickfix"},
                         {"diagnostics", Json::array({item.diagnostic})},
                         {"edit", std::move(edit)}});
    }
  }
  publish();
  return actions;
}

}  // namespace dtdcheck::core::lsp
