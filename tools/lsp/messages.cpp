#include "tools/lsp/messages.hpp"

#include "common/text/format.hpp"

namespace snobol::lsp {
namespace {

[[noreturn]] void refuse_member(const char* key, std::string_view wanted) {
  throw ProtocolError(ErrorCode::invalid_parameters, snobol::format("'{}' must be {}", key, wanted));
}

std::size_t count_member(const Json& object, const char* key) {
  const Json& member = optional_member(object, key);
  if (!member.is_number_unsigned()) refuse_member(key, "a whole number that is not negative");
  return static_cast<std::size_t>(std::min<std::uint64_t>(member.get<std::uint64_t>(), SIZE_MAX));
}

Json position_json(const Text& text, Place place) {
  return object_of({{"line", place.line}, {"character", text.units_before(place)}});
}

Json range_json(const Text& text, Span span) {
  return object_of({{"start", position_json(text, span.start)}, {"end", position_json(text, span.end())}});
}

Json location_json(const Analysis& analysis, const Site& site) {
  const File& file = analysis.files[site.file];
  return object_of({{"uri", file.uri}, {"range", range_json(file.text, site.span)}});
}

Json markdown_json(const std::string& text) { return object_of({{"kind", "markdown"}, {"value", text}}); }

// The protocol's numbers for our enumerations.
int number_of(Severity severity) { return severity == Severity::error ? 1 : severity == Severity::warning ? 2 : 3; }

int number_of(ChoiceKind kind) {
  switch (kind) {
    case ChoiceKind::function: return 3;
    case ChoiceKind::variable: return 6;
    case ChoiceKind::keyword: return 14;
    default: return 18;  // A reference: it has no kind for labels.
  }
}

int number_of(Role role) { return role == Role::function ? 12 : 20; }  // A function, or else a key.

}  // namespace

const Json& optional_member(const Json& object, const char* key) {
  static const Json absent;
  const auto found = object.find(key);
  return found == object.end() ? absent : *found;
}

const std::string& string_member(const Json& object, const char* key) {
  const Json& member = optional_member(object, key);
  if (!member.is_string()) refuse_member(key, "a string");
  return member.get_ref<const std::string&>();
}

const Json& array_member(const Json& object, const char* key) {
  const Json& member = optional_member(object, key);
  if (!member.is_array()) refuse_member(key, "an array");
  return member;
}

Place place_member(const Json& object, const char* key, const Text& text) {
  const Json& position = optional_member(object, key);
  if (!position.is_object()) refuse_member(key, "a position");
  const std::size_t line = count_member(position, "line");
  return text.place_of(line, count_member(position, "character"));
}

Json object_of(std::initializer_list<std::pair<const char*, Json>> members) {
  Json object = Json::object();
  for (const auto& [key, value] : members) object[key] = value;
  return object;
}

Json json_of(const Analysis& analysis, const std::vector<Site>& sites) {
  Json list = Json::array();
  for (const Site& site : sites) list.push_back(location_json(analysis, site));
  return list;
}

Json json_of(const View& view, const std::vector<Problem>& problems) {
  Json list = Json::array();
  for (const Problem& problem : problems) {
    Json item = object_of({{"range", range_json(view.text(), problem.span)},
                           {"severity", number_of(problem.severity)},
                           {"source", "snobol"},
                           {"message", problem.message}});
    if (!problem.kind.empty()) item["code"] = problem.kind;
    if (problem.elsewhere) {
      item["relatedInformation"].push_back(
          object_of({{"location", location_json(view.analysis, *problem.elsewhere)}, {"message", "here"}}));
    }
    list.push_back(std::move(item));
  }
  return list;
}

Json json_of(const View& view, const std::optional<Hover>& hover) {
  if (!hover) return nullptr;
  return object_of({{"contents", markdown_json(hover->markdown)}, {"range", range_json(view.text(), hover->span)}});
}

Json json_of(const View& view, const Completion& completion) {
  const Json range = range_json(view.text(), completion.replaced);
  Json list = Json::array();
  for (const Choice& choice : completion.choices) {
    Json item = object_of({{"label", choice.text},
                           {"kind", number_of(choice.kind)},
                           {"textEdit", object_of({{"range", range}, {"newText", choice.text}})}});
    if (!choice.detail.empty()) item["detail"] = choice.detail;
    if (!choice.markdown.empty()) item["documentation"] = markdown_json(choice.markdown);
    list.push_back(std::move(item));
  }
  return list;
}

Json json_of(const View& view, const std::vector<const Mention*>& outline) {
  Json list = Json::array();
  for (const Mention* mention : outline) {
    list.push_back(object_of({{"name", std::string(view.text().at(mention->site.span))},
                              {"kind", number_of(mention->role)},
                              {"location", location_json(view.analysis, mention->site)}}));
  }
  return list;
}

Json json_of(const View& view, const std::vector<Edit>& edits) {
  Json list = Json::array();
  for (const Edit& edit : edits) {
    list.push_back(object_of({{"range", range_json(view.text(), edit.span)}, {"newText", edit.replacement}}));
  }
  return list;
}

}  // namespace snobol::lsp
