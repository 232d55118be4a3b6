#include "lexer/asm/macro.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "support/text.h"

namespace tacit::lexer {
namespace {

using Bindings = std::map<std::string, AsmTokens>;

constexpr std::size_t longest_made_token = 4096;

bool is_ampersand(const AsmToken& token) { return token.text == "&"; }

class Substituter {
 public:
  Substituter(const Bindings& bindings, Sources& sources, Location use)
      : bindings_(bindings), sources_(sources), use_(use) {}

  // An & joins a parameter to what touches it.
  AsmTokens line_from(AsmSpan line) {
    AsmTokens result;
    bool joins = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const bool is_glue =
          is_ampersand(line[i]) &&
          ((i > 0 && binding_at(line, i - 1) != nullptr) || binding_at(line, i + 1) != nullptr);
      if (is_glue) {
        joins = !line[i].follows_space;
        continue;
      }
      const AsmTokens* bound = binding_at(line, i);
      const AsmTokens own{line[i].kind == AsmKind::STRING ? with_parameters_in_string(line[i])
                                                          : line[i]};
      bool is_first = true;
      for (AsmToken token : bound != nullptr ? *bound : own) {
        if (std::exchange(is_first, false)) token.follows_space = line[i].follows_space;
        add(token, std::exchange(joins, false) && !token.follows_space, result);
      }
      if (result.size() > most_tokens_in_a_line) refuse_long_line(use_);
    }
    return result;
  }

 private:
  const AsmTokens* binding_at(AsmSpan line, std::size_t index) const {
    const auto found = bindings_.find(word_at(line, index));
    return found != bindings_.end() ? &found->second : nullptr;
  }

  std::string_view keep(std::string text) {
    if (text.size() > longest_made_token)
      x86::masm::refuse_at(use_, "a macro may make a word or a string of at most 4096 characters");
    return sources_.keep(std::move(text));
  }

  void add(const AsmToken& token, bool joins, AsmTokens& line) {
    const auto is_word = [](const AsmToken& each) {
      return each.kind == AsmKind::NAME || each.kind == AsmKind::NUMBER;
    };
    if (!joins || line.empty() || !is_word(line.back()) || !is_word(token))
      return line.push_back(token);
    line.back().text = keep(std::string(line.back().text).append(token.text));
  }

  // In a string, a parameter counts only beside an &.
  AsmToken with_parameters_in_string(AsmToken string) {
    const std::string_view whole = string.text;
    if (whole.find('&') == nowhere) return string;
    std::string text;
    bool has_taken_ampersand = false;
    for (std::size_t at = 0; at < whole.size() && text.size() <= longest_made_token;) {
      const auto* const end = std::find_if(whole.begin() + at, whole.end(), [](unsigned char c) {
        return std::isalnum(c) == 0 && c != '_';
      });
      const std::string_view word =
          whole.substr(at, std::max<std::size_t>(end - whole.begin() - at, 1));
      const bool follows = at > 0 && whole[at - 1] == '&';
      const bool precedes = whole.substr(at + word.size()).starts_with('&');
      const auto found = follows || precedes ? bindings_.find(lower_case(word)) : bindings_.end();
      const bool is_replaced = found != bindings_.end();
      if (is_replaced && follows && !has_taken_ampersand) text.pop_back();
      text += is_replaced ? text_of(found->second) : std::string(word);
      has_taken_ampersand = is_replaced && precedes;
      at += word.size() + (has_taken_ampersand ? 1 : 0);
    }
    string.text = keep(std::move(text));
    return string;
  }

  const Bindings& bindings_;
  Sources& sources_;
  Location use_;
};

}  // namespace

void refuse_long_line(Location where) {
  x86::masm::refuse_at(where,
                       fmt::format("a line may have at most {} tokens", most_tokens_in_a_line));
}

std::string text_of(AsmSpan tokens) {
  std::string text;
  for (const AsmToken& token : tokens)
    text.append(token.follows_space && !text.empty() ? " " : "").append(token.text);
  return text;
}

bool opens_macro_block(AsmSpan line) {
  const AsmSpan rest = line.subspan(labels_in(line));
  const bool may_be_keyword = rest.size() > 1 && !x86::masm::directive_named(word_at(rest, 1));
  return word_at(rest, 1) == "macro" ||
         (may_be_keyword && is_among(word_at(rest, 0), "macro rept repeat irp irpc for forc"));
}

std::vector<AsmTokens> arguments_in(AsmSpan tokens) {
  std::vector<AsmTokens> arguments(tokens.empty() ? 0 : 1);
  int depth = 0;
  for (const AsmToken& token : tokens) {
    const auto is_any = [&](auto... kinds) { return ((token.kind == kinds) || ...); };
    if (is_any(AsmKind::OPEN_ANGLE, AsmKind::OPEN_ROUND, AsmKind::OPEN_SQUARE)) ++depth;
    if (is_any(AsmKind::CLOSE_ANGLE, AsmKind::CLOSE_ROUND, AsmKind::CLOSE_SQUARE)) --depth;
    depth <= 0 && token.kind == AsmKind::COMMA ? void(arguments.emplace_back())
                                               : arguments.back().push_back(token);
  }
  for (AsmTokens& argument : arguments) {
    if (argument.size() > 1 && argument.front().kind == AsmKind::OPEN_ANGLE &&
        argument.back().kind == AsmKind::CLOSE_ANGLE)
      argument = {argument.begin() + 1, argument.end() - 1};
  }
  return arguments;
}

std::vector<AsmMacro::Parameter> parameters_in(AsmSpan tokens) {
  std::vector<AsmMacro::Parameter> parameters;
  for (const AsmTokens& part : arguments_in(tokens)) {
    // MASM also parts them by blanks.
    std::size_t at = 0;
    for (; !word_at(part, at).empty(); ++at) parameters.push_back({word_at(part, at)});
    if (at > 0 && word_at(part, at + 1) == "=" && at + 2 < part.size())
      parameters.back().otherwise = arguments_in(std::span(part).subspan(at + 2)).front();
  }
  return parameters;
}

std::vector<AsmTokens> expansion_of(const AsmMacro& macro, const std::vector<AsmTokens>& arguments,
                                    std::size_t& locals_made, Sources& sources, Location use) {
  Bindings bindings;
  for (std::size_t i = 0; i < macro.parameters.size(); ++i) {
    const bool is_given = i < arguments.size() && !arguments[i].empty();
    bindings[macro.parameters[i].name] = is_given ? arguments[i] : macro.parameters[i].otherwise;
  }
  std::vector<AsmTokens> lines;
  Substituter substituter(bindings, sources, use);
  int depth = 0;  // of the blocks within, whose LOCALs are their own
  std::size_t tokens = 0;
  for (const AsmTokens& line : macro.body) {
    depth += opens_macro_block(line) ? 1 : word_at(line, 0) == "endm" ? -1 : 0;
    if (depth > 0 || word_at(line, 0) != "local") {
      lines.push_back(substituter.line_from(line));
      tokens += lines.back().size();
      if (tokens > most_expanded_tokens) refuse_long_expansion(use);
      continue;
    }
    for (const AsmToken& name : std::span(line).subspan(1)) {
      if (name.kind == AsmKind::NAME)
        bindings[lower_case(name.text)] = {
            {{sources.keep(fmt::format("??{:04X}", locals_made++)), name.where}, AsmKind::NAME}};
    }
  }
  return lines;
}

void refuse_long_expansion(Location where) {
  x86::masm::refuse_at(
      where, fmt::format("with its macros and includes, a program may have at most {} tokens",
                         most_expanded_tokens));
}

}  // namespace tacit::lexer
