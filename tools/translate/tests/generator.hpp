// Writes random programs that end, in any of the built-in dialects. They dwell on what is hard to translate: names that
// are special elsewhere, computed names, back references, faulty arithmetic and calls with side effects.
#pragma once

#include <random>
#include <range/v3/algorithm/replace.hpp>
#include <string>
#include <vector>

#include "common/text/format.hpp"

namespace snobol::translation::tests {

class Generator {
 public:
  Generator(std::string_view dialect, unsigned seed)
      : random_(seed),
        is_alc_(dialect == "alc"),
        is_sds_(dialect == "sds930"),
        is_four_(dialect == "vanilla" || dialect == "snobol4" || dialect == "spitbol"),
        is_extended_(dialect == "snobol4" || dialect == "spitbol") {
    variables_ = {"A", "B", "WORD", "COUNTER1", "COUNTER2", "X.Y"};
    if (!is_four_) variables_.insert(variables_.end(), {"OUTPUT", "REM"});
    variables_.emplace_back(is_four_ || is_alc_ ? "SYSPOT" : "INPUT");
    if (!is_sds_) variables_.emplace_back("LIN");
    computes_ = chance(2);
  }

  std::string program() {
    if (is_sds_) text_ = "$SCF F(A,B;WORD):FB\n";
    if (!is_sds_ && !is_alc_) line("", is_four_ ? "DEFINE('F(A,B)WORD','FB')" : "DEFINE('F(A,B)','FB','WORD')");
    for (const std::string& name : variables_) line("", name + " = " + literal());
    block("L", 12);
    for (const std::string& name : variables_) line("", print("'[' " + name + " ']'"));
    line("", is_alc_ ? ".EXIT" : "", is_alc_ ? "" : "(END)");
    line("FB", "FUEL = FUEL + '1'");
    line("", is_alc_ ? "FUEL > '6'" : is_four_ ? "GT(FUEL,6)" : ".GT(FUEL,'6')", "S(M4)");
    in_function_ = true;
    block("M", 4);
    may_call_ = false;
    if (!is_alc_ && chance(3)) line("", pick(variables_) + " 'A'", "S(FRETURN)");
    if (!is_alc_ && !chance(4)) line("", "F = " + expression(1));
    line("", is_alc_ ? ".POPJ" : "", is_alc_ ? "" : "(RETURN)");
    text_ += is_alc_ ? " .END\n" : is_sds_ ? "" : "END\n";
    if (is_alc_) ranges::replace(text_, '\'', '"');
    return text_;
  }

 private:
  // Not a standard distribution, whose results differ between libraries.
  std::size_t below(std::size_t count) { return random_() % count; }
  bool chance(std::size_t one_in) { return below(one_in) == 0; }
  std::string pick(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

  void line(const std::string& label, const std::string& body, const std::string& transfer = "") {
    text_ += label + (is_alc_ && !label.empty() ? ": " : " ") + body +
             (transfer.empty() ? "" : (is_four_ ? " :" : " /") + transfer) + '\n';
  }

  std::string print(const std::string& text) const {
    return (is_alc_ ? ".TYPE " : is_sds_ ? "LOUT = " : is_four_ ? "OUTPUT = " : "SYSPOT = ") + text;
  }
  std::string number() {
    return '\'' + pick({"0", "1", "2", "3", "7", "-2", "12", "007", "+4", "100", "4000", chance(8) ? "9999999" : "5"}) +
           '\'';
  }
  std::string short_text() { return '\'' + pick({"A", "B", ",", "(", ")", "AB", "", "1"}) + '\''; }
  std::string literal() {
    if (chance(3)) return number();
    return '\'' +
           pick({"A,B,A", "(A,B)(B)", "ABBA", "WORD", "rem", "OUTPUT", "COUNTER1", "B", "12AB", " 3", "", "X.Y", "A.",
                 "T1.", "@B", "A(B,)A,A"}) +
           '\'';
  }

  std::string name() {
    if (!computes_ || !chance(5)) return pick(variables_);
    if (is_alc_ || chance(2)) return '$' + pick({"A", "WORD"});
    return "$(" + pick({"'COUNTER'", "'N'"}) + ' ' + pick({"'1'", "'2'", "B"}) + ')';
  }

  std::string element(int depth) {
    if (depth <= 0 || is_alc_ || chance(2)) return chance(3) ? literal() : name();
    switch (below(is_four_ ? 8 : 5)) {
      case 0: return '(' + sum(depth - 1) + ')';
      case 1: return may_call_ ? call("F", {expression(depth - 1), element(depth - 1)}) : name();
      case 2: return (is_sds_ ? ".SIZE(" : "SIZE(") + expression(depth - 1) + ')';
      case 3: return test(depth - 1);
      case 5: return pick({"~", "?"}) + test(depth - 1);
      case 6: return is_extended_ ? call("", {expression(depth - 1), literal()}) : name();
      case 7: return is_extended_ ? call("", {"A = " + element(depth - 1), ""}) : name();
      default: return '(' + expression(depth - 1) + ')';
    }
  }

  // The order in which arguments are made must not depend on the compiler.
  struct Pair {
    std::string first;
    std::string second;
  };
  static std::string call(const std::string& function, const Pair& arguments) {
    return function + '(' + arguments.first + (arguments.second.empty() ? "" : ',' + arguments.second) + ')';
  }

  std::string operand(int depth) {
    return chance(2)               ? number()
           : chance(2) && !is_alc_ ? (is_sds_ ? ".SIZE(" : "SIZE(") + name() + ')'
                                   : element(depth);
  }

  std::string sum(int depth) {
    const std::string sign = pick({"+", "-", "*", "/", is_alc_ ? "+" : is_sds_ ? "^" : "**"});
    const Pair operands{operand(depth),
                        sign == "^" || sign == "**" ? pick({"'2'", "'3'", "'0'", "'-1'"}) : operand(depth)};
    return operands.first + (is_sds_ ? sign : ' ' + sign + ' ') + operands.second;
  }

  std::string test(int depth) {
    const Pair operands{operand(depth), operand(depth)};
    if (is_alc_) return operands.first + pick({" == ", " # ", " < ", " >= "}) + operands.second;
    if (chance(3) && !is_four_)
      return call(is_sds_ ? pick({".EQUAL", ".UNEQL", ".GRTR"}) : pick({"EQUALS", "UNEQL"}), operands);
    if (chance(4)) return call(is_four_ ? "INTEGER" : ".NUM", {operands.first, ""});
    return call((is_four_ ? "" : ".") + pick({"EQ", "NE", "LT", "GE"}), operands);
  }

  std::string expression(int depth) {
    std::string text = element(depth);
    while (chance(2)) text += ' ' + element(depth);
    return text;
  }

  std::string filler() {
    const std::string target = name();
    const std::string count = chance(4) ? pick(variables_) : pick({"'1'", "'2'", "'0'"});
    if (chance(3)) return '*' + target + '/' + count + '*';
    if (chance(3)) return is_alc_ ? '&' + target + '&' : "*(" + target + ")*";
    return '*' + target + '*';
  }

  std::string primitive(int depth) {
    std::string text =
        pick({"ARB", "ARB", "BAL", "LEN(1)", "LEN(2)", "REM", "POS(0)", "RPOS(0)", "ANY('AB')", "SPAN('AB1')",
              "BREAK(',')", "BREAK('B)')", "NOTANY('A')", "TAB(2)", "RTAB(1)", "'A'", "','", "B"});
    if (depth > 0 && chance(3)) {
      const Pair choices{pattern(depth - 1), pattern(depth - 1)};
      text = '(' + choices.first + " | " + choices.second + ')';
    }
    return chance(3) ? text + " . " + name() : text;
  }

  std::string pattern(int depth) {
    std::string text;
    do {
      text += text.empty() ? "" : " ";
      if (is_four_) {
        text += primitive(depth);
      } else if (is_alc_ && chance(5)) {
        const Pair choices{short_text(), chance(2) ? name() : short_text()};
        text += choices.first + '!' + choices.second;
      } else {
        text += chance(2) ? filler() : chance(2) ? short_text() : element(chance(4) ? 1 : 0);
      }
    } while (!chance(is_four_ ? 2 : 3));
    return text;
  }

  std::string match() {
    std::string text = name();
    if (chance(5)) text += is_alc_ ? "_" : is_sds_ || is_four_ ? "" : pick({" ANCHOR()", " UNANCH()"});
    text += ' ' + pattern(2);
    if (is_alc_ && chance(3)) text += pick({" [ ", " ] "}), text += pattern(0);
    return chance(2) ? text : text + " = " + (chance(3) ? "" : expression(1));
  }

  std::string body() {
    const std::size_t kind = below(12);
    if (kind < 4) return match();
    if (kind < 6) return print(expression(2));
    if (kind == 6) return test(1);
    const std::string target = name() + " = ";
    if (kind == 7) return target + sum(1);
    if (kind == 8 && is_alc_) return pick({".PUSHJ FB", "", ".ACCEPT B"});
    if (kind == 8) return target + (is_sds_ ? "LIN" : is_four_ ? "TRIM(INPUT)" : "TRIM(SYSPIT)");
    if (kind == 9 && !is_alc_ && chance(2)) {
      return is_sds_    ? pick({".ANCH()", ".UNANCH()"})
             : is_four_ ? pick({"&ANCHOR = 1", "&ANCHOR = 0"})
                        : pick({"MODE('ANCHOR')", "MODE('UNANCHOR')"});
    }
    return target + expression(2);
  }

  // Gotos lead only forwards.
  void block(const std::string& stem, std::size_t count) {
    for (std::size_t index = 0; index < count; ++index) {
      const std::string label = stem + std::to_string(index + 1 + below(std::min<std::size_t>(2, count - index)));
      const std::string statement = body();
      const bool computes = !is_alc_ && !in_function_ && chance(6);
      const std::string target = computes ? "($('" + stem + "' '" + label.substr(1) + "'))" : '(' + label + ')';
      line(stem + std::to_string(index), statement, chance(2) ? "" : pick({"S", "F"}) + target);
    }
    line(stem + std::to_string(count), print("'-'"));
  }

  std::mt19937 random_;
  bool is_alc_;
  bool is_sds_;
  bool is_four_;
  bool is_extended_;
  bool computes_ = false;
  bool in_function_ = false;
  bool may_call_ = true;
  std::vector<std::string> variables_;
  std::string text_;
};

}  // namespace snobol::translation::tests
