#include "xinclude/including_sink.hpp"

#include "xinclude/includer.hpp"

namespace dtdcheck::core {
namespace {

bool is_xinclude_namespace(std::string_view name) {
  // The second is that of a draft, which libxml2 still accepts.
  return name == "http://www.w3.org/2001/XInclude" || name == "http://www.w3.org/2003/XInclude";
}

}  // namespace

bool IncludingSink::start_tag(const NameKey& name, const Span& tag) {
  enforce(body_.limits, &Limits::element_depth, depth_ + 1, tag);
  const bool may_be_xinclude =
      includer_ != nullptr && (name.name.ends_with("include") || name.name.ends_with("fallback"));
  const Role role = top_->role == Role::Ignored ? Role::Ignored
                    : may_be_xinclude           ? Role::Undecided
                    : passes_content()          ? Role::Content
                                                : Role::Ignored;
  if (++depth_ == open_.size()) open_.emplace_back();
  Open& open = *(top_ = &open_[depth_]);
  open.name = name.name;
  open.key = name;
  open.key.name = open.name;
  open.tag = tag;
  open.role = role;
  open.outer_bindings = bindings_.size();
  open.base.reset();
  has_root_ = true;
  held_.clear();
  return role == Role::Content && target_.start_tag(name, tag);
}

bool IncludingSink::attribute(const NameKey& name, const GivenAttribute& given) {
  constexpr std::size_t kMostBindings = 1000;  // They are searched one by one.
  if (given.name.starts_with("xml")) {
    if (given.name == "xml:base") top_->base = given.value;
    const bool is_binding = given.name == "xmlns" || given.name.starts_with("xmlns:");
    const std::string_view prefix = given.name.substr(std::min<std::size_t>(given.name.size(), 6));
    const bool is_ours = is_xinclude_namespace(given.value);
    const auto latest = std::ranges::find(bindings_.rbegin(), bindings_.rend(), prefix,
                                          &Bindings::value_type::first);
    if (is_binding && (latest == bindings_.rend() ? is_ours : latest->second != is_ours))
      bindings_.emplace_back(prefix, is_ours);
    if (bindings_.size() > kMostBindings)
      body_.abort(
          {Rule::LimitExceeded, given.name_span, "too many prefixes stand for XInclude here"});
  }
  if (top_->role == Role::Undecided)
    held_.push_back(
        {std::string(given.name), std::string(given.value), given.name_span, given.value_span});
  return top_->role == Role::Content && target_.attribute(name, given);
}

bool IncludingSink::is_xinclude(std::string_view name) const {
  const std::string_view local = local_part(name);
  if (local != "include" && local != "fallback") return false;
  const std::string_view prefix =
      name.substr(0, std::max(name.size() - local.size(), std::size_t{1}) - 1);
  const auto latest =
      std::ranges::find(bindings_.rbegin(), bindings_.rend(), prefix, &Bindings::value_type::first);
  if (latest != bindings_.rend()) return latest->second;
  // A DTD may declare the prefix by a default: on the element, its parent or the root.
  const std::string binding = prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
  return std::ranges::any_of(
      std::array{depth_, depth_ - 1, std::size_t{1}}, [&](std::size_t level) {
        const Element* element =
            level == 0 ? nullptr : body_.type.dtd->find_element(open_[level].name);
        const Attribute* declared =
            element == nullptr ? nullptr : element->attributes.find(std::string_view(binding));
        return declared != nullptr && is_xinclude_namespace(declared->default_value);
      });
}

void IncludingSink::end_attributes(const Span& tag) {
  if (top_->role == Role::Undecided) decide();
  if (top_->role == Role::Content) target_.end_attributes(tag);
}

void IncludingSink::decide() {
  const bool is_in_include = open_[depth_ - 1].role == Role::Include;
  if (is_xinclude(top_->name)) {
    const bool is_fallback = top_->name.ends_with("fallback");
    if (is_fallback != is_in_include) {
      body_.abort({Rule::BadInclude, top_->tag,
                   is_fallback ? "a fallback must stand directly inside an include"
                               : "an include can hold another only inside its fallback"});
    }
    return is_fallback ? fall_back() : include();
  }
  top_->role = is_in_include ? Role::Ignored : Role::Content;
  if (is_in_include) return;
  target_.start_tag(top_->key, top_->tag);
  for (const auto& [name, value, name_span, value_span] : held_)
    target_.attribute(std::string_view(name), {name, value, name_span, value_span});
}

std::optional<std::string> IncludingSink::base_at(std::size_t level) const {
  std::optional<std::string> base;
  const Source* file = trace(top_->tag).written.source;
  for (std::size_t outer = 1; outer <= level; ++outer) {
    // An external entity starts from its own place.
    if (open_[outer].base && trace(open_[outer].tag).written.source == file)
      base = resolve_reference(*open_[outer].base,
                               base.value_or(file->path.empty() ? body_.text.path : file->path));
  }
  return base;
}

void IncludingSink::include() {
  top_->role = Role::Include;
  top_->has_fallback = false;
  body_.entities.meter().charge(depth_, 1, top_->tag);  // For the search for its base.
  Include include{top_->tag, {}, {}, {}, {}, base_at(depth_)};
  for (const HeldAttribute& held : held_) {
    for (const auto& [name, field] :
         {std::pair("href", &Include::href), std::pair("parse", &Include::parse),
          std::pair("xpointer", &Include::pointer), std::pair("encoding", &Include::encoding)}) {
      if (held.name == name) include.*field = held.value;
    }
  }
  Result<> included = includer_->include(include, *this);
  top_->failure = included ? nullptr : std::make_unique<Diagnostic>(std::move(included.error()));
}

void IncludingSink::fall_back() {
  Open& include = open_[depth_ - 1];
  if (std::exchange(include.has_fallback, true))
    body_.abort({Rule::BadInclude, top_->tag, "an include can have only one fallback"});
  top_->role = std::exchange(include.failure, nullptr) ? Role::Fallback : Role::Ignored;
}

void IncludingSink::end_tag(const Span& tag) {
  if (top_->role == Role::Content) target_.end_tag(tag);
  if (top_->role == Role::Include && top_->failure) body_.abort(std::move(*top_->failure));
  if (bindings_.size() > top_->outer_bindings) bindings_.resize(top_->outer_bindings);
  top_ = &open_[--depth_];
}

}  // namespace dtdcheck::core
