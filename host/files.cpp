#include "host/files.h"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <memory>

#include "support/failure.h"
#include "support/text.h"

namespace tacit {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, CloseFile>;

[[noreturn]] void fail(std::string_view verb, const std::string& path, int error) {
  throw Failure(fmt::format("cannot {} '{}': {}", verb, path, std::strerror(error)));
}

std::string read_stream(std::FILE* stream, const std::string& path) {
  std::string bytes;
  std::array<char, 1 << 16> buffer;
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream)) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > file_size_limit) {
      throw Failure(fmt::format("'{}' is over the limit of {} MB", path, file_size_limit >> 20));
    }
  }
  if (std::ferror(stream) != 0) fail("read", path, errno);
  return bytes;
}

}  // namespace

std::string read_file(const std::string& path) {
  if (path == "-") return read_stream(stdin, path);
  const OpenFile file(std::fopen(path.c_str(), "rb"));
  if (!file) fail("read", path, errno);
  return read_stream(file.get(), path);
}

ByteSource open_file(const std::string& path) {
  const auto failure = [path] {
    return Failure(fmt::format("cannot read '{}': {}", path, std::strerror(errno)));
  };
  std::shared_ptr<std::FILE> file(stdin, [](std::FILE*) {});
  if (path != "-") {
    std::FILE* const opened = std::fopen(path.c_str(), "rb");
    if (opened == nullptr) throw failure();
    file.reset(opened, [](std::FILE* stream) { std::fclose(stream); });
  }
  // fread would wait for a full buffer.
  const auto read_some = [file, failure](std::span<char> buffer) {
    const ssize_t count = ::read(fileno(file.get()), buffer.data(), buffer.size());
    if (count < 0) throw failure();
    return static_cast<std::size_t>(count);
  };
  return {path, isatty(fileno(file.get())) != 0, read_some};
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)), stream_(stdout) {
  if (path_ == "-") return;
  if (!file_exists(path_) || is_regular_file(path_)) {
    target_ = file_exists(path_) ? fs::canonical(path_).string() : path_;
    draft_ = fs::path(target_).parent_path() / fmt::format(".tacit-{}.part", getpid());
  }
  stream_ = std::fopen((draft_.empty() ? path_ : draft_).c_str(), "wb");
  if (stream_ == nullptr) fail("write", path_, errno);
}

OutputFile::~OutputFile() {
  if (stream_ != stdout) std::fclose(stream_);
  if (!draft_.empty()) std::remove(draft_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, stream_) != 1)
    fail("write", path_, errno);
}

void OutputFile::finish() {
  if (std::fflush(stream_) != 0 ||
      (!draft_.empty() && std::rename(draft_.c_str(), target_.c_str()) != 0))
    fail("write", path_, errno);
}

void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.finish();
}

bool file_exists(const std::string& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

bool is_regular_file(const std::string& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

bool is_same_file(const std::string& one, const std::string& other) {
  std::error_code ignored;
  return fs::equivalent(one, other, ignored);
}

std::string absolute_path(const std::string& path) { return fs::absolute(path).lexically_normal(); }
ScratchFolder::ScratchFolder() {
  const char* const chosen = std::getenv("TMPDIR");
  const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  path_ = absolute_path(parent + "/tacit-XXXXXX");
  if (mkdtemp(path_.data()) == nullptr) fail("make a scratch folder in", parent, errno);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace tacit
