// The syntax of a MACRO line. Its tree has any labels, and then an assignment or one `storage`.
#pragma once

#include "common/syntax/statement_text.hpp"
#include "common/syntax/tree.hpp"

namespace snobol::alc::macro {

// The parts that the shared tree has no word for. The others are label, name, numeral, expression, sign, unary,
// group and indirect.
namespace part {
constexpr auto assignment = syntax::Part::declaration;  // A name and a `storage`.
constexpr auto storage = syntax::Part::statement;       // Any `operation`, then its `text` or each `field`.
constexpr auto operation = syntax::Part::command;
constexpr auto field = syntax::Part::subject;  // Any of `indirect`, `expression` and `index`. A,,B is three.
constexpr auto index = syntax::Part::length;
constexpr auto text = syntax::Part::literal;  // With its delimiters.
constexpr auto characters = syntax::Part::character_code;
constexpr auto literal = syntax::Part::parameters;  // Each `storage` between the brackets.
}  // namespace part

// The tree looks into the text, so a line stays where it was made.
struct AssemblyLine {
  syntax::StatementText text;
  syntax::Node tree;
};

// The complaints that more lines may cure.
constexpr std::string_view open_text = "TEXT NOT CLOSED";
constexpr std::string_view open_literal = "LITERAL NOT CLOSED";

// This one is made where the operation's name starts, and wants that name after it.
constexpr std::string_view unknown_operation = "UNSUPPORTED OPERATION";

// Throws syntax::SyntaxError.
syntax::Node parse_assembly(std::string_view text);

}  // namespace snobol::alc::macro
