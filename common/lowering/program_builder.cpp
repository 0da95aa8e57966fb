#include "common/lowering/program_builder.hpp"

#include <range/v3/algorithm/none_of.hpp>

#include "common/source/damage.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::lowering {
namespace {

bool lost_its_blank(const syntax::StatementText& text, const ProgramBuilder::Check& check) {
  const std::string_view word = text.text().substr(0, text.text().find_first_of(" \t"));
  if (!check || ranges::none_of(word, is_alphanumeric)) return false;
  syntax::StatementText indented;
  indented.append(" ", {});
  indented.append(text.text(), {});
  try {
    check(indented);
  } catch (const syntax::SyntaxError&) {
    return false;
  }
  return true;
}

}  // namespace

ProgramBuilder::ProgramBuilder(std::shared_ptr<const SourceFile> source) {
  parsed_.program.files.push_back(std::move(source));
}

bool ProgramBuilder::define_label(const std::string& label, Position position, std::string_view complaint) {
  const auto [first, added] = labels_.emplace(label, position);
  if (!added) {
    report(Severity::error, position, complaint,
           snobol::format("{} is the label of line {}", label, first->second.line));
  }
  return added;
}

void ProgramBuilder::report(Severity severity, Position position, std::string_view message, std::string_view hint) {
  parsed_.diagnostics.push_back({severity, position, std::string(message), std::string(hint)});
}

void ProgramBuilder::refuse(const syntax::StatementText& text, const syntax::SyntaxError& error,
                            std::string_view quotes, const Check& check) {
  if (const std::optional<Damage> damage = find_damage(text.text(), quotes)) {
    report(Severity::error, text.position_at(damage->offset), error.message, damage->hint);
    return;
  }
  report(Severity::error, text.position_of(error.place), error.message,
         lost_its_blank(text, check) ? lost_blank_hint : error.hint);
}

Parsed ProgramBuilder::finish(Position end, std::uint32_t number) {
  parsed_.program.end = {.position = end, .number = number, .comments = take_comments()};
  return std::move(parsed_);
}

std::string numbered_listing(const SourceFile& source, std::uint32_t last_line) {
  std::string listing;
  for (std::uint32_t line = source.first_line(); line <= last_line; ++line) {
    listing.append(trim_right(snobol::format("{:5}   {}", line, source.line(line)))) += '\n';
  }
  return listing;
}

}  // namespace snobol::lowering
