#include "dtd/subset/subset_reader.hpp"

#include <boost/hana/functional/overload.hpp>

#include "base/text/locate.hpp"
#include "base/text/wording.hpp"
#include "syntax/declaration_parts.hpp"
#include "syntax/misc_markup.hpp"

namespace dtdcheck::core {

namespace {

Diagnostic web_page(Span start) {
  return Diagnostic(Rule::SyntaxError, start, "this file is a web page, not a DTD")
      .help("a download may have saved an error page in its place; fetch the DTD again");
}

}  // namespace

void gather_diagnostics(Dtd& dtd, const std::function<void()>& read) {
  try {
    read();
  } catch (Abort& abort) {
    dtd.diagnostics.add(std::move(abort.diagnostic));
    dtd.has_gaps = true;
  }
  // An error inside a parameter entity is shown with the reference that brought it.
  for (Diagnostic& diagnostic : dtd.diagnostics.kept()) {
    const std::optional<Span> span = diagnostic.place();
    if (!span || diagnostic.labels.size() > 1) continue;
    if (const auto chain = entities_holding(*span); !chain.empty())
      diagnostic.reached_through(chain.front()->reference);
  }
  locate(dtd.diagnostics.kept());  // Once, however many documents share the DTD.
}

SubsetReader::SubsetReader(Dtd& dtd, const ReadOptions& options, bool allows_xml_1_1,
                           std::string document)
    : builder_(dtd, options.limits),
      document_(std::move(document)),
      files_(options, *dtd.dialect, dtd.sources, dtd.diagnostics, allows_xml_1_1),
      parameter_entities_(dtd, options.limits, files_),
      values_({.dtd = &dtd}, options.limits, files_, dtd.diagnostics),
      entities_(builder_, notations_, parameter_entities_, values_, options.passed_over),
      context_{dtd.dialect->syntax, dtd.dialect->naming, options.limits,
               [this](grammar::Text name) {
                 return builder_.element(grammar::span_of(current_, name)).symbol;
               }} {
  values_.record_names_in(dtd.entities_in_defaults);
  if (options.on_markup) dtd.element_mentions.emplace();
  for (const std::string& name : options.included) entities_.declare_included(name);
}

Span SubsetReader::read_internal(Span text, bool is_whole) {
  is_whole_ = is_whole;
  stack_.emplace(parameter_entities_, builder_.dialect(), text, true);
  read_all();
  return stack_->bottom().rest;
}

void SubsetReader::read_external(const Input& input, Provenance provenance) {
  is_whole_ = true;
  is_wrapped_ = false;
  stack_.emplace(parameter_entities_, builder_.dialect(), or_abort(files_.read(input, provenance)),
                 false);
  read_all();
  finish();
}

void SubsetReader::finish(const Dtd* shared) {
  // What seems missing may be what was broken.
  if (builder_.diagnostics().has(Verdict::Malformed) && builder_.dtd.has_gaps) return;
  attributes_.finish();
  notations_.finish(shared);
  maps_.finish();
}

// They are counted, so that any other kind of declaration is taken to change it.
bool SubsetReader::declares_only_entities() const {
  return harmless_ == declarations_ && builder_.dtd.ignored.empty() &&
         !builder_.dtd.diagnostics.has(Verdict::Malformed);
}

void SubsetReader::read_all() {
  for (;;) {
    stack_->advance(builder_.naming().skip_separators(stack_->rest()));
    if (stack_->rest().empty() || ends_internal_subset()) {
      close_frame();
      if (stack_->depth() == 1) return;
      stack_->pop();
      continue;
    }
    const Span start = stack_->here(0);
    Result<> read = read_next();
    if (read) continue;
    // In an SGML DTD that is read as XML, every declaration would give the same error.
    if (is_sgml_read_as_xml()) throw Abort(std::move(read.error()));
    builder_.diagnostics().add(std::move(read.error()));
    builder_.dtd.has_gaps = true;
    builder_.grow(kPartsOfSyntaxError, start);
  }
}

bool SubsetReader::ends_internal_subset() const {
  if (!is_internal() || stack_->depth() > 1) return false;
  const std::string_view rest = stack_->rest();
  const bool starts_root = rest.starts_with('<') && builder_.naming().starts_name(rest.substr(1));
  return starts_root || (rest.starts_with(']') && (sections_.empty() || !rest.starts_with("]]>")));
}

void SubsetReader::close_frame() {
  while (stack_->top().between_declarations && !sections_.empty() &&
         sections_.back().depth >= stack_->depth()) {
    builder_.diagnostics().add(Rule::SyntaxError, sections_.back().opener,
                               "this section has no closing \"]]>\"");
    sections_.pop_back();
  }
}

Result<> SubsetReader::read_next() {
  const std::string_view rest = stack_->rest();
  // Nearly all are declarations of elements, entities and attributes.
  if (rest.size() > 2 && rest[0] == '<' && rest[1] == '!' && (rest[2] == 'E' || rest[2] == 'A'))
    return read_declaration();
  if (starts_misc_markup(rest, builder_.dialect())) return read_misc();
  if (rest.starts_with("<![")) return open_section();
  if (const std::size_t closer = sections_.empty() ? 0 : length_of_section_end(rest))
    return close_section(closer);
  if (rest.starts_with("<! ") && rest.substr(skip_space(rest, 2)).starts_with("--") &&
      rest.find("-->") != npos)
    return pass_spaced_comment();
  if (starts_ignoring_case(rest, "<!DOCTYPE")) return pass_doctype();
  if (starts_ignoring_case(rest, "<!SGML") && may_be_wrapped()) return pass_sgml_declaration();
  if (rest.starts_with("<!")) return read_declaration();
  if (rest.starts_with('%')) {
    if (const auto entry = stack_->enter(true); entry != EntityStack::Entry::NotAReference)
      return entry.map([](auto) {});
  }
  if (declarations_ == 0 && starts_ignoring_case(rest, "<HTML"))
    throw Abort(web_page(stack_->here(5)));
  if (pass_stranded_attributes()) return {};
  if (const auto slips = slips_at(stack_->top().rest, stack_->here(0)); !slips.empty()) {
    Rereading slip = rereading_of(slips);
    // What seems to stand before this declaration may be the end of a broken one.
    slip.error.guesses.front().grounds.doubts |= doubt_if(
        builder_.diagnostics().error_count() > errors_before_declaration_ && rest.starts_with('>'),
        Doubt::Entangled);
    return read_as_meant(stack_->top().rest, std::move(slip));
  }
  const Span stray = stack_->here(
      std::max({builder_.naming().token_length(rest), decode_utf8(rest).length, std::size_t{1}}));
  stack_->advance(stray.length);
  skip_to_next_declaration();
  if (is_wrapped_ && rest.starts_with(']')) return {};
  Diagnostic error(Rule::SyntaxError, stray,
                   "expected a declaration, found " + quote(stray.text()));
  const auto follows = [&](const char* word) { return rest.substr(1).starts_with(word); };
  if ((rest.starts_with('<') || rest.starts_with('!')) &&
      std::ranges::any_of(std::array{"ELEMENT", "ATTLIST", "ENTITY", "NOTATION", "--"}, follows))
    error.guess_text("<!");
  if (rest.starts_with('>') || rest.starts_with(';')) error.guess_text("");
  if (peek(rest, stray.length) == ';' && builder_.naming().starts_name(rest))
    error.guess({{insert_before(stray, "%")}});
  if (rest.starts_with('&')) error.guess_text("%");
  return failure(std::move(error));
}

bool SubsetReader::may_be_wrapped() const {
  return !builder_.dialect().is_xml() && !is_internal() && declarations_ == 0;
}

// The loader has taken the dialect from it.
Result<> SubsetReader::pass_sgml_declaration() {
  const Span whole = stack_->here(or_abort(read_sgml_declaration(stack_->top().rest)).length);
  builder_.dtd.markup.push_back({Markup::Kind::Wrapper, whole, whole});
  stack_->advance(whole.length);
  return {};
}

Result<> SubsetReader::pass_doctype() {
  const Span head = stack_->here(declaration_length(stack_->rest()));
  const Span opener = stack_->here(std::string_view("<!DOCTYPE").size());
  stack_->advance(opener.length);
  const std::string_view rest = stack_->rest();
  skip_to_next_declaration();
  if (starts_ignoring_case(rest.substr(skip_space(rest)), "HTML") &&
      peek(rest, rest.find_first_of("[>")) == '>')
    throw Abort(web_page(opener));
  is_wrapped_ = true;
  if (may_be_wrapped()) {  // Some SGML DTDs are published so.
    builder_.dtd.markup.push_back({Markup::Kind::Wrapper, head, head});
    return {};
  }
  return failure(Diagnostic(Rule::SyntaxError, opener, "a DTD cannot hold a DOCTYPE declaration")
                     .help("a .dtd file has only the declarations: remove \"<!DOCTYPE name [\" and "
                           "the closing \"]>\""));
}

Result<> SubsetReader::read_misc() {
  const Span start = stack_->top().rest;
  MiscMarkup markup = read_misc_markup(start.text(), start, builder_.dialect());
  // In a head that is not whole, its end may be yet to come.
  stack_->advance(is_whole_ ? markup.repaired_length : markup.length);
  if (markup.error) {
    builder_.diagnostics().add(std::move(*markup.error));
    builder_.grow(kPartsOfSyntaxError + (markup.length - markup.repaired_length) / kBytesInPart,
                  start.part(0, 2));
    return {};
  }
  builder_.dtd.markup.push_back(Markup::misc(start.part(0, markup.length), builder_.dialect()));
  if (start.text().starts_with("<!--"))
    read_ignore_comment(start.part(4, markup.length - 4), DeclarationId{declarations_},
                        builder_.dtd);
  return success();
}

Result<> SubsetReader::open_section() {
  const Span inside = stack_->top().rest.from(3);
  const OpenSection section{stack_->here(3), stack_->top().use, stack_->depth(),
                            inside.part(0, std::min(inside.text().find('['), inside.length)),
                            DeclarationId{declarations_}};
  if (builder_.dialect().is_xml() && is_internal() && stack_->depth() == 1)
    builder_.diagnostics().add(
        Rule::SyntaxError, section.opener,
        "XML allows conditional sections only in external DTDs and entities");
  enforce(builder_.limits, &Limits::group_depth, sections_.size() + 1, section.opener);
  return enter_marked_section(builder_, *stack_).map([&](bool is_included) {
    // An ignore comment before an ignored section must not reach past it.
    if (is_included) return sections_.push_back(section);
    ++declarations_;
    ++harmless_;
  });
}

Result<> SubsetReader::close_section(std::size_t length) {
  const OpenSection section = sections_.back();
  sections_.pop_back();
  builder_.dtd.included_sections.push_back(
      {section.keywords, section.first, DeclarationId{declarations_}});
  const Span closer = stack_->here(length);
  stack_->advance(closer.length);
  if (closer.text() != "]]>") builder_.diagnostics().add(mistyped_section_end(closer));
  if (section.use == stack_->top().use || !builder_.dialect().is_xml()) return {};
  if (stack_->top().between_declarations && stack_->depth() > section.depth)
    return failure(
        {Rule::SyntaxError, closer, "this \"]]>\" closes a section that began outside its entity"});
  report_bad_nesting(builder_, "section", section.opener, closer);
  return {};
}

Result<> SubsetReader::read_declaration() {
  const EntityStack::Frame first = stack_->top();
  if (first.rest.source->is_file())
    errors_before_declaration_ = builder_.diagnostics().error_count();
  const CollectedDeclaration collected = collect_declaration(builder_, *stack_);
  if (!is_whole_ && stack_->bottom().rest.length == 0) return {};  // It may be cut short.
  current_ = collected.text;
  Result<grammar::Declaration> parsed = grammar::parse_declaration(current_, context_);
  if (!parsed) note_syntax_of_broken_declaration();
  if (!parsed && stack_->top().use == first.use && stack_->rest().starts_with("<!--")) {
    if (std::optional<Rereading> whole = find_true_extent(first.rest))
      return read_as_meant(first.rest, std::move(*whole));
  }
  if (!parsed && !collected.is_damaged && !is_sgml_read_as_xml()) {
    parsed.error().declaration = current_;
    const DeclarationErrorSite site(parsed.error(), builder_.dialect());
    // What an entity brings in may be the mistake, and that is not written here.
    // Nor is it a slip if the grammar knows what was meant, as with a feature of SGML.
    const bool may_be_slip = (parsed.error().hints.empty() || site.found.text() == "<") &&
                             stack_->top().use == first.use &&
                             entities_holding(site.before).empty() &&
                             entities_holding(site.found).empty();
    const std::vector<DeclarationSlip> slips =
        may_be_slip ? slips_at(first.rest, trace(*parsed.error().place()).written)
                    : std::vector<DeclarationSlip>();
    if (slips.size() != 1) repair(parsed, first, doubt_if(!slips.empty(), Doubt::Rival));
    if (!parsed && !slips.empty()) return read_as_meant(first.rest, rereading_of(slips));
  }
  builder_.dtd.has_gaps = builder_.dtd.has_gaps || collected.is_damaged;
  const Span written = first.rest.part(0, stack_->top().use == first.use
                                              ? stack_->top().rest.begin - first.rest.begin
                                              : first.rest.length);
  const DeclarationSite site{current_,
                             written,
                             DeclarationId{declarations_++},
                             first.file,
                             first.file->path.empty() ? document_ : first.file->path,
                             !is_internal() || first.use != nullptr,
                             first.in_internal_subset,
                             first.use == nullptr || first.use->reads_a_file};
  Result<> declared = parsed ? declare(*parsed, site) : failure(std::move(parsed.error()));
  if (declared) {
    builder_.dtd.markup.push_back({Markup::Kind::Declaration, current_, written});
    return success();
  }
  builder_.grow(kPartsOfSyntaxError, first.rest.part(0, 2));
  declared.error().declaration = current_;
  declare_broken(site);
  resume_after_error(first);
  return collected.is_damaged ? Result<>() : declared;
}

Result<> SubsetReader::declare(grammar::Declaration& declaration, const DeclarationSite& site) {
  return std::visit(
      boost::hana::overload(
          [&](grammar::ElementDeclaration& element) { return elements_.declare(element, site); },
          [&](grammar::AttlistDeclaration& list) { return attributes_.declare(list, site); },
          [&](grammar::NotationDeclaration& notation) {
            return notations_.declare(notation, site);
          },
          [&](grammar::EntityDeclaration& entity) {
            Result<> declared = entities_.declare(entity, site);
            if (declared) ++harmless_;
            return declared;
          },
          [&](auto& map) { return maps_.declare(map, site); }),
      declaration);
}

}  // namespace dtdcheck::core
