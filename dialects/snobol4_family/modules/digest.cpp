// digest.sno, on OpenSSL.
#include <openssl/evp.h>

#include <memory>

#include "dialects/snobol4_family/modules/module.hpp"

namespace {

void release_context(void* context) { EVP_MD_CTX_free(static_cast<EVP_MD_CTX*>(context)); }

constexpr snobol_kind digest_kind = {"DIGEST", release_context};
constexpr std::size_t context_bytes = 512;

using Context = std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)>;

Context start(std::string_view name) {
  const EVP_MD* algorithm = has_null_character(name) ? nullptr : EVP_get_digestbyname(std::string(name).c_str());
  Context context(algorithm != nullptr ? EVP_MD_CTX_new() : nullptr, EVP_MD_CTX_free);
  if (context && EVP_DigestInit_ex(context.get(), algorithm, nullptr) != 1) context.reset();
  return context;
}

lret_t return_sum(snobol_call* retval, EVP_MD_CTX* context) {
  std::array<unsigned char, EVP_MAX_MD_SIZE> sum = {};
  unsigned size = 0;
  if (context == nullptr || EVP_DigestFinal_ex(context, sum.data(), &size) != 1) RETFAIL;
  RETSTR2(reinterpret_cast<const char*>(sum.data()), size);
}

lret_t begin(LA_ALIST) { RETOBJECT(&digest_kind, start(LA_TEXT(0)).release(), context_bytes); }

lret_t update(LA_ALIST) {
  auto* context = static_cast<EVP_MD_CTX*>(LA_OBJECT(0, &digest_kind));
  RETPRED(context != nullptr && EVP_DigestUpdate(context, LA_STR_PTR(1), LA_STR_LEN(1)) == 1);
}

lret_t finish(LA_ALIST) {
  const lret_t result = return_sum(retval, static_cast<EVP_MD_CTX*>(LA_OBJECT(0, &digest_kind)));
  LA_CLOSE(0, &digest_kind);
  return result;
}

lret_t whole(LA_ALIST) {
  const Context context = start(LA_TEXT(0));
  if (!context || EVP_DigestUpdate(context.get(), LA_STR_PTR(1), LA_STR_LEN(1)) != 1) RETFAIL;
  return return_sum(retval, context.get());
}

lret_t hexadecimal(LA_ALIST) {
  constexpr std::string_view digits = "0123456789abcdef";
  if (LA_STR_LEN(0) > retval->free_memory(retval) / 2) RETNOMEMORY;
  std::string text;
  text.reserve(2 * LA_STR_LEN(0));
  for (const unsigned char byte : LA_TEXT(0)) text.append({digits[byte / 16], digits[byte % 16]});
  RETSTR2(text.data(), text.size());
}

constexpr auto functions = std::to_array<ModuleFunction>({
    {"DIGEST(STRING,STRING)", whole},
    {"DIGEST_FINAL(EXTERNAL)", finish},
    {"DIGEST_HEX(STRING)", hexadecimal},
    {"DIGEST_INIT(STRING)", begin},
    {"DIGEST_UPDATE(EXTERNAL,STRING)", update},
});

}  // namespace

EXPORT_MODULE(functions.data(), functions.size());
