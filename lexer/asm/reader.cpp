// All that happens to a line before it is parsed: conditions, macros, repeats, text equates and
// includes.
#include "lexer/asm/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "lexer/asm/conditions.h"
#include "lexer/asm/includes.h"
#include "lexer/asm/macro.h"
#include "support/text.h"

namespace tacit::lexer {
namespace {

using x86::masm::refuse_at;
using AsmLines = std::span<const AsmTokens>;

constexpr int deepest_macros = 64;
constexpr int deepest_includes = 16;

class AsmReader {
 public:
  AsmReader(const Surroundings& surroundings, Sources& sources, Diagnostics& diagnostics)
      : sources_(sources), diagnostics_(diagnostics), includes_(surroundings, sources) {}

  std::optional<x86::masm::Assembled> run(const SourceFile& file,
                                          const std::vector<std::string>& definitions) {
    for (const std::string& definition : definitions) {
      const std::size_t sign = definition.find('=');
      const std::string text = definition.substr(0, sign) + " = " +
                               (sign == nowhere ? "1" : definition.substr(sign + 1));
      read(scan_assembly(sources_.add_included("<command line>", text)));
    }
    program_ = scan_assembly(file);
    read(program_);
    return assembler_.finish(file, diagnostics_);
  }

 private:
  struct Depth {
    int macros = 0;
    int includes = 0;
    std::optional<Location> use;  // of the outermost macro
  };

  void read(AsmLines lines) {
    AsmConditions conditions;
    while (!lines.empty() && !assembler_.has_ended() && !is_leaving_macro_ &&
           errors_ <= x86::masm::most_errors) {
      const AsmSpan line = lines.front();
      lines = lines.subspan(1);
      if (line.empty()) continue;
      spend(line.size(), line.front().where);
      const std::size_t said_before = diagnostics_.all().size();
      try {
        if (!conditions.take(line, [&](AsmSpan test) { return holds(test); }) &&
            conditions.is_assembling())
          take(line, lines);
      } catch (const Mistake& mistake) {
        Diagnostic& error = diagnostics_.error(mistake.where, mistake.message);
        error.hint = mistake.hint;
        if (depth_.use) error.note = Note{*depth_.use, "it is used here"};
      }
      errors_ += diagnostics_.all().size() > said_before ? 1 : 0;
    }
    if (const auto open = conditions.first_open();
        open && lines.empty() && !is_leaving_macro_ && !assembler_.has_ended())
      diagnostics_.error(*open, "this IF has no ENDIF");
  }

  void spend(std::size_t tokens, Location where) {
    tokens_read_ += tokens;
    if (tokens_read_ > most_expanded_tokens) refuse_long_expansion(depth_.use.value_or(where));
  }

  // `later` are the lines after it, of which it may take some.
  void take(AsmSpan line, AsmLines& later) {
    const std::string first = word_at(line, 0);
    const bool is_keyword =
        line.size() == 1 || (line[1].kind != AsmKind::COLON && !defines_a_name(line, assembler_));
    if (line.front().text == "#" || line.front().text == "%")
      return;  // for emu8086's own settings, or a listing
    if (first == "comment" && is_keyword && line.size() > 1) return skip_comment(line, later);
    if (opens_macro_block(line)) return take_block(line, later);
    if (is_keyword && first == "endm") throw Mistake{line.front().where, "no macro is open"};
    if (is_keyword && first == "exitm") return void(is_leaving_macro_ = depth_.macros > 0);
    if (is_keyword && first == "purge") return;
    if (is_keyword && first == "include" && line.size() > 1) return include(line.subspan(1));
    if (is_among(word_at(line, 1), "equ textequ") && take_text_equate(line)) return;

    AsmTokens tokens = with_text_equates(line);
    // A list of data may go on after a comma.
    while (!tokens.empty() && tokens.back().kind == AsmKind::COMMA && !later.empty() &&
           starts_with_data(later.front())) {
      tokens.insert(tokens.end(), later.front().begin(), later.front().end());
      spend(later.front().size(), line.front().where);
      later = later.subspan(1);
    }
    if (tokens.size() > most_tokens_in_a_line) refuse_long_line(line.front().where);
    const std::size_t labels = labels_in(tokens);
    const AsmSpan rest = AsmSpan(tokens).subspan(labels);
    const std::shared_ptr<const AsmMacro> macro = macro_used_by(rest);
    hand_over(macro ? AsmSpan(tokens).first(labels) : tokens, line);
    if (macro) expand(*macro, arguments_for(*macro, rest.subspan(1)), whole(line));
  }

  static bool starts_with_data(AsmSpan line) {
    return !line.empty() && (line[0].kind == AsmKind::NUMBER || line[0].kind == AsmKind::STRING ||
                             line[0].kind == AsmKind::MINUS);
  }
  static Location whole(AsmSpan line) { return line.front().where.through(line.back().where); }

  void hand_over(AsmSpan tokens, AsmSpan line) {
    for (auto& node : parse_line(tokens, assembler_, diagnostics_))
      assembler_.add({std::move(node), depth_.use.value_or(whole(line))});
  }

  // COMMENT * ... *
  static void skip_comment(AsmSpan line, AsmLines& later) {
    const Location opening = line[1].where;
    const std::size_t end = opening.file->text().find(line[1].text.front(), opening.begin + 1);
    if (end == nowhere) throw Mistake{opening, "this comment is never closed"};
    const std::size_t end_of_line = opening.file->text().find('\n', end);
    while (!later.empty() &&
           (later.front().empty() || later.front().front().where.begin < end_of_line))
      later = later.subspan(1);
  }

  void include(AsmSpan operand) {
    if (depth_.includes == deepest_includes)
      refuse_at(operand.front().where,
                fmt::format("includes nest at most {} deep", deepest_includes));
    const AsmLines included = includes_.named(operand);
    ++depth_.includes;
    read(included);
    --depth_.includes;
  }

  // What is not one expression is kept as text. Says whether this is such.
  bool take_text_equate(AsmSpan line) {
    const AsmTokens value = with_text_equates(line.subspan(2));
    if (value.size() > most_tokens_in_a_line) refuse_long_line(line.front().where);
    const std::string first = word_at(value, 0);
    const bool is_keyword = value.size() == 1 && !assembler_.is_defined(first) &&
                            (x86::masm::mnemonic_named(first) ||
                             x86::masm::directive_named(first) || x86::masm::operator_named(first));
    if (word_at(line, 0).empty() || value.empty() ||
        (!is_keyword && word_at(line, 1) == "equ" && parse_expression(value, assembler_)))
      return false;
    const bool is_bracketed = value.size() > 1 && value.front().kind == AsmKind::OPEN_ANGLE &&
                              value.back().kind == AsmKind::CLOSE_ANGLE;
    text_equates_[word_at(line, 0)] =
        is_bracketed ? AsmTokens(value.begin() + 1, value.end() - 1) : value;
    return true;
  }

  // Those within a text were replaced when it was defined.
  AsmTokens with_text_equates(AsmSpan line) {
    AsmTokens tokens;
    for (std::size_t i = 0; i < line.size() && tokens.size() <= most_tokens_in_a_line; ++i) {
      const auto found =
          text_equates_.empty() ? text_equates_.end() : text_equates_.find(word_at(line, i));
      if (found == text_equates_.end()) {
        tokens.push_back(line[i]);
        continue;
      }
      spend(found->second.size(), line[i].where);
      for (AsmToken token : found->second) {
        token.where = line[i].where;
        tokens.push_back(token);
      }
    }
    return tokens;
  }

  std::int64_t value_of(AsmSpan tokens, Location where) {
    const AsmTokens replaced = with_text_equates(tokens);
    if (replaced.size() > most_tokens_in_a_line) refuse_long_line(where);
    const std::optional<x86::masm::Expression> expression = parse_expression(replaced, assembler_);
    if (!expression) throw Mistake{where, "this needs one expression"};
    return assembler_.value_now(*expression);
  }

  // The test of an IF of any kind, from the letters after IF.
  bool holds(AsmSpan test) {
    const std::string word = word_at(test, 0);
    const std::string kind = word.substr(word.find("if") + 2);
    const std::vector<AsmTokens> arguments = arguments_in(test.subspan(1));
    const auto text = [&](std::size_t i) {
      return i < arguments.size() ? text_of(arguments[i]) : "";
    };
    if (kind == "1" || kind == "2") return kind == "1";
    if (kind == "b" || kind == "nb") return text(0).empty() == (kind == "b");
    if (kind == "def" || kind == "ndef") {
      const std::string name = lower_case(text(0));
      return (assembler_.is_defined(name) || text_equates_.contains(name) ||
              macros_.contains(name)) == (kind == "def");
    }
    if (kind.starts_with("idn") || kind.starts_with("dif"))
      return (kind.size() == 3 ? text(0) == text(1) : lower_case(text(0)) == lower_case(text(1))) ==
             kind.starts_with("idn");
    return (value_of(test.subspan(1), test.front().where) != 0) == kind.empty();
  }

  // Takes the lines up to the ENDM that closes the block.
  std::vector<AsmTokens> body_from(AsmLines& later, Location opening) {
    int depth = 1;
    for (std::size_t i = 0; i < later.size(); ++i) {
      const AsmSpan line = later[i];
      const std::size_t labels = labels_in(line);
      const bool closes =
          word_at(line, labels) == "endm" || (line.size() == 2 && word_at(line, 1) == "endm");
      depth += closes ? -1 : opens_macro_block(line) ? 1 : 0;
      spend(line.size(), opening);
      if (depth > 0) continue;
      std::vector<AsmTokens> body(later.begin(), later.begin() + std::ptrdiff_t(i));
      if (labels > 0) body.emplace_back(line.begin(), line.begin() + std::ptrdiff_t(labels));
      later = later.subspan(i + 1);
      return body;
    }
    later = {};
    throw Mistake{opening, "this has no ENDM"};
  }

  using AsmMacros = std::unordered_map<std::string, std::shared_ptr<const AsmMacro>>;

  // Says whether the line starts a definition.
  bool define_macro(AsmSpan line, AsmLines& later, AsmMacros& macros) {
    const bool is_named_first = word_at(line, 1) == "macro";
    if (!is_named_first && (word_at(line, 0) != "macro" || word_at(line, 1).empty())) return false;
    macros[word_at(line, is_named_first ? 0 : 1)] = std::make_shared<AsmMacro>(
        AsmMacro{parameters_in(line.subspan(2)), body_from(later, line.front().where)});
    return true;
  }

  void take_block(AsmSpan line, AsmLines& later) {
    hand_over(line.first(labels_in(line)), line);
    line = line.subspan(labels_in(line));
    if (define_macro(line, later, macros_)) return;
    const std::string kind = word_at(line, 0);
    AsmMacro block{{}, body_from(later, line.front().where)};
    if (kind == "rept" || kind == "repeat") {
      for (std::int64_t count = value_of(line.subspan(1), line.front().where);
           count > 0 && expand(block, {}, whole(line)); --count) {
      }
      return;
    }
    const std::vector<AsmTokens> operands = arguments_in(line.subspan(1));
    if (operands.size() != 2 || operands[0].size() != 1)
      throw Mistake{whole(line), "this takes a name, a comma and a list between < and >"};
    block.parameters = {{word_at(operands[0], 0)}};
    for (const AsmTokens& item :
         kind.ends_with('c') ? characters_in(operands[1]) : arguments_in(operands[1])) {
      if (!expand(block, {item}, whole(line))) return;
    }
  }

  std::vector<AsmTokens> characters_in(AsmSpan tokens) {
    std::vector<AsmTokens> characters;
    const std::string_view text = sources_.keep(text_of(tokens));
    for (std::size_t i = 0; i < text.size(); ++i)
      characters.push_back({{{text.substr(i, 1), tokens.front().where},
                             text[i] >= '0' && text[i] <= '9' ? AsmKind::NUMBER : AsmKind::NAME}});
    return characters;
  }

  // emu8086 lets a macro be used above its definition.
  void find_later_macros(AsmLines lines, int includes) {
    while (!lines.empty()) {
      const AsmSpan line = lines.front();
      lines = lines.subspan(1);
      spend(line.size(), line.front().where);
      try {
        if (!define_macro(line, lines, *later_macros_) && word_at(line, 0) == "include" &&
            line.size() > 1 && includes < deepest_includes)
          find_later_macros(includes_.named(line.subspan(1)), includes + 1);
      } catch (const Mistake&) {
        continue;  // it is reported when its turn comes
      }
    }
  }

  std::shared_ptr<const AsmMacro> macro_used_by(AsmSpan statement) {
    const std::string word = word_at(statement, 0);
    if (word.empty() || defines_a_name(statement, assembler_)) return nullptr;
    if (const auto found = macros_.find(word); found != macros_.end()) return found->second;
    if (x86::masm::mnemonic_named(word) || x86::masm::directive_named(word) ||
        x86::masm::prefix_named(word))
      return nullptr;
    if (!later_macros_) {
      later_macros_.emplace();
      find_later_macros(program_, 0);
    }
    const auto found = later_macros_->find(word);
    return found != later_macros_->end() ? found->second : nullptr;
  }

  std::vector<AsmTokens> arguments_for(const AsmMacro& macro, AsmSpan tokens) {
    std::vector<AsmTokens> arguments = arguments_in(tokens);
    // MASM also parts them by blanks.
    if (arguments.size() == 1 && macro.parameters.size() > 1 &&
        tokens.front().kind != AsmKind::OPEN_ANGLE)
      arguments = operands_in(tokens);
    for (AsmTokens& argument : arguments) {
      if (argument.empty() || argument.front().text != "%") continue;
      const Location where = argument.front().where;
      const auto value =
          static_cast<std::uint16_t>(value_of(std::span(argument).subspan(1), where));
      argument = {{{sources_.keep(std::to_string(value)), where}, AsmKind::NUMBER}};
    }
    return arguments;
  }

  // Says whether it ran to its end.
  bool expand(const AsmMacro& macro, const std::vector<AsmTokens>& arguments, Location use) {
    if (depth_.macros == deepest_macros)
      refuse_at(use, fmt::format("macros nest at most {} deep", deepest_macros));
    const Depth outer = depth_;
    depth_ = {outer.macros + 1, outer.includes, outer.use.value_or(use)};
    std::size_t size = 1 + macro.parameters.size();
    for (const AsmTokens& line : macro.body) size += line.size();
    const std::vector<AsmTokens> lines =
        expansion_of(macro, arguments, locals_made_, sources_, *depth_.use);
    for (const AsmTokens& line : lines) size += line.size();
    spend(size / 2 + 1, use);
    read(lines);
    depth_ = outer;
    return !std::exchange(is_leaving_macro_, false) && !assembler_.has_ended() &&
           errors_ <= x86::masm::most_errors;
  }

  Sources& sources_;
  Diagnostics& diagnostics_;
  AsmIncludes includes_;
  x86::masm::Assembler assembler_;
  std::vector<AsmTokens> program_;
  AsmMacros macros_;
  std::optional<AsmMacros> later_macros_;
  std::unordered_map<std::string, AsmTokens> text_equates_;
  Depth depth_;
  bool is_leaving_macro_ = false;
  std::size_t locals_made_ = 0;
  std::size_t tokens_read_ = 0;
  std::size_t errors_ = 0;
};

}  // namespace

std::optional<x86::masm::Assembled> assemble(const SourceFile& file,
                                             const Surroundings& surroundings, Sources& sources,
                                             Diagnostics& diagnostics) {
  return AsmReader(surroundings, sources, diagnostics).run(file, surroundings.definitions);
}

}  // namespace tacit::lexer
