// Text files arrive as editors save them. Everything past this point sees UTF-8 with LF line ends.
#pragma once

#include <string>
#include <string_view>

namespace tacit {

// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Windows-1252. Lines
// may end in LF, CR LF or CR, and a final Ctrl-Z is dropped. Throws Failure, naming the file,
// when the bytes are not text.
std::string decode_text(std::string_view bytes, std::string_view file_name);

// Whether the byte continues a UTF-8 character rather than starting one.
constexpr bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace tacit
