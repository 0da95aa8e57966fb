#include "tools/shell/repl/transcript.hpp"

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::shell {
namespace {

using core::Expression;
using core::Program;
using core::Statement;

constexpr const char* succeeded_label = " SUCCESS";
constexpr const char* failed_label = " FAILURE";
constexpr const char* missing_body_function = " BODY";

std::string link_label(std::size_t link, bool success) {
  return snobol::format("{}{}{}", hidden_mark, "FS"[success ? 1 : 0], link);
}

const std::string* plain_target(const std::optional<core::Goto>& jump) {
  return jump && !jump->direct && jump->target.kind == core::Kind::variable ? &jump->target.text : nullptr;
}

std::vector<std::string> targets_of(const Program& line) {
  std::vector<std::string> targets;
  for (const Statement& statement : line.statements) {
    for (const std::string* target : {plain_target(statement.on_success), plain_target(statement.on_failure)}) {
      if (target != nullptr) targets.push_back(*target);
    }
  }
  return targets;
}

bool has_label(const Program& line) {
  return ranges::any_of(line.statements, [](const Statement& statement) { return !statement.label.empty(); });
}

// The entry that a call of DEFINE gives in so many words: its second argument, or else the function's name.
std::string entry_defined_by(const Expression& call) {
  if (call.kind != core::Kind::call || call.text != "DEFINE" || call.operands.empty()) return {};
  if (call.operands.size() > 1 && !call.operands[1].is_null()) {
    const Expression& entry = call.operands[1];
    if (entry.is(core::Operation::name_of)) return entry.operands.front().text;
    return entry.kind == core::Kind::string ? entry.text : "";
  }
  const Expression& prototype = call.operands.front();
  return prototype.kind == core::Kind::string ? std::string(trim(prototype.text.substr(0, prototype.text.find('('))))
                                              : "";
}

engine::Value raise_missing_body(engine::Machine& /*machine*/, engine::Arguments /*arguments*/) {
  throw engine::Exception{Fault::undefined_entry, "the function's body has not been typed yet"};
}

}  // namespace

// A fragment's outcome is that of its last statement.
Transcript::Transcript(Session& session) : session_(session) {
  Statement failing = label_alone(failed_label);
  failing.subject = core::apply(core::Operation::negation, {core::string("")});
  session_.machine().run_fragment({.statements = {label_alone(succeeded_label)}});
  define_labels({.statements = {failing}});
  session_.machine().define(engine::Builtin{missing_body_function, 0, raise_missing_body});
}

void Transcript::define_labels(Program labels) {
  labels.statements.insert(labels.statements.begin(), jump_to(succeeded_label));
  session_.machine().run_fragment(std::move(labels));
}

std::optional<Transfer> Transcript::transfer_of(const std::string& label) const {
  const std::span<const ReservedLabel> labels = session_.policies().calls.labels;
  const auto found = ranges::find(labels, label, &ReservedLabel::name);
  return found == labels.end() ? std::nullopt : std::optional(found->transfer);
}

bool Transcript::may_end_program(const Program& line) const {
  return ranges::any_of(targets_of(line),
                        [&](const std::string& label) { return transfer_of(label) == Transfer::end; });
}

std::optional<engine::Outcome> Transcript::add(Program line) {
  if (belongs_to_body(line)) {
    add_to_body(std::move(line));
    return std::nullopt;
  }
  end_body();
  note_functions(line);
  if ((main_chain_ != 0 || has_label(line)) && !would_loop_for_ever(line)) {
    note_jumps(line);
    link(line, main_chain_);
  }
  return session_.machine().run_fragment(std::move(line));
}

// A labelled line that returns can only be meant for a function that is yet to be defined.
bool Transcript::belongs_to_body(const Program& line) const {
  const std::string& label = line.statements.front().label;
  if (labels_past_bodies_.contains(label)) return false;
  if (body_goes_on_ || body_labels_.contains(label)) return true;
  return !label.empty() && ranges::any_of(targets_of(line), [&](const std::string& target) {
    const std::optional<Transfer> transfer = transfer_of(target);
    return transfer >= Transfer::return_value && transfer <= Transfer::return_name;
  });
}

void Transcript::add_to_body(Program line) {
  for (const Statement& statement : line.statements) {
    missing_entries_.erase(statement.label);
    if (!statement.label.empty()) body_labels_.insert(statement.label);
  }
  for (const std::string& target : targets_of(line)) {
    if (!main_labels_.contains(target)) body_labels_.insert(target);
  }
  if (!body_goes_on_) body_chain_ = 0;
  body_goes_on_ = !line.statements.back().on_success || !line.statements.back().on_failure;
  link(line, body_chain_);
  define_labels(std::move(line));
}

// A definition comes before its body, and mostly jumps past it. Both labels get stand-ins until they are typed.
void Transcript::note_functions(const Program& line) {
  engine::Machine& machine = session_.machine();
  Program stand_ins{.files = line.files};
  const auto note_entry = [&](const std::string& entry, Position position) {
    if (entry.empty() || transfer_of(entry)) return;
    body_labels_.insert(entry);
    if (machine.is_label(entry)) return;
    missing_entries_.insert(entry);
    stand_ins.statements.push_back({.position = position,
                                    .label = entry,
                                    .subject = core::call(missing_body_function, {}, position),
                                    .counted = false});
  };
  for (const core::FunctionDeclaration& function : line.functions) note_entry(function.entry, function.position);
  for (const Statement& statement : line.statements) {
    core::for_each_expression(statement, [&](const Expression& expression) {
      core::for_each_node(expression, [&](const Expression& node) {
        note_entry(session_.policies().names.canonical(entry_defined_by(node)), node.position);
      });
    });
  }
  for (const Statement& statement : line.statements) missing_entries_.erase(statement.label);
  for (const std::string& target : targets_of(line)) {
    if (missing_entries_.empty() || transfer_of(target) || machine.is_label(target)) continue;
    labels_past_bodies_.insert(target);
    stand_ins.statements.push_back(jump_to(succeeded_label, target));
  }
  if (!stand_ins.statements.empty()) define_labels(std::move(stand_ins));
}

// A jump to a line's own label is no way out of a loop around that line.
void Transcript::note_jumps(const Program& line) {
  const std::size_t link = links_ + 1;
  for (const Statement& statement : line.statements) {
    if (!statement.label.empty()) main_labels_[statement.label] = link;
  }
  for (const std::string& target : targets_of(line)) {
    const auto found = main_labels_.find(target);
    if (found == main_labels_.end() || found->second != link) last_way_out_ = link;
  }
}

// Such a line means "run from there", and is left out of the chain so that the run ends.
bool Transcript::would_loop_for_ever(const Program& line) const {
  const Statement& last = line.statements.back();
  const std::string* target = plain_target(last.on_success);
  if (has_label(line) || target == nullptr || last.on_success != last.on_failure) return false;
  const auto found = main_labels_.find(*target);
  return found != main_labels_.end() && last_way_out_ < found->second;
}

void Transcript::link(Program& line, std::size_t& chain) {
  std::vector<Statement>& statements = line.statements;
  const std::size_t next = ++links_;
  if (!statements.back().on_failure) statements.back().on_failure = {core::variable(link_label(next, false))};
  if (!statements.back().on_success) statements.back().on_success = {core::variable(link_label(next, true))};
  statements.push_back(jump_to(succeeded_label, link_label(next, true)));
  statements.push_back(jump_to(failed_label, link_label(next, false)));
  if (chain != 0) {
    statements.insert(statements.begin(),
                      {label_alone(link_label(chain, true)), label_alone(link_label(chain, false))});
  }
  chain = next;
}

}  // namespace snobol::shell
