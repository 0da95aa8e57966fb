// unicode.sno, on utf8proc. Text is UTF-8 with or without --utf8, and bytes that are not pass through unchanged.
#include <utf8proc.h>

#include <algorithm>
#include <vector>

#include "dialects/snobol4_family/modules/module.hpp"

namespace {

using Code = utf8proc_int32_t;

constexpr Code stray = -1;  // A byte that is no part of a character.
constexpr Code last_code = 0x10FFFF;

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

// Takes the first character off the text, which is not empty.
Code take(std::string_view& text) {
  Code code = stray;
  const utf8proc_ssize_t size = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  text.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
  return size > 0 ? code : stray;
}

void append(std::string& text, Code code) {
  std::array<utf8proc_uint8_t, 4> bytes = {};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
}

std::string_view category_of(Code code) { return code == stray ? "Cn" : utf8proc_category_string(code); }

// The list has names such as Lu, and single letters for all that start so, with blanks between.
bool is_in(Code code, std::string_view list) {
  const std::string_view category = category_of(code);
  for (std::size_t place = list.find(category[0]); place != std::string_view::npos;
       place = list.find(category[0], place + 1)) {
    if (place + 1 == list.size() || list[place + 1] == ' ' || list[place + 1] == category[1]) return true;
  }
  return false;
}

bool is_category_list(std::string_view list) {
  constexpr std::string_view names =
      " L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs Zl Zp C Cc Cf Cs Co Cn ";
  for (std::size_t blank = 0; blank != std::string_view::npos; list.remove_prefix(blank + 1)) {
    blank = list.find(' ');
    if (names.find(' ' + std::string(list.substr(0, blank)) + ' ') == std::string_view::npos) return false;
  }
  return true;
}

constexpr const char* bad_categories = "give general categories, such as 'Lu' or 'L Nd'";

// What the character folds to, which may be as many as three.
std::vector<Code> folded(Code code) {
  std::vector<Code> codes(4);
  const auto count = utf8proc_decompose_char(code, codes.data(), std::ssize(codes), UTF8PROC_CASEFOLD, nullptr);
  codes.resize(static_cast<std::size_t>(std::clamp<utf8proc_ssize_t>(count, 0, std::ssize(codes))));
  return codes;
}

struct Context {
  bool follows_letter = false;
  std::string_view rest = {};
};

bool has_case(Code code) { return is_in(code, "Lu Ll Lt"); }
bool is_passed_over(Code code) { return code == '\'' || code == U'\u2019' || is_in(code, "Mn Me Cf Lm Sk"); }

bool starts_with_letter(std::string_view text) {
  while (!text.empty()) {
    if (const Code code = take(text); !is_passed_over(code)) return has_case(code);
  }
  return false;
}

// utf8proc maps one character to one. The small letters that become several, as sharp s does, also fold to several.
void append_upper(std::string& text, Code code, const Context& /*context*/) {
  const std::vector<Code> parts = code < 0x80 || is_in(code, "Lu") ? std::vector<Code>() : folded(code);
  if (parts.size() <= 1) return append(text, utf8proc_toupper(code));
  for (const Code part : parts) append(text, utf8proc_toupper(part));
}

// Sigma has another form at the end of a word, and a dotted capital I keeps its dot.
void append_lower(std::string& text, Code code, const Context& context) {
  const bool is_final_sigma = code == U'\u03A3' && context.follows_letter && !starts_with_letter(context.rest);
  append(text, is_final_sigma ? Code{U'\u03C2'} : utf8proc_tolower(code));
  if (code == U'\u0130') append(text, U'\u0307');
}

void append_folded(std::string& text, Code code, const Context& /*context*/) {
  for (const Code part : folded(code)) append(text, part);
}

template <void (*append_mapped)(std::string&, Code, const Context&)>
lret_t map_case(LA_ALIST) {
  const std::size_t room = retval->free_memory(retval) / 2;
  Context context = {.rest = LA_TEXT(0)};
  std::string text;
  while (!context.rest.empty()) {
    const char first_byte = context.rest.front();
    const Code code = take(context.rest);
    if (code == stray) {
      text += first_byte;
    } else {
      append_mapped(text, code, context);
    }
    if (!is_passed_over(code)) context.follows_letter = has_case(code);
    if (text.size() > room) RETNOMEMORY;
  }
  RETSTR2(text.data(), text.size());
}

// False if there is no room. The text is valid and not empty.
bool append_normalized(std::string& output, std::string_view text, utf8proc_option_t options, std::size_t room) {
  const utf8proc_ssize_t count = utf8proc_decompose(bytes_of(text), std::ssize(text), nullptr, 0, options);
  if (count < 0 || output.size() + 2 * sizeof(Code) * static_cast<std::size_t>(count) > room) return false;
  std::vector<Code> codes(static_cast<std::size_t>(count) + 1);
  utf8proc_decompose(bytes_of(text), std::ssize(text), codes.data(), count, options);
  codes.resize(static_cast<std::size_t>(utf8proc_normalize_utf32(codes.data(), count, options)));
  for (const Code code : codes) append(output, code);
  return true;
}

std::size_t valid_size(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    if (take(rest) == stray) return text.size() - rest.size() - 1;
  }
  return text.size();
}

lret_t normalize(LA_ALIST) {
  const std::string_view form = LA_STR_LEN(1) != 0 ? LA_TEXT(1) : "NFC";
  if (form != "NFC" && form != "NFD" && form != "NFKC" && form != "NFKD")
    RETERROR("the forms are NFC, NFD, NFKC and NFKD");
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | (form[2] == 'K' ? UTF8PROC_COMPAT : 0) |
                                                      (form.back() == 'C' ? UTF8PROC_COMPOSE : UTF8PROC_DECOMPOSE));
  const std::size_t room = retval->free_memory(retval);
  std::string text;
  for (std::string_view rest = LA_TEXT(0); !rest.empty();) {
    const std::size_t size = valid_size(rest);
    if (size == 0) {
      text += rest.front();
    } else if (!append_normalized(text, rest.substr(0, size), options, room)) {
      RETNOMEMORY;
    }
    rest.remove_prefix(std::max<std::size_t>(size, 1));
  }
  RETSTR2(text.data(), text.size());
}

lret_t category(LA_ALIST) {
  std::string_view text = LA_TEXT(0);
  if (text.empty()) RETFAIL;
  RETSTR2(category_of(take(text)).data(), 2);
}

lret_t is_all(LA_ALIST) {
  const std::string_view list = LA_TEXT(1);
  if (!is_category_list(list)) RETERROR(bad_categories);
  for (std::string_view text = LA_TEXT(0); !text.empty();) {
    if (!is_in(take(text), list)) RETFAIL;
  }
  RETPRED(LA_STR_LEN(0) != 0);
}

// As a set of bytes, the result would match parts of characters of every class.
lret_t members(LA_ALIST) {
  const std::string_view list = LA_TEXT(0);
  if (retval->utf8 == 0) RETERROR("a set of characters needs --utf8");
  if (!is_category_list(list)) RETERROR(bad_categories);
  std::vector<int> wanted(UTF8PROC_CATEGORY_CO + 1, -1);  // For each category, once it has been met.
  std::string text;
  for (Code code = 0; code <= last_code; ++code) {
    int& is_wanted = wanted[utf8proc_category(code)];
    if (is_wanted < 0) is_wanted = utf8proc_codepoint_valid(code) && is_in(code, list) ? 1 : 0;
    if (is_wanted != 0) append(text, code);
  }
  RETSTR2(text.data(), text.size());
}

lret_t width(LA_ALIST) {
  int_t columns = 0;
  for (std::string_view text = LA_TEXT(0); !text.empty();) {
    const Code code = take(text);
    columns += code == stray ? 1 : utf8proc_charwidth(code);
  }
  RETINT(columns);
}

constexpr auto functions = std::to_array<ModuleFunction>({
    {"UNICODE_CATEGORY(STRING)", category},
    {"UNICODE_CLASS(STRING)", members},
    {"UNICODE_FOLD(STRING)", map_case<append_folded>},
    {"UNICODE_IS(STRING,STRING)", is_all},
    {"UNICODE_LOWER(STRING)", map_case<append_lower>},
    {"UNICODE_NORMALIZE(STRING,STRING)", normalize},
    {"UNICODE_UPPER(STRING)", map_case<append_upper>},
    {"UNICODE_WIDTH(STRING)", width},
});

}  // namespace

EXPORT_MODULE(functions.data(), functions.size());
