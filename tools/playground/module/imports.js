// What the module takes from JavaScript, in the form that Emscripten's linker reads. See exchange.hpp.
mergeInto(LibraryManager.library, {
  snobol_send: function (start, size) {
    Module["receive"](HEAPU8.slice(start, start + size));
  },
});
