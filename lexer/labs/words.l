/* Flex keeps a whole match in memory, so no rule here matches more than a few bytes. A word of any
   length arrives as a run of pieces. */
%option reentrant prefix="words_" extra-type="WordScan*"
%option noyywrap nounput noinput nodefault never-interactive 8bit full

%top{
#include <memory>

#include "lexer/labs/words.h"

struct WordScan {
  tacit::TextStream& text;
  tacit::lexer::PieceReader& reader;
};

#define YY_INPUT(buffer, count, room) count = yyextra->text.read({buffer, static_cast<std::size_t>(room)})
#define MATCH std::string_view(yytext, yyleng)
}

MORE  [\x80-\xBF]

%%

[A-Za-z0-9_]{1,32}              yyextra->reader.ascii_word(MATCH);
[^A-Za-z0-9_\x80-\xFF]{1,32}    yyextra->reader.ascii_gap(MATCH);
[\xC2-\xDF]{MORE}               |
[\xE0-\xEF]{MORE}{2}            |
[\xF0-\xF4]{MORE}{3}            |
[\x80-\xFF]                     yyextra->reader.character(MATCH);

%%

void tacit::lexer::scan_words(TextStream& text, PieceReader& reader) {
  WordScan scan{text, reader};
  yyscan_t scanner = nullptr;
  yylex_init_extra(&scan, &scanner);
  const std::unique_ptr<void, decltype(&yylex_destroy)> owner(scanner, yylex_destroy);
  yylex(scanner);
}
