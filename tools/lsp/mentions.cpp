#include "tools/lsp/mentions.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "engine/public/machine.hpp"
#include "engine/public/memory_host.hpp"
#include "tools/lsp/words.hpp"

namespace snobol::lsp {
namespace {

using core::Expression;

std::string comment_above(const std::vector<core::CommentLine>& lines) {
  std::string comment;
  for (const core::CommentLine& line : lines) {
    if (!line) {
      comment.clear();
    } else if (std::any_of(line->begin(), line->end(), is_alphanumeric)) {  // A row of dashes says nothing.
      comment.append(trim(*line)) += '\n';
    }
  }
  return comment;
}

// The name that an argument such as 'NAME' or .NAME gives; null if it is computed.
const Expression* literal_name(const Expression& argument) {
  if (argument.kind == core::Kind::string) return &argument;
  const bool is_name = argument.is(core::Operation::name_of) && argument.operands.front().kind == core::Kind::variable;
  return is_name ? &argument.operands.front() : nullptr;
}

class MentionFinder {
 public:
  explicit MentionFinder(const Analysis& analysis)
      : analysis_(analysis), machine_(engine::Machine::create(host_, analysis.policies)) {
    machine_->start(*analysis.dialect, {.program = {.attachment = analysis.parsed.program.attachment}});
    for (const core::Statement& statement : analysis.parsed.program.statements) labels_.insert(statement.label);
  }

  std::vector<Mention> find() {
    const core::Program& program = analysis_.parsed.program;
    for (const core::FunctionDeclaration& function : program.functions) add_declaration(function);
    for (const core::Statement& statement : program.statements) add_statement(statement);
    add_end(program);
    // Lowering may have copied an expression, and an unconditional goto is there twice.
    const auto site = [](const Mention& one) { return std::tuple(one.site.file, one.site.span.start); };
    std::stable_sort(found_.begin(), found_.end(), [&](auto& one, auto& other) { return site(one) < site(other); });
    const auto is_repeat = [&](auto& one, auto& other) { return site(one) == site(other) && one.role == other.role; };
    found_.erase(std::unique(found_.begin(), found_.end(), is_repeat), found_.end());
    return std::move(found_);
  }

 private:
  std::string canonical(std::string_view spelling) const { return analysis_.policies.names.canonical(trim(spelling)); }

  // How much of the line, from `byte` on, spells the name; 0 if none does. The name may have been cut short.
  std::size_t size_of_spelling(std::string_view line, std::size_t byte, std::string_view name) const {
    if (!equal_ignoring_case(line.substr(byte, name.size()), name)) return 0;
    if (byte > 0 && is_alphanumeric(line[byte - 1])) return 0;
    std::size_t end = byte + name.size();
    const bool may_be_cut = std::ssize(name) == analysis_.policies.names.significant;
    while (may_be_cut && end < line.size() && is_word_character(line[end])) ++end;
    return end < line.size() && is_alphanumeric(line[end]) ? 0 : end - byte;
  }

  // The first spelling of the name from that place on. One that lowering made up is nowhere, and is left out.
  Mention* add(Role role, const std::string& name, std::optional<Site> from) {
    if (!from || name.empty() || name.starts_with(';')) return nullptr;
    const std::string_view line = analysis_.files[from->file].text.line(from->span.start.line);
    for (std::size_t byte = from->span.start.byte; byte < line.size(); ++byte) {
      if (const std::size_t size = size_of_spelling(line, byte, name)) {
        return &found_.emplace_back(Mention{role, name, {from->file, {{from->span.start.line, byte}, size}}});
      }
    }
    return nullptr;
  }

  Mention* add(Role role, const std::string& name, Position from) { return add(role, name, analysis_.site_of(from)); }

  static std::optional<Site> after(const Mention* mention) {
    return mention == nullptr ? std::nullopt : std::optional(Site{mention->site.file, {mention->site.span.end()}});
  }

  static Mention* define(Mention* mention, std::string_view detail, std::string comment) {
    if (mention == nullptr) return nullptr;
    mention->defines = true;
    mention->detail = detail;
    mention->comment = std::move(comment);
    return mention;
  }

  void add_declaration(const core::FunctionDeclaration& function) {
    std::string prototype = function.name + '(';
    for (const std::string& name : function.parameters) prototype += (prototype.ends_with('(') ? "" : ",") + name;
    Mention* name = add(Role::function, function.name, function.position);
    if (name == nullptr) return;
    define(name, prototype + ')', comment_above(function.comments))->entry = function.entry;
    add(Role::label, function.entry, after(name));
  }

  // A statement's position may be that of its body, which follows the label and may be on a continuation line.
  std::optional<Site> start_of(const core::Statement& statement) const {
    std::optional<Site> site = analysis_.site_of(statement.position);
    if (!site || statement.label.empty()) return std::nullopt;
    const Text& text = analysis_.files[site->file].text;
    Place& place = site->span.start;
    place.byte = text.line(place.line).substr(0, place.byte).rfind(';') + 1;
    while (place.byte == 0 && place.line > 0 && text.line(place.line).find_first_of("+.*") == 0) --place.line;
    return site;
  }

  void add_statement(const core::Statement& statement) {
    define(add(Role::label, statement.label, start_of(statement)), "", comment_above(statement.comments));
    for (const auto* part : {&statement.subject, &statement.pattern, &statement.replacement}) {
      if (*part) add_expression(**part, statement);
    }
    for (const auto* jump : {&statement.on_success, &statement.on_failure}) {
      if (!*jump) continue;
      const Expression& target = (*jump)->target;
      if (target.kind == core::Kind::variable && !(*jump)->direct) {
        add(Role::label, target.text, target.position);
      } else {
        add_expression(target, statement);
      }
    }
  }

  void add_end(const core::Program& program) {
    if (program.files.empty()) return;
    const std::optional<Site> end = analysis_.site_of({program.end.position.file, program.end.position.line, 1});
    if (!end) return;
    const std::string_view line = analysis_.files[end->file].text.line(end->span.start.line);
    for (const ReservedLabel& label : analysis_.policies.calls.labels) {
      const std::string name(label.name);
      if (label.transfer != Transfer::end || labels_.contains(name)) continue;
      if (size_of_spelling(line, end->span.start.byte, name) == 0) continue;
      add(Role::label, program.start, after(define(add(Role::label, name, end), "", "")));
    }
  }

  void add_expression(const Expression& whole, const core::Statement& statement) {
    core::for_each_node(whole, [&](const Expression& node) {
      if (node.kind == core::Kind::variable && !consumed_.contains(&node))
        add(Role::variable, node.text, node.position);
      if (node.kind != core::Kind::call) return;
      add(Role::function, node.text, node.position);
      if (!node.operands.empty() && machine_->rebinds(node.text) == engine::Builtin::Rebinds::function) {
        add_definition(node, comment_above(statement.comments));
      }
    });
  }

  const Expression* take_literal_name(const Expression& argument) {
    const Expression* name = literal_name(argument);
    consumed_.insert(name);
    return name;
  }

  // A call that acts on the function that its first argument names: DEFINE, DATA, OPSYN, UNLOAD and their like.
  void add_definition(const Expression& call, const std::string& comment) {
    const Expression& argument = call.operands.front();
    const bool is_joined = argument.is(core::Operation::concatenate) && !argument.operands.empty();
    const Expression* first = take_literal_name(is_joined ? argument.operands.front() : argument);
    if (first == nullptr) return;
    const std::string_view prototype = first->text;
    const std::size_t open = prototype.find('(');
    if (is_joined && open == std::string_view::npos) return;
    const Expression* second = call.operands.size() > 1 ? take_literal_name(call.operands[1]) : nullptr;
    Mention* name = add(Role::function, canonical(prototype.substr(0, open)), first->position);
    if (name == nullptr || (open == std::string_view::npos && call.operands.size() == 1)) return;
    define(name, prototype, comment);
    if (open == std::string_view::npos) {
      if (second != nullptr) add(Role::function, canonical(second->text), second->position);
    } else if (defines_type(call.text)) {
      add_fields(prototype, after(name), comment);
    } else {
      name->entry = second == nullptr || second->text.empty() ? name->name : canonical(second->text);
      if (second != nullptr && labels_.contains(name->entry))
        add(Role::label, canonical(second->text), second->position);
    }
  }

  bool defines_type(std::string_view function) const {
    const auto& functions = analysis_.policies.calls.functions;
    return std::any_of(functions.begin(), functions.end(), [&](const NamedOperation& one) {
      return one.name == function && one.operation == core::Operation::data;
    });
  }

  void add_fields(std::string_view prototype, std::optional<Site> from, const std::string& comment) {
    for (std::size_t start = prototype.find('(') + 1; start < prototype.size() && from;) {
      const std::size_t end = std::min(prototype.find_first_of(",)", start), prototype.size());
      from =
          after(define(add(Role::function, canonical(prototype.substr(start, end - start)), from), prototype, comment));
      start = end + 1;
    }
  }

  const Analysis& analysis_;
  engine::MemoryHost host_;
  std::unique_ptr<engine::Machine> machine_;  // Started and never run: it knows which functions define others.
  std::set<std::string> labels_;
  std::set<const Expression*> consumed_;  // Those that look like variables, and name a function or a label.
  std::vector<Mention> found_;
};

}  // namespace

std::vector<Mention> find_mentions(const Analysis& analysis) { return MentionFinder(analysis).find(); }

}  // namespace snobol::lsp
