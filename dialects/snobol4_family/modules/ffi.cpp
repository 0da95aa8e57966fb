// ffi.sno, on libffi: calls of any C function. A wrong description of one is as dangerous here as it is in C.
#include <dlfcn.h>
#include <ffi.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "dialects/snobol4_family/modules/module.hpp"

namespace {

struct NamedType {
  std::string_view name;
  ffi_type* type;
};

const auto types = std::to_array<NamedType>({
    {"sint8", &ffi_type_sint8},           {"sint16", &ffi_type_sint16},      {"sint32", &ffi_type_sint32},
    {"sint64", &ffi_type_sint64},         {"uint8", &ffi_type_uint8},        {"uint16", &ffi_type_uint16},
    {"uint32", &ffi_type_uint32},         {"uint64", &ffi_type_uint64},      {"schar", &ffi_type_schar},
    {"sshort", &ffi_type_sshort},         {"sint", &ffi_type_sint},          {"slong", &ffi_type_slong},
    {"uchar", &ffi_type_uchar},           {"ushort", &ffi_type_ushort},      {"uint", &ffi_type_uint},
    {"ulong", &ffi_type_ulong},           {"float", &ffi_type_float},        {"double", &ffi_type_double},
    {"longdouble", &ffi_type_longdouble}, {"pointer", &ffi_type_pointer},    {"void", &ffi_type_void},
    {"string", &ffi_type_pointer},        {"freestring", &ffi_type_pointer},
});

struct Signature {
  ffi_cif cif = {};
  std::vector<ffi_type*> parameters = {};
  const NamedType* result = nullptr;
};

// Room for a value of any of the types. libffi widens a small integer result to `word`.
union Cell {
  std::uint8_t bits8;
  std::uint16_t bits16;
  std::uint32_t bits32;
  std::uint64_t bits64;
  ffi_arg word;
  ffi_sarg signed_word;
  float single;
  double real;
  long double extended;
  void* pointer;
};

constexpr std::size_t most_parameters = 127;  // As in C.
constexpr snobol_kind signature_kind = {"ffi_cif", release<Signature>};

// Libraries stay open, since the program may hold addresses in them.
constexpr snobol_kind library_kind = {"ffi_library", nullptr};
constexpr snobol_kind symbol_kind = {"ffi_symbol", nullptr};

const NamedType* type_named(std::string_view text) {
  std::string name(text);
  std::erase(name, ' ');
  const auto* found =
      std::find_if(types.begin(), types.end(), [&](const NamedType& type) { return type.name == name; });
  return found != types.end() ? found : nullptr;
}

lret_t prepare(LA_ALIST) {
  const std::string_view text = LA_TEXT(0);
  const std::size_t close = text.find(')');
  if (!text.starts_with('(') || close == std::string_view::npos) RETFAIL;
  auto signature = std::make_unique<Signature>();
  std::vector<ffi_type*>& parameters = signature->parameters;
  std::string_view list = text.substr(1, close - 1);
  for (std::size_t comma = list.empty() ? std::string_view::npos : 0; comma != std::string_view::npos;) {
    comma = list.find(',');
    const NamedType* type = type_named(list.substr(0, comma));
    if (type == nullptr || type->type == &ffi_type_void || parameters.size() == most_parameters) RETFAIL;
    parameters.push_back(type->type);
    list.remove_prefix(comma + 1);
  }
  signature->result = type_named(text.substr(close + 1));
  if (signature->result == nullptr) RETFAIL;
  const auto count = static_cast<unsigned>(parameters.size());
  if (ffi_prep_cif(&signature->cif, FFI_DEFAULT_ABI, count, signature->result->type, parameters.data()) != FFI_OK)
    RETFAIL;
  RETOBJECT(&signature_kind, signature.release(), sizeof(Signature) + count * sizeof(void*));
}

// NOLINTNEXTLINE(performance-no-int-to-ptr)
void* address_at(int_t number) { return reinterpret_cast<void*>(static_cast<std::intptr_t>(number)); }

Cell integer_cell(std::size_t size, int_t number) {
  if (size == 1) return {.bits8 = static_cast<std::uint8_t>(number)};
  if (size == 2) return {.bits16 = static_cast<std::uint16_t>(number)};
  if (size == 4) return {.bits32 = static_cast<std::uint32_t>(number)};
  return {.bits64 = static_cast<std::uint64_t>(number)};
}

// A string is passed as a pointer to a copy, since C may write to it and needs a null character after it.
std::optional<Cell> cell_for(snobol_call* retval, unsigned place, const ffi_type& type, std::string& copy) {
  const int given = LA_TYPE(place);
  if (type.type == FFI_TYPE_POINTER) {
    if (given == S) return Cell{.pointer = copy.assign(LA_TEXT(place)).data()};
    if (given == I) return Cell{.pointer = address_at(LA_INT(place))};
    void* symbol = LA_OBJECT(place, &symbol_kind);
    return symbol != nullptr ? std::optional(Cell{.pointer = symbol}) : std::nullopt;
  }
  if (given != I && given != R) return std::nullopt;
  const double real = given == R ? LA_REAL(place) : static_cast<double>(LA_INT(place));
  if (&type == &ffi_type_float) return Cell{.single = static_cast<float>(real)};
  if (&type == &ffi_type_double) return Cell{.real = real};
  if (&type == &ffi_type_longdouble) return Cell{.extended = real};
  return given == I ? std::optional(integer_cell(type.size, LA_INT(place))) : std::nullopt;
}

lret_t return_cell(snobol_call* retval, const NamedType& result, const Cell& cell) {
  if (result.name.ends_with("string")) {
    if (cell.pointer == nullptr) RETFAIL;
    if (result.name == "freestring") RETSTR_FREE(cell.pointer);
    RETSTR(static_cast<const char*>(cell.pointer));
  }
  if (result.name == "void") RETNULL;
  if (result.name == "pointer") RETINT(reinterpret_cast<std::intptr_t>(cell.pointer));
  if (result.name == "float") RETREAL(cell.single);
  if (result.name == "double") RETREAL(cell.real);
  if (result.name == "longdouble") RETREAL(static_cast<double>(cell.extended));
  if (result.type->size == sizeof(int_t)) RETINT(static_cast<int_t>(cell.bits64));
  RETINT(result.name.starts_with('s') ? int_t{cell.signed_word} : static_cast<int_t>(cell.word));
}

lret_t call(LA_ALIST) {
  constexpr unsigned first = 2;
  auto* signature = static_cast<Signature*>(LA_OBJECT(0, &signature_kind));
  void* function = LA_OBJECT(1, &symbol_kind);
  if (signature == nullptr || function == nullptr || nargs < first + signature->parameters.size()) RETFAIL;
  const std::size_t count = signature->parameters.size();
  std::vector<Cell> cells(count);
  std::vector<std::string> copies(count);
  std::vector<void*> addresses(count);
  for (unsigned place = 0; place < count; ++place) {
    const std::optional<Cell> cell = cell_for(retval, first + place, *signature->parameters[place], copies[place]);
    if (!cell) RETFAIL;
    addresses[place] = &(cells[place] = *cell);
  }
  Cell result = {};
  ffi_call(&signature->cif, reinterpret_cast<void (*)()>(function), &result, addresses.data());
  return return_cell(retval, *signature->result, result);
}

lret_t forget(LA_ALIST) { RETPRED(LA_CLOSE(0, &signature_kind) != 0); }

lret_t open_library(LA_ALIST) {
  const std::string name(LA_TEXT(0));
  if (has_null_character(name)) RETFAIL;
  const char* path = name.find('/') != std::string::npos ? retval->system_path(retval, name.c_str()) : name.c_str();
  if (path == nullptr) RETFAIL;
  RETOBJECT(&library_kind, dlopen(name.empty() ? nullptr : path, RTLD_LAZY), 0);
}

// What stands in place of a library.
constexpr int_t everywhere = 0;
constexpr int_t after_this_module = -1;

lret_t find_symbol(LA_ALIST) {
  void* library = LA_OBJECT(0, &library_kind);
  if (library == nullptr) {
    if (LA_TYPE(0) != I || (LA_INT(0) != everywhere && LA_INT(0) != after_this_module)) RETFAIL;
    library = LA_INT(0) == everywhere ? RTLD_DEFAULT : RTLD_NEXT;  // NOLINT(performance-no-int-to-ptr)
  }
  if (has_null_character(LA_TEXT(1))) RETFAIL;
  RETOBJECT(&symbol_kind, dlsym(library, std::string(LA_TEXT(1)).c_str()), 0);
}

template <int_t number>
lret_t constant(LA_ALIST) {
  RETINT(number);
}

constexpr auto functions = std::to_array<ModuleFunction>({
    {"FFI_CALL(EXTERNAL,EXTERNAL)", call},
    {"FFI_DLOPEN(STRING)", open_library},
    {"FFI_DLSYM(,STRING)", find_symbol},
    {"FFI_FREE_CIF(EXTERNAL)", forget},
    {"FFI_PREP_CIF(STRING)", prepare},
    {"FFI_RTLD_DEFAULT()", constant<everywhere>},
    {"FFI_RTLD_NEXT()", constant<after_this_module>},
    {"FFI_RTLD_SELF()", constant<everywhere>},
});

}  // namespace

EXPORT_MODULE(functions.data(), functions.size(), true);
