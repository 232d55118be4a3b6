#include "support/encoding.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <optional>

#include "support/failure.h"

namespace tacit {
namespace {

using namespace std::string_view_literals;

struct Mark {
  std::string_view bytes;
  const char* encoding;
};

// The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
constexpr std::array marks{Mark{"\xEF\xBB\xBF"sv, "UTF-8"}, Mark{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                           Mark{"\0\0\xFE\xFF"sv, "UTF-32BE"}, Mark{"\xFF\xFE"sv, "UTF-16LE"},
                           Mark{"\xFE\xFF"sv, "UTF-16BE"}};

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string input(bytes);
  std::string output(3 * bytes.size(), '\0');
  char* from = input.data();
  char* to = output.data();
  std::size_t unread = input.size();
  std::size_t room = output.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread != 0) return std::nullopt;
  output.resize(output.size() - room);
  return output;
}

// In UTF-16 that is mostly ASCII, every other byte is zero.
bool is_mostly_zero(std::string_view bytes, std::size_t parity) {
  std::size_t zeros = 0;
  for (std::size_t i = parity; i < bytes.size(); i += 2) zeros += bytes[i] == '\0' ? 1 : 0;
  return 4 * zeros > bytes.size();
}

std::optional<std::string> to_utf8(std::string_view bytes) {
  for (const Mark& mark : marks) {
    if (bytes.starts_with(mark.bytes)) {
      return to_utf8(bytes.substr(mark.bytes.size()), mark.encoding);
    }
  }
  if (is_mostly_zero(bytes, 1)) return to_utf8(bytes, "UTF-16LE");
  if (is_mostly_zero(bytes, 0)) return to_utf8(bytes, "UTF-16BE");
  // Latin-1 takes the five bytes that Windows-1252 leaves out, which DOS code pages use.
  for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
    if (auto text = to_utf8(bytes, encoding)) return text;
  }
  return std::nullopt;
}

std::string with_plain_line_ends(std::string_view text) {
  constexpr char control_z = '\x1A';
  const std::size_t last = text.find_last_not_of("\x1A\r\n");
  text = text.substr(0, text.find(control_z, last + 1));
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      result += text[i];
    } else if (!text.substr(i + 1).starts_with('\n')) {
      result += '\n';
    }
  }
  return result;
}

}  // namespace

std::string decode_text(std::string_view bytes, std::string_view file_name) {
  const std::optional<std::string> text = to_utf8(bytes);
  if (!text || text->find('\0') != std::string::npos) {
    throw Failure(fmt::format("'{}' is not text in UTF-8, UTF-16 or Windows-1252", file_name));
  }
  return with_plain_line_ends(*text);
}

}  // namespace tacit
