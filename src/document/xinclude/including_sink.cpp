#include "document/xinclude/including_sink.hpp"

#include "document/xinclude/includer.hpp"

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
      includer_ != nullptr && (top_->role == Role::Include || top_->role == Role::Fallback ||
                               name.name.ends_with("include") || name.name.ends_with("fallback"));
  const Role role = top_->role == Role::Ignored ? Role::Ignored
                    : may_be_xinclude           ? Role::Undecided
                                                : Role::Content;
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

const Attribute* IncludingSink::declared(std::size_t level, std::string_view attribute) const {
  const Element* element = level == 0 ? nullptr : body_.type.dtd->find_element(open_[level].name);
  return element == nullptr ? nullptr : element->attributes.find(attribute);
}

std::optional<std::string> IncludingSink::default_of(std::size_t level,
                                                     std::string_view attribute) const {
  const Attribute* found = declared(level, attribute);
  return found != nullptr && found->has_default() ? std::optional(found->default_value)
                                                  : std::nullopt;
}

bool IncludingSink::is_xinclude(std::string_view name) const {
  const std::string_view prefix =
      name.substr(0, std::max(name.size() - local_part(name).size(), std::size_t{1}) - 1);
  const auto latest =
      std::ranges::find(bindings_.rbegin(), bindings_.rend(), prefix, &Bindings::value_type::first);
  if (latest != bindings_.rend()) return latest->second;
  // A DTD may declare the prefix by a default.
  body_.entities.meter().charge(depth_, 1, top_->tag);
  const std::string binding = prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
  for (std::size_t level = depth_; level > 0; --level) {
    if (const auto uri = default_of(level, binding)) return is_xinclude_namespace(*uri);
  }
  return false;
}

void IncludingSink::end_attributes(const Span& tag) {
  if (top_->role == Role::Undecided) decide();
  if (top_->role == Role::Content) target_.end_attributes(tag);
}

void IncludingSink::decide() {
  const bool is_in_include = open_[depth_ - 1].role == Role::Include;
  const std::string_view local = local_part(top_->name);
  const bool is_fallback = local == "fallback";
  const bool is_known = is_fallback || local == "include";
  if ((is_known || is_in_include || open_[depth_ - 1].role == Role::Fallback) &&
      is_xinclude(top_->name)) {
    if (!is_known) {
      body_.abort(Diagnostic(Rule::BadInclude, top_->tag,
                             "XInclude has no element <" + abridge(top_->name) + ">")
                      .help(is_in_include ? "the only one that an include can hold is fallback"
                                          : "the only one that a fallback can hold is include"));
    }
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
    const auto own = open_[outer].base ? open_[outer].base : default_of(outer, "xml:base");
    if (own && trace(open_[outer].tag).written.source == file)
      base =
          resolve_reference(*own, base.value_or(file->path.empty() ? body_.text.path : file->path));
  }
  return base;
}

void IncludingSink::include() {
  top_->role = Role::Include;
  top_->has_fallback = false;
  body_.entities.meter().charge(depth_, 1, top_->tag);  // For the search for its base.
  Include include{top_->tag, {}, {}, {}, {}, base_at(depth_)};
  for (const auto& [name, field] :
       {std::pair("href", &Include::href), std::pair("parse", &Include::parse),
        std::pair("xpointer", &Include::pointer), std::pair("encoding", &Include::encoding)}) {
    const auto given = std::ranges::find(held_, name, &HeldAttribute::name);
    const Attribute* attribute = declared(depth_, name);
    const bool is_tokenised = attribute != nullptr && attribute->type != AttributeType::Cdata;
    include.*field = given == held_.end() ? default_of(depth_, name)
                     : is_tokenised       ? collapse_space(given->value)
                                          : given->value;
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
