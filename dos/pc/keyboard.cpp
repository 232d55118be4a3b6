#include "dos/pc/keyboard.h"

#include <array>
#include <utility>

#include "support/text.h"

namespace tacit::dos {
namespace {

constexpr char escape_key = 0x1B;

// The keys of an American keyboard, in the order of their scan codes from 1.
Key key_for(char character) {
  constexpr std::string_view plain =
      "\x1B"
      "1234567890-=\b\tqwertyuiop[]\r\xFF"
      "asdfghjkl;'`\xFF\\zxcvbnm,./\xFF\xFF\xFF ";
  constexpr std::string_view shifted =
      "\x1B!@#$%^&*()_+\b\tQWERTYUIOP{}\r\xFF"
      "ASDFGHJKL:\"~\xFF|ZXCVBNM<>?";
  std::size_t place = std::min(plain.find(character), shifted.find(character));
  if (place == nowhere && character > 0 && character < ' ')
    place = plain.find(char(character + 'a' - 1));
  return {character, std::uint8_t(place == nowhere || character == '\xFF' ? 0 : place + 1)};
}

// What a terminal sends after ESC [ or ESC O.
std::optional<Key> key_for_sequence(std::string_view sequence) {
  constexpr auto keys = std::to_array<std::pair<std::string_view, std::uint8_t>>({{"A", 0x48},
                                                                                  {"B", 0x50},
                                                                                  {"C", 0x4D},
                                                                                  {"D", 0x4B},
                                                                                  {"H", 0x47},
                                                                                  {"F", 0x4F},
                                                                                  {"2~", 0x52},
                                                                                  {"3~", 0x53},
                                                                                  {"5~", 0x49},
                                                                                  {"6~", 0x51},
                                                                                  {"P", 0x3B},
                                                                                  {"Q", 0x3C},
                                                                                  {"R", 0x3D},
                                                                                  {"S", 0x3E}});
  for (const auto& [text, scan_code] : keys) {
    if (text == sequence) return Key{0, scan_code};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Key> Keyboard::next_from_pipe() {
  std::optional<char> byte = console_.read();
  if (byte == '\n' && last_byte_ == '\r') byte = console_.read();
  last_byte_ = byte.value_or(0);
  return byte ? std::optional(key_for(byte == '\n' ? enter_key : *byte)) : std::nullopt;
}

std::optional<Key> Keyboard::next_from_terminal() {
  const std::optional<char> byte = console_.read_key();
  if (!byte) return std::nullopt;
  if (byte != escape_key || !console_.is_key_waiting())
    return key_for(byte == '\n' ? enter_key : byte == '\x7F' ? '\b' : *byte);
  const char second = console_.read_key().value_or(escape_key);
  if (second != '[' && second != 'O') return key_for(escape_key);
  std::string sequence;
  while (console_.is_key_waiting() && (sequence.empty() || sequence.back() < '@'))
    sequence += console_.read_key().value_or('~');
  return key_for_sequence(sequence).value_or(key_for(escape_key));
}

std::optional<Key> Keyboard::peek() {
  if (waiting_) return waiting_;
  if (!console_.has_keyboard()) return waiting_ = next_from_pipe();
  return console_.is_key_waiting() ? waiting_ = next_from_terminal() : std::nullopt;
}

std::optional<Key> Keyboard::take() {
  if (!waiting_) waiting_ = console_.has_keyboard() ? next_from_terminal() : next_from_pipe();
  if (!waiting_) ++reads_past_the_end_;
  return std::exchange(waiting_, std::nullopt);
}

std::optional<char> Keyboard::take_character() {
  if (second_half_) return std::exchange(second_half_, std::nullopt);
  const std::optional<Key> key = take();
  if (key && key->character == 0 && key->scan_code != 0) second_half_ = char(key->scan_code);
  return key ? std::optional(key->character) : std::nullopt;
}

std::string Keyboard::take_bytes(std::size_t most) {
  if (most == 0) return "";
  std::string bytes;
  if (std::exchange(waiting_, std::nullopt)) bytes = last_byte_;
  last_byte_ = 0;
  return bytes + console_.read_some(most - bytes.size());
}

void Keyboard::forget_typed_keys() {
  while (console_.has_keyboard() && peek()) take();
}

bool Keyboard::is_asked_in_vain() const {
  constexpr unsigned patience = 1000;
  return reads_past_the_end_ > patience;
}

}  // namespace tacit::dos
