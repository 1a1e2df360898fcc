#include "writing/compress.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include <new>
#include <ostream>
#include <vector>

#include "core/output.hpp"

namespace kcover {
namespace {

/// With valid arguments, a compressor can fail only for lack of memory.
void require_memory(bool succeeded) {
  if (!succeeded) throw std::bad_alloc();
}

// run() compresses some of the stream's input, and says whether the stream has ended.

struct GzipPacker {
  z_stream stream{};
  bool open() {
    return deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8,
                        Z_DEFAULT_STRATEGY) == Z_OK;
  }
  void close() { deflateEnd(&stream); }
  bool run(bool last) { return deflate(&stream, last ? Z_FINISH : Z_NO_FLUSH) == Z_STREAM_END; }
};

struct Bzip2Packer {
  bz_stream stream{};
  bool open() { return BZ2_bzCompressInit(&stream, 9, 0, 0) == BZ_OK; }
  void close() { BZ2_bzCompressEnd(&stream); }
  bool run(bool last) {
    return BZ2_bzCompress(&stream, last ? BZ_FINISH : BZ_RUN) == BZ_STREAM_END;
  }
};

struct XzPacker {
  static constexpr std::uint32_t level = 2;  // the usual 6 takes several times as long
  lzma_stream stream{};
  bool open() { return lzma_easy_encoder(&stream, level, LZMA_CHECK_CRC64) == LZMA_OK; }
  void close() { lzma_end(&stream); }
  bool run(bool last) {
    const lzma_ret code = lzma_code(&stream, last ? LZMA_FINISH : LZMA_RUN);
    require_memory(code == LZMA_OK || code == LZMA_STREAM_END);
    return code == LZMA_STREAM_END;
  }
};

template <class Packer>
class PackingBuffer : public std::streambuf {
 public:
  explicit PackingBuffer(std::ostream& out) : out_(out), text_(1 << 16), packed_(1 << 16) {
    require_memory(packer_.open());
    setp(text_.data(), text_.data() + text_.size());
  }
  PackingBuffer(const PackingBuffer&) = delete;
  PackingBuffer& operator=(const PackingBuffer&) = delete;
  ~PackingBuffer() override { packer_.close(); }

  void pack(bool last) {
    auto& stream = packer_.stream;
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(text_.data());
    stream.avail_in = static_cast<unsigned>(pptr() - pbase());
    for (bool ended = false; last ? !ended : stream.avail_in > 0;) {
      stream.next_out = reinterpret_cast<decltype(stream.next_out)>(packed_.data());
      stream.avail_out = static_cast<unsigned>(packed_.size());
      ended = packer_.run(last);
      out_.write(packed_.data(), static_cast<std::streamsize>(packed_.size() - stream.avail_out));
    }
    setp(text_.data(), text_.data() + text_.size());
  }

 private:
  int_type overflow(int_type next) override {
    pack(false);
    if (next != traits_type::eof()) sputc(traits_type::to_char_type(next));
    return traits_type::not_eof(next);
  }

  std::ostream& out_;
  std::vector<char> text_;
  std::vector<char> packed_;
  Packer packer_;
};

template <class Packer>
void write_packed(std::ostream& out, const std::function<void(std::ostream&)>& write) {
  PackingBuffer<Packer> buffer(out);
  std::ostream text(&buffer);
  text.exceptions(std::ios::badbit);  // a stream would swallow what its buffer throws
  write(text);
  buffer.pack(true);
}

}  // namespace

std::string_view without_packing(std::string_view name) {
  const bool packed = name.ends_with(".gz") || name.ends_with(".bz2") || name.ends_with(".xz");
  return packed ? name.substr(0, name.rfind('.')) : name;
}

void write_as_named(std::ostream& out, std::string_view name,
                    const std::function<void(std::ostream&)>& write) {
  if (name.ends_with(".gz")) return write_packed<GzipPacker>(out, write);
  if (name.ends_with(".bz2")) return write_packed<Bzip2Packer>(out, write);
  if (name.ends_with(".xz")) return write_packed<XzPacker>(out, write);
  write(out);
}

}  // namespace kcover
