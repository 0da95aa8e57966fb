// Warnings about where control can go.
#include "common/text/format.hpp"
#include "tools/check/analysis.hpp"

namespace snobol::check {
namespace {

using core::Expression;
using core::Kind;
using core::Statement;

// The statements as a graph, with three more nodes after them.
class FlowGraph {
 public:
  explicit FlowGraph(const Analysis& analysis)
      : analysis_(analysis),
        statements_(analysis.program.statements),
        next_(statements_.size() + 3),
        previous_(next_.size()) {
    for (std::size_t index = 0; index < statements_.size(); ++index) add_edges(index);
  }

  std::size_t end() const { return statements_.size(); }
  std::size_t returned() const { return end() + 1; }
  std::size_t unknown() const { return end() + 2; }

  std::vector<bool> reached_from(std::vector<std::size_t> nodes) const { return spread(std::move(nodes), next_); }
  std::vector<bool> leading_to(std::vector<std::size_t> nodes) const { return spread(std::move(nodes), previous_); }

  bool falls_through(std::size_t index) const {
    const Statement& statement = statements_[index];
    if (statement.erroneous || has_node(statement, ends_run)) return false;
    return (!statement.on_success && !always_fails(statement)) || (!statement.on_failure && may_fail(statement));
  }

  bool reads_input(const Expression& node) const {
    return node.kind == Kind::variable && analysis_.is_input(node.text);
  }

 private:
  static bool ends_run(const Expression& node) {
    return node.kind == Kind::call && is_among(node.text, {"EXIT", "SYSTEM"});
  }

  static bool always_fails(const Statement& statement) {
    return statement.pattern && has_node(statement, [](const Expression& node) {
             return node.kind == Kind::variable && node.text == "FAIL";
           });
  }

  // Only for a reason that the programmer would have had in mind.
  bool may_fail(const Statement& statement) const {
    return statement.pattern || has_node(statement, [&](const Expression& node) {
             const engine::KnownFunction* function = analysis_.unchanged_builtin(node);
             if (function != nullptr) return core::is_predicate(function->operation);
             return node.kind == Kind::call || node.is(core::Operation::index) || core::is_predicate(node.operation) ||
                    reads_input(node);
           });
  }

  std::size_t target_of(const std::optional<core::Goto>& jump) const {
    const std::string* label = plain_label(jump);
    if (label == nullptr) return unknown();
    if (const auto found = analysis_.survey.labels.find(*label); found != analysis_.survey.labels.end())
      return found->second;
    const std::optional<Transfer> transfer = analysis_.language.transfer_of(*label);
    if (transfer == Transfer::end) return end();
    return transfer && transfer <= Transfer::return_name ? returned() : unknown();
  }

  void add_edges(std::size_t index) {
    const Statement& statement = statements_[index];
    const auto add = [&](std::size_t target) {
      next_[index].push_back(target);
      previous_[target].push_back(index);
    };
    if (statement.on_success) add(target_of(statement.on_success));
    if (statement.on_failure) add(target_of(statement.on_failure));
    if (falls_through(index)) add(index + 1);
    const bool may_fail_unseen = !statement.on_failure && !falls_through(index);
    if (statement.erroneous || may_fail_unseen || has_node(statement, ends_run)) add(unknown());
  }

  static std::vector<bool> spread(std::vector<std::size_t> waiting,
                                  const std::vector<std::vector<std::size_t>>& edges) {
    std::vector<bool> seen(edges.size());
    while (!waiting.empty()) {
      const std::size_t node = waiting.back();
      waiting.pop_back();
      if (seen[node]) continue;
      seen[node] = true;
      waiting.insert(waiting.end(), edges[node].begin(), edges[node].end());
    }
    return seen;
  }

  const Analysis& analysis_;
  const std::vector<Statement>& statements_;
  std::vector<std::vector<std::size_t>> next_;
  std::vector<std::vector<std::size_t>> previous_;
};

void check_entries(Analysis& analysis, const FlowGraph& graph) {
  const auto& labels = analysis.survey.labels;
  const auto start = labels.find(analysis.program.start);
  const std::size_t first = start == labels.end() ? 0 : start->second;
  const std::vector<bool> is_main = graph.reached_from({first});
  const std::vector<bool> returns = graph.leading_to({graph.returned()});
  for (const auto& [name, definition] : analysis.survey.definitions) {
    const auto entry = labels.find(definition.entry);
    if (entry == labels.end() || !returns[entry->second]) continue;
    const std::size_t index = entry->second;
    if (index != first && (index == 0 || !is_main[index - 1] || !graph.falls_through(index - 1))) continue;
    analysis.warn(kind::falls_into_function, analysis.program.statements[index].position,
                  snobol::format("the main program runs on into the body of {}", name), [&] {
                    return snobol::format("put a goto such as {} before the body, and that label after it",
                                          analysis.language.jump("", entry->first + ".END"));
                  });
  }
}

// A function that is called in the loop may end the run.
void check_input_loops(Analysis& analysis, const FlowGraph& graph) {
  std::vector<std::size_t> entries;
  for (const auto& [name, definition] : analysis.survey.definitions) {
    const auto entry = analysis.survey.labels.find(definition.entry);
    if (entry != analysis.survey.labels.end()) entries.push_back(entry->second);
  }
  if (graph.reached_from(entries)[graph.end()]) return;
  const std::vector<bool> gets_out = graph.leading_to({graph.end(), graph.returned(), graph.unknown()});
  for (std::size_t index = 0; index < graph.end(); ++index) {
    const Statement& statement = analysis.program.statements[index];
    if (gets_out[index] || (statement.on_failure && statement.on_failure != statement.on_success)) continue;
    if (!has_node(statement, [&](const Expression& node) { return graph.reads_input(node); })) continue;
    analysis.warn(kind::endless_input, statement.position, "nothing stops this loop at the end of the input",
                  "reading fails there, so add a goto such as " + analysis.language.jump("F", "END"));
  }
}

}  // namespace

void check_flow(Analysis& analysis) {
  const FlowGraph graph(analysis);
  check_entries(analysis, graph);
  check_input_loops(analysis, graph);
}

}  // namespace snobol::check
