#include "labs/small/words/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cwctype>
#include <memory>
#include <utility>

#include "lexer/labs/words.h"
#include "support/failure.h"

namespace tacit::labs {
namespace {

constexpr std::size_t batch_size = 1 << 16;

bool is_accent(char32_t c) { return c >= U'\u0300' && c <= U'\u036F'; }

// What Unicode says of a character, whatever the user's locale.
class Unicode {
 public:
  Unicode() : locale_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr), freelocale) {
    if (!locale_) throw Failure("the locale C.UTF-8 is missing; it is in the package libc-bin");
    for (std::size_t i = 0; i < strays_.size(); ++i) {
      const std::string text =
          converted(std::string(1, static_cast<char>(0x80 + i)), "WINDOWS-1252", "UTF-8")
              .value_or("?");
      std::string_view rest = text;
      strays_[i] = take_character(rest);
    }
  }

  char32_t decoded(std::string_view bytes) const {
    return bytes.size() == 1 ? strays_[bytes[0] & 0x7F] : take_character(bytes);
  }
  bool is_in_word(char32_t c) const {
    return c == '_' || is_accent(c) || iswalnum_l(c, locale_.get()) != 0;
  }
  bool is_letter(char32_t c) const { return iswalpha_l(c, locale_.get()) != 0; }
  // By way of the capital, so that σ and ς are one.
  char32_t folded(char32_t c) const {
    return towlower_l(towupper_l(c, locale_.get()), locale_.get());
  }

 private:
  std::unique_ptr<std::remove_pointer_t<locale_t>, decltype(&freelocale)> locale_;
  std::array<char32_t, 128> strays_{};
};

struct Word {
  std::u32string start;  // up to the limit
  std::string bytes;     // those that have not been passed on
  std::size_t length = 0;
};

// Joins the scanner's pieces into words. `on_word` may change a word's bytes, and `on_bytes` then
// gets all of the text.
template <class OnWord, class OnBytes>
class WordJoiner final : public lexer::PieceReader {
 public:
  WordJoiner(const Unicode& unicode, OnWord on_word, OnBytes on_bytes)
      : unicode_(unicode), on_word_(on_word), on_bytes_(on_bytes) {}

  void run(TextStream& text) {
    scan_words(text, *this);
    ascii_gap("");
  }

  void ascii_word(std::string_view bytes) override {
    for (const char c : bytes) add(c);
    keep(bytes);
  }

  void ascii_gap(std::string_view bytes) override {
    if (!word_.start.empty()) on_word_(word_);
    on_bytes_(word_.bytes);
    on_bytes_(bytes);
    word_.start.clear();
    word_.bytes.clear();
    word_.length = 0;
  }

  void character(std::string_view bytes) override {
    const char32_t c = unicode_.decoded(bytes);
    if (!unicode_.is_in_word(c)) return ascii_gap(bytes);
    add(c);
    keep(bytes);
  }

 private:
  void add(char32_t c) {
    if (word_.start.size() < kept_word_limit) word_.start += c;
    if (!is_accent(c)) ++word_.length;
  }

  void keep(std::string_view bytes) {
    word_.bytes += bytes;
    if (word_.start.size() < kept_word_limit) return;
    on_bytes_(word_.bytes);
    word_.bytes.clear();
  }

  const Unicode& unicode_;
  OnWord on_word_;
  OnBytes on_bytes_;
  Word word_;
};

class Wanted {
 public:
  Wanted(const Unicode& unicode, std::string_view word, Case sense)
      : unicode_(unicode), sense_(sense) {
    for (std::string_view rest = word; !rest.empty();) letters_ += take_character(rest);
    const auto is_in_word = [&](char32_t c) { return unicode.is_in_word(c); };
    if (letters_.empty() || letters_.size() >= kept_word_limit ||
        !std::all_of(letters_.begin(), letters_.end(), is_in_word))
      throw Failure(fmt::format("'{}' is not one word of letters, digits and underscores", word));
  }

  bool is(const Word& word) const {
    return std::equal(
        letters_.begin(), letters_.end(), word.start.begin(), word.start.end(),
        [&](char32_t a, char32_t b) {
          return a == b || (sense_ == Case::ignored && unicode_.folded(a) == unicode_.folded(b));
        });
  }

 private:
  const Unicode& unicode_;
  Case sense_;
  std::u32string letters_;
};

constexpr auto drop = [](std::string_view /*bytes*/) {};

}  // namespace

std::size_t count_word(TextStream& text, std::string_view word, Case sense) {
  const Unicode unicode;
  const Wanted wanted(unicode, word, sense);
  std::size_t count = 0;
  WordJoiner(
      unicode, [&](const Word& found) { count += wanted.is(found) ? 1 : 0; }, drop)
      .run(text);
  return count;
}

void replace_word(TextStream& text, std::string_view word, std::string_view by, Case sense,
                  const std::function<void(std::string_view)>& write) {
  const Unicode unicode;
  const Wanted wanted(unicode, word, sense);
  const std::string replacement = text.like_own(by);
  const auto replace = [&](Word& found) {
    if (wanted.is(found)) found.bytes = replacement;
  };
  std::string batch;
  const auto gather = [&](std::string_view bytes) {
    if (batch.append(bytes).size() >= batch_size) write(text.encoded(std::exchange(batch, {})));
  };
  write(text.mark());
  WordJoiner(unicode, replace, gather).run(text);
  write(text.encoded(batch));
}

LongestWord longest_word(TextStream& text) {
  const Unicode unicode;
  LongestWord longest;
  const auto weigh = [&](const Word& word) {
    const auto is_letter = [&](char32_t c) { return unicode.is_letter(c); };
    if (word.length <= longest.length ||
        std::none_of(word.start.begin(), word.start.end(), is_letter))
      return;
    longest = {"", word.length};
    for (const char32_t c : word.start) longest.text += utf8_of(c);
  };
  WordJoiner(unicode, weigh, drop).run(text);
  return longest;
}

}  // namespace tacit::labs
