add_compile_options(-Wno-psabi)  # GCC notes that the passing of a union with a long double changed in 2009.

snobol_module(digest openssl/evp.h crypto libssl-dev)
snobol_module(ffi ffi.h ffi libffi-dev)
snobol_module(sqlite3 sqlite3.h sqlite3 libsqlite3-dev)
snobol_module(unicode utf8proc.h utf8proc libutf8proc-dev)
snobol_module(zlib zlib.h z zlib1g-dev)

get_property(modules GLOBAL PROPERTY SNOBOL_MODULES)
add_custom_target(snobol_modules)
if(modules)
  add_dependencies(snobol_modules ${modules})
endif()
