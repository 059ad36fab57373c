// The installed API behind one C function, for languages that load a shared library. It is private
// to the packages that hold it, so both sides may change together.
//
// A request and its answer are lists of byte strings, names and values in turn, as paths and
// documents need not be UTF-8. A name may come many times. Reports travel as the command's JSON.
#include <charconv>
#include <span>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "base/platform/files.hpp"
#include "base/platform/process.hpp"
#include "dtdcheck/dtdcheck.hpp"

namespace dtdcheck::binding {

struct Bytes {
  const char* data;
  std::size_t size;
};

struct Message {
  const Bytes* parts;
  std::size_t count;
};

namespace {

class Request {
 public:
  explicit Request(Message message) : parts_(message.parts, message.count) {}

  [[nodiscard]] std::vector<std::string_view> views(std::string_view name) const {
    std::vector<std::string_view> values;
    for (std::size_t i = 0; i + 1 < parts_.size(); i += 2) {
      if (view(i) == name) values.push_back(view(i + 1));
    }
    return values;
  }
  [[nodiscard]] std::vector<std::string> all(std::string_view name) const {
    const std::vector<std::string_view> values = views(name);
    return {values.begin(), values.end()};
  }
  [[nodiscard]] bool has(std::string_view name) const { return !views(name).empty(); }
  [[nodiscard]] std::optional<std::string> one(std::string_view name) const {
    return has(name) ? std::optional(all(name).front()) : std::nullopt;
  }
  [[nodiscard]] std::vector<std::string> paths(std::string_view name) const {
    std::vector<std::string> found = all(name);
    for (std::string& path : found) path = core::platform::users_path(path);
    return found;
  }
  [[nodiscard]] std::optional<std::string> path(std::string_view name) const {
    return has(name) ? std::optional(paths(name).front()) : std::nullopt;
  }
  /// `role` tells the inputs of one request apart.
  [[nodiscard]] Input input(const std::string& role) const {
    Input input{path(role + "-path").value_or("")};
    for (const std::string_view bytes : views(role + "-bytes")) input.bytes = bytes;
    return input;
  }

 private:
  [[nodiscard]] std::string_view view(std::size_t i) const {
    return {parts_[i].data, parts_[i].size};
  }

  std::span<const Bytes> parts_;
};

class Answer : public Message {
 public:
  Answer() : Message{} {}

  void add(const char* name, std::string value) {
    texts_.emplace_back(name);
    texts_.push_back(std::move(value));
  }
  void add(Report report) {
    add("report", std::move(report.json));
    for (Diagnostic& diagnostic : report.diagnostics) {
      add("diagnostic", std::move(diagnostic.text));
      add("is-symptom", diagnostic.is_symptom ? "true" : "");
    }
  }
  void seal() {
    for (const std::string& text : texts_) views_.push_back({text.data(), text.size()});
    parts = views_.data();
    count = views_.size();
  }

 private:
  std::vector<std::string> texts_;
  std::vector<Bytes> views_;
};

std::size_t number_in(std::string_view text) {
  std::size_t number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc())
    throw std::invalid_argument(std::string(text) + " is out of range");
  return number;
}

Options options_in(const Request& request) {
  Options options;
  if (const auto syntax = request.one("syntax"))
    options.syntax = syntax == "xml" ? Syntax::Xml : Syntax::Sgml;
  options.dtd = request.path("dtd");
  options.catalogs = request.paths("catalogs");
  options.paths = request.paths("paths");
  options.restrict_to = request.path("restrict");
  if (const auto most = request.one("max-errors")) options.max_errors = number_in(*most);
  options.sgml_declaration = request.path("sgml-declaration");
  options.encoding = request.one("encoding");
  options.include = request.all("include");
  options.xinclude = request.has("xinclude");
  options.ignore = request.all("ignore");
  options.enable = request.all("enable");
  options.roots = request.all("roots");
  options.warnings_as_errors = request.has("warnings-as-errors");
  for (const std::string& limit : request.all("limit"))
    options.limits[limit] = number_in(request.one(limit).value_or(""));
  options.config = request.path("config");
  options.folder = request.path("folder");
  options.finds_config = request.has("finds-config");
  if (request.has("files")) {
    options.files.emplace();
    const std::vector<std::string_view> contents = request.views("file-bytes");
    std::size_t next = 0;
    for (const std::string& path : request.all("file-path"))
      (*options.files)[path] = contents.at(next++);
  }
  return options;
}

void fix(const Validator& validator, const Request& request, Answer& answer) {
  FixOptions how{request.has("unsafe"), request.has("write")};
  if (const auto kind = request.one("kind")) how.kind = kind == "dtd" ? Kind::Dtd : Kind::Document;
  FixResult result = validator.fix(request.input("input"), how);
  answer.add(std::move(result.report));
  answer.add("fixed", std::to_string(result.fixed));
  if (result.bytes) answer.add("bytes", std::move(*result.bytes));
  for (auto& [path, bytes] : result.files) {
    answer.add("file-path", path);
    answer.add("file-bytes", std::move(bytes));
  }
  answer.add("patch", std::move(result.patch));
  for (std::string& refusal : result.refusals) answer.add("refusal", std::move(refusal));
}

void diff(const Validator& validator, const Request& request, Answer& answer) {
  Comparison comparison = validator.diff(request.input("old"), request.input("new"));
  answer.add("json", std::move(comparison.json));
  answer.add("text", std::move(comparison.text));
  for (Report& report : comparison.unreadable) answer.add(std::move(report));
}

void explain(const Validator& validator, const Request& request, Answer& answer) {
  const std::map<std::string, ExplainFormat> formats{{"text", ExplainFormat::Text},
                                                     {"svg", ExplainFormat::Svg},
                                                     {"html", ExplainFormat::Html},
                                                     {"dot", ExplainFormat::Dot}};
  const ExplainFormat format = formats.at(request.one("format").value_or("text"));
  const std::optional<std::string> model = request.one("model");
  Explanation explanation =
      model ? validator.explain_model(*model, format)
            : validator.explain(request.input("input"), request.one("element"), format);
  answer.add("text", std::move(explanation.text));
  if (explanation.unreadable) answer.add(std::move(*explanation.unreadable));
}

void convert(const Validator& validator, const Request& request, Answer& answer) {
  const std::map<std::string, Form> forms{
      {"xml", Form::Xml}, {"esis", Form::Esis}, {"dtd", Form::Dtd}};
  std::ostringstream text;
  answer.add(
      validator.convert(request.input("input"), forms.at(request.one("to").value_or("")), text));
  if (!text) throw std::bad_alloc();
  answer.add("bytes", std::move(text).str());
}

void serve(Validator*& validator, const Request& request, Answer& answer) {
  const std::optional<std::string> verb = request.one("do");
  if (verb == "open") {
    validator = new Validator(options_in(request));
  } else if (verb == "close") {
    delete std::exchange(validator, nullptr);
  } else if (validator == nullptr) {
    throw std::invalid_argument("this validator is closed");
  } else if (verb == "validate") {
    const Input input = request.input("input");
    answer.add(input.bytes ? validator->validate_bytes(*input.bytes, input.path)
                           : validator->validate_file(input.path));
  } else if (verb == "lint") {
    answer.add(validator->lint(request.input("input")));
  } else if (verb == "fix") {
    fix(*validator, request, answer);
  } else if (verb == "diff") {
    diff(*validator, request, answer);
  } else if (verb == "explain") {
    explain(*validator, request, answer);
  } else if (verb == "convert") {
    convert(*validator, request, answer);
  } else {
    throw std::invalid_argument("there is no such request");
  }
}

std::unique_ptr<Answer> answer_to(Validator*& validator, const Request& request) {
  const core::platform::ForksHeld held;
  auto answer = std::make_unique<Answer>();
  try {
    serve(validator, request, *answer);
  } catch (const std::invalid_argument& error) {
    answer->add("misuse", error.what());
  } catch (const std::bad_alloc&) {
    return nullptr;
  } catch (const std::exception& error) {
    answer->add("failure", error.what());
  }
  answer->seal();
  return answer;
}

}  // namespace

/// The request "open" sets `validator`, and "close" frees it. Null if there is no memory.
extern "C" DTDCHECK_API Message* dtdcheck_ask(Validator** validator, const Bytes* parts,
                                              std::size_t count) noexcept {
  try {
    return answer_to(*validator, Request({parts, count})).release();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

extern "C" DTDCHECK_API void dtdcheck_free(Message* answer) noexcept {
  delete static_cast<Answer*>(answer);
}

extern "C" DTDCHECK_API const char* dtdcheck_version() noexcept { return DTDCHECK_VERSION; }

}  // namespace dtdcheck::binding
