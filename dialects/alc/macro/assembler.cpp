#include "dialects/alc/macro/assembler.hpp"

#include <range/v3/algorithm/copy.hpp>
#include <range/v3/algorithm/reverse.hpp>
#include <set>

#include "dialects/alc/macro/encoder.hpp"
#include "dialects/alc/names.hpp"

namespace snobol::alc::macro {
namespace {

using syntax::Node;

void gather_variables(const core::Expression& expression, std::set<std::string>& variables) {
  core::for_each_node(expression, [&](const core::Expression& node) {
    if (node.kind == core::Kind::variable) variables.insert(node.text);
  });
}

// A plain transfer names a label, not a string.
std::set<std::string> strings_of(const std::vector<Line>& lines) {
  std::set<std::string> strings;
  const auto add_transfer = [&](const std::optional<core::Goto>& jump) {
    if (jump && jump->target.kind != core::Kind::variable) gather_variables(jump->target, strings);
  };
  for (const Line& line : lines) {
    const core::Statement& statement = line.statement;
    for (const auto* field : {&statement.subject, &statement.pattern, &statement.replacement}) {
      if (*field) gather_variables(**field, strings);
    }
    add_transfer(statement.on_success);
    add_transfer(statement.on_failure);
    add_transfer(line.callee);
  }
  return strings;
}

const Node* part_of(const Line& line, syntax::Part wanted) {
  return line.assembly ? line.assembly->tree.find(wanted) : nullptr;
}

class Assembler {
 public:
  Assembler(std::vector<Line>& lines, const NamePolicy& names, lowering::ProgramBuilder& builder)
      : lines_(lines), names_(names), builder_(builder), encoder_(names, image_) {}

  Image assemble() {
    encoder_.define("T", test_accumulator);
    place_strings();
    if (!place_lines()) return {};
    encoder_.allow_literals();
    settle_assignments();
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      attempt(index, true, [&] { encode(index); });
    }
    lower_lines();
    return std::move(image_);
  }

 private:
  Address location() const { return static_cast<Address>(image_.starts.size()); }
  bool has_words(std::size_t index) const { return addresses_[index + 1] != addresses_[index]; }
  std::string assigned_name(const Node& assignment) const { return names_.canonical(assignment.parts.front().text); }

  void reserve(std::size_t count, Start start) {
    if (count == 0) return;
    image_.starts.push_back(start);
    image_.starts.resize(image_.starts.size() + count - 1);
    image_.words.resize(image_.starts.size());
  }

  template <typename Step>
  bool attempt(std::size_t index, bool reported, const Step& step) {
    try {
      encoder_.start_line(addresses_[index]);
      step();
      return true;
    } catch (const AssemblyError& error) {
      if (!reported) return false;
      builder_.report(Severity::error, lines_[index].assembly->text.position_of(error.place), error.message,
                      error.hint);
      lines_[index].assembly = nullptr;
      return false;
    }
  }

  // A name is a string's only if nothing else claims it.
  void place_strings() {
    std::set<std::string> strings = strings_of(lines_);
    strings.erase("T");
    for (const Line& line : lines_) {
      strings.erase(line.statement.label);
      if (const Node* assignment = part_of(line, part::assignment)) strings.erase(assigned_name(*assignment));
    }
    for (const Line& line : lines_) {
      if (line.assembly) place_strings_in(line.assembly->tree, strings);
    }
  }

  void place_strings_in(const Node& node, std::set<std::string>& unplaced) {
    for (const Node& inner : node.parts) place_strings_in(inner, unplaced);
    if (!node.is(syntax::Part::name)) return;
    const std::string name = names_.canonical(node.text);
    if (unplaced.erase(name) == 0) return;
    encoder_.define(name, location());
    image_.strings.push_back(name);
    reserve(1, Start::nothing);
  }

  // The first pass. The word after the last line stands for the end of the program.
  bool place_lines() {
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      addresses_.push_back(location());
      place_line(index);
      if (location() < largest_image) continue;
      builder_.report(Severity::error, lines_[index].statement.position, "PROGRAM TOO LARGE",
                      "with MACRO lines, a program may take 600000 octal words");
      return false;
    }
    addresses_.push_back(location());
    reserve(1, Start::snobol_line);
    return true;
  }

  void place_line(std::size_t index) {
    const Line& line = lines_[index];
    if (!line.statement.label.empty()) encoder_.define(line.statement.label, location());
    if (const Node* storage = part_of(line, part::storage)) {
      attempt(index, true, [&] { reserve(encoder_.size(*storage), Start::macro_line); });
    } else if (part_of(line, part::assignment) != nullptr) {
      if (!attempt(index, false, [&] { encode(index); })) unsettled_.push_back(index);
    } else if (line.action != Action::none || line.statement.on_success || line.statement.on_failure) {
      reserve(1, Start::snobol_line);
    }
  }

  // An assignment may use symbols that come after it.
  void settle_assignments() {
    const auto settles = [&](std::size_t index) { return attempt(index, false, [&] { encode(index); }); };
    while (std::erase_if(unsettled_, settles) != 0) ranges::reverse(unsettled_);
  }

  void encode(std::size_t index) {
    if (const Node* assignment = part_of(lines_[index], part::assignment)) {
      const std::string name = assigned_name(*assignment);
      if (builder_.has_label(name)) throw AssemblyError{assignment->start(), "MULTIPLY DEFINED SYMBOL " + name};
      encoder_.define(name, encoder_.word(assignment->parts.back()));
    } else if (const Node* storage = part_of(lines_[index], part::storage)) {
      const std::vector<Word> words = encoder_.words(*storage);
      if (words.size() != addresses_[index + 1] - addresses_[index]) {
        throw AssemblyError{storage->start(), "PHASE ERROR", "this line's size differs between the two passes"};
      }
      ranges::copy(words, image_.words.begin() + addresses_[index]);
    }
  }

  static Line address_label(Address address, const core::Statement& place) {
    return {.statement = {
                .position = place.position, .number = place.number, .label = label_at(address), .counted = false}};
  }

  // The statement fails if the machine doesn't go on to the next line.
  static void lower_line(Line& line, Address address) {
    const Position position = line.statement.position;
    line.action = Action::macro;
    line.statement.subject = core::call(std::string(hidden::execute), {core::integer(address, position)}, position);
    const core::Expression label = core::call(std::string(hidden::destination), {}, position);
    line.statement.on_failure = {core::apply(core::Operation::indirect, {label}, position)};
  }

  void lower_lines() {
    std::vector<Line> lowered;
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      Line& line = lines_[index];
      if (has_words(index)) lowered.push_back(address_label(addresses_[index], line.statement));
      if (line.assembly && has_words(index)) lower_line(line, addresses_[index]);
      if (line.action == Action::none && line.assembly) line.statement.counted = false;
      lowered.push_back(std::move(line));
    }
    lowered.push_back(address_label(addresses_.back(), lowered.back().statement));
    lines_ = std::move(lowered);
  }

  std::vector<Line>& lines_;
  const NamePolicy& names_;
  lowering::ProgramBuilder& builder_;
  Image image_;
  Encoder encoder_;
  std::vector<Address> addresses_;  // Of each line, and of the end.
  std::vector<std::size_t> unsettled_;
};

}  // namespace

Image assemble(std::vector<Line>& lines, const NamePolicy& names, lowering::ProgramBuilder& builder) {
  return Assembler(lines, names, builder).assemble();
}

}  // namespace snobol::alc::macro
