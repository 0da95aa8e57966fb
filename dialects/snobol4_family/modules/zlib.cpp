// zlib.sno.
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "dialects/snobol4_family/modules/module.hpp"

namespace {

const Bytef* bytes_of(std::string_view text) { return reinterpret_cast<const Bytef*>(text.data()); }

// Runs the stream to its end. The output is taken in small pieces, so that a little input which stands for a great deal
// meets the limit on memory before it has used that much.
lret_t return_stream(snobol_call* retval, z_stream& stream, int (*advance)(z_streamp, int), int last_flush) {
  constexpr std::size_t piece = std::size_t{1} << 16U;
  const std::size_t room = retval->free_memory(retval) / 2;
  std::string_view input = LA_TEXT(0);
  std::string output;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    if (output.size() > room) RETNOMEMORY;
    const std::size_t size = output.size();
    output.resize(size + piece);
    stream.next_in = bytes_of(input);
    stream.avail_in = static_cast<uInt>(std::min(input.size(), piece));
    stream.next_out = reinterpret_cast<Bytef*>(output.data() + size);
    stream.avail_out = piece;
    status = advance(&stream, input.size() <= piece ? last_flush : Z_NO_FLUSH);
    if ((status != Z_OK && status != Z_STREAM_END) || retval->may_go_on(retval, 0) == 0) RETFAIL;
    input.remove_prefix(static_cast<std::size_t>(stream.next_in - bytes_of(input)));
    output.resize(size + piece - stream.avail_out);
  }
  RETSTR2(output.data(), output.size());
}

// The null string must be told from zero, so these arguments arrive as they were given.
int_t integer_or(snobol_call* retval, unsigned place, int_t otherwise) {
  if (LA_TYPE(place) != S) return LA_INT(place);
  if (LA_STR_LEN(place) == 0) return otherwise;
  const std::string text(LA_TEXT(place));
  char* end = nullptr;
  const int_t number = std::strtoll(text.c_str(), &end, 10);
  if (end != text.c_str() + text.size()) retval->return_error(retval, "an optional argument must be an integer");
  return number;
}

int small(int_t number) { return static_cast<int>(std::clamp<int_t>(number, -1000, 1000)); }

lret_t pack(LA_ALIST) {
  z_stream stream = {};
  if (deflateInit(&stream, small(integer_or(retval, 1, Z_DEFAULT_COMPRESSION))) != Z_OK) RETFAIL;
  const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, deflateEnd);
  return return_stream(retval, stream, deflate, Z_FINISH);
}

lret_t unpack(LA_ALIST) {
  z_stream stream = {};
  if (inflateInit2(&stream, small(integer_or(retval, 1, MAX_WBITS))) != Z_OK) RETFAIL;
  const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, inflateEnd);
  return return_stream(retval, stream, inflate, Z_NO_FLUSH);
}

template <uLong (*sum)(uLong, const Bytef*, z_size_t), int_t first>
lret_t checksum(LA_ALIST) {
  const auto before = static_cast<std::uint32_t>(integer_or(retval, 1, first));
  RETINT(static_cast<int_t>(sum(before, bytes_of(LA_TEXT(0)), LA_STR_LEN(0))));
}

constexpr auto functions = std::to_array<ModuleFunction>({
    {"ZLIB_ADLER32(STRING,)", checksum<adler32_z, 1>},
    {"ZLIB_COMPRESS(STRING,)", pack},
    {"ZLIB_CRC32(STRING,)", checksum<crc32_z, 0>},
    {"ZLIB_UNCOMPRESS(STRING,)", unpack},
});

}  // namespace

EXPORT_MODULE(functions.data(), functions.size());
