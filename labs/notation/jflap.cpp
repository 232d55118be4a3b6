// JFLAP's grammars: every character is a symbol, and every capital letter a nonterminal.
#include <algorithm>
#include <pugixml.hpp>

#include "labs/notation/informal.h"
#include "support/encoding.h"

namespace tacit::labs {
namespace {

std::vector<grammar::Word> words_of(std::string_view text) {
  std::vector<grammar::Word> words;
  for (const char byte : text) {
    if (continues_character(byte) && !words.empty()) {
      words.back().text += byte;
    } else if (static_cast<unsigned char>(byte) > ' ') {
      words.push_back({std::string(1, byte)});
    }
  }
  return words;
}

}  // namespace

grammar::WrittenGrammar read_jflap(const SourceFile& file) {
  const auto place = [&](std::ptrdiff_t offset) {
    const auto at =
        static_cast<std::uint32_t>(std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(file.text())));
    return Location{&file, at, at};
  };
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(
      file.text().data(), file.text().size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed)
    throw Mistake{place(parsed.offset),
                  std::string("this XML is damaged: ") + parsed.description()};
  grammar::WrittenGrammar written;
  for (const pugi::xml_node production : document.child("structure").children("production")) {
    written.rules.push_back({words_of(production.child_value("left")),
                             words_of(production.child_value("right")),
                             place(production.offset_debug())});
    if (written.rules.back().left.empty())
      throw Mistake{written.rules.back().where, "this rule has no left side"};
    std::erase_if(written.rules.back().right,
                  [](const grammar::Word& word) { return word.text == "λ" || word.text == "ε"; });
  }
  if (written.rules.empty()) throw Mistake{place(0), "this JFLAP file holds no grammar"};
  return written;
}

}  // namespace tacit::labs
