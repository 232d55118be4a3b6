// A macro's replacement is put back in front of the input and read again. While it is being read
// the macro is switched off, and a use of it that is met then is marked, so that it is never
// replaced.
#include "lexer/c/macros.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lexer/scanners.h"
#include "support/text.h"

namespace tacit::lexer {
namespace {

using grammar::Gap;
constexpr std::size_t made_token_limit = 4'000'000;
constexpr std::size_t argument_depth_limit = 300;

bool are_spelt_alike(TokenSpan one, TokenSpan other) {
  return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                    [](const SourceToken& a, const SourceToken& b) { return a.text == b.text; });
}

}  // namespace

std::string spelling_of(TokenSpan tokens) {
  std::string text;
  for (const SourceToken& token : tokens)
    text.append(token.gap != Gap::none && !text.empty() ? " " : "").append(token.text);
  return text;
}

// The text, with the replacements that are still being read on top of it.
class Macros::Input {
 public:
  explicit Input(TokenSpan text) : text_(text) {}
  ~Input() {
    for (const Layer& layer : layers_) layer.macro->is_expanding = false;
  }
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  // Null at the end.
  const SourceToken* peek() {
    for (; !layers_.empty(); layers_.pop_back()) {
      if (layers_.back().next < layers_.back().tokens.size())
        return &layers_.back().tokens[layers_.back().next];
      layers_.back().macro->is_expanding = false;
    }
    return text_.empty() ? nullptr : &text_.front();
  }

  // After `peek`.
  SourceToken take() {
    return layers_.empty() ? std::exchange(text_, text_.subspan(1)).front()
                           : layers_.back().tokens[layers_.back().next++];
  }

  void push(Macro& macro, Tokens replacement) {
    macro.is_expanding = true;
    layers_.push_back({&macro, std::move(replacement)});
  }

 private:
  struct Layer {
    Macro* macro;
    Tokens tokens;
    std::size_t next = 0;
  };
  TokenSpan text_;
  std::vector<Layer> layers_;
};

std::optional<std::size_t> Macros::Macro::parameter(const SourceToken& token) const {
  const auto found = std::find(parameters.begin(), parameters.end(), token.text);
  return found != parameters.end() ? std::optional<std::size_t>(found - parameters.begin())
                                   : std::nullopt;
}

// `rest` starts at the bracket. Gives what follows the list.
TokenSpan Macros::read_parameters(Macro& macro, TokenSpan rest) {
  const auto take = [&](auto kind) {
    const bool is_there = !rest.empty() && rest.front().kind == kind;
    if (is_there) rest = rest.subspan(1);
    return is_there;
  };
  const auto fail = [&](const std::string& message) {
    throw Mistake{rest.empty() ? macro.where : rest.front().where, message};
  };
  macro.takes_arguments = take(SourceKind::OPEN_ROUND);
  if (take(SourceKind::CLOSE_ROUND)) return rest;
  do {
    const bool is_named = !rest.empty() && is_word(rest.front());
    if (is_named && macro.parameter(rest.front()))
      fail(fmt::format("parameter '{}' is named twice", rest.front().text));
    macro.parameters.push_back(is_named ? std::exchange(rest, rest.subspan(1)).front().text
                                        : "__VA_ARGS__");
    macro.is_variadic = take(SourceKind::ELLIPSIS);
    if (!is_named && !macro.is_variadic) fail("expected the name of a parameter");
  } while (!macro.is_variadic && take(SourceKind::COMMA));
  if (!take(SourceKind::CLOSE_ROUND)) fail("expected ',' or ')' in the macro's parameters");
  return rest;
}

void Macros::define(const SourceToken& name, TokenSpan rest) {
  Macro macro{name.where};
  const bool has_list =
      !rest.empty() && rest.front().kind == SourceKind::OPEN_ROUND && rest.front().gap == Gap::none;
  const TokenSpan body = macro.body = has_list ? read_parameters(macro, rest) : rest;
  for (std::size_t i = 0; i < body.size(); ++i) {
    const bool is_last = i + 1 == body.size();
    if (body[i].kind == SourceKind::PASTE && (i == 0 || is_last))
      throw Mistake{body[i].where, "'##' needs something on each side"};
    if (body[i].kind == SourceKind::HASH && has_list && (is_last || !macro.parameter(body[i + 1])))
      throw Mistake{body[i].where, "'#' must be followed by a parameter"};
  }
  may_be_macro_.set(fingerprint_of(name.text));
  Macro& entry = macros_[name.text];
  const bool is_users =
      entry.where.file != nullptr &&
      (!entry.where.file->name().starts_with('<') || entry.where.file == name.where.file) &&
      !name.where.file->name().starts_with('<');
  if (is_users && (entry.takes_arguments != has_list || entry.parameters != macro.parameters ||
                   !are_spelt_alike(entry.body, body))) {
    diagnostics_
        .error(name.where, fmt::format("macro '{}' is defined twice, in two ways", name.text))
        .note = Note{entry.where, "the first one is here"};
  }
  entry = std::move(macro);
}

void Macros::spend(std::size_t tokens, Location where) {
  if ((tokens_made_ += tokens) > made_token_limit)
    throw Runaway{where, fmt::format("macros have made more than {} tokens", made_token_limit)};
}

void Macros::expand(TokenSpan text, Tokens& out) {
  for (Input input(text); input.peek() != nullptr;) {
    SourceToken token = input.take();
    try {
      if (!is_word(token) || !replace(token, input)) out.push_back(token);
    } catch (const Mistake& fault) {
      diagnostics_.error(fault.where, fault.message);
      out.push_back({{"", token.where}, SourceKind::UNREADABLE});
    }
  }
}

// Says whether the name has given way to more input.
bool Macros::replace(SourceToken& name, Input& input) {
  const auto found =
      may_be_macro_[fingerprint_of(name.text)] ? macros_.find(name.text) : macros_.end();
  if (found == macros_.end()) {
    if (name.text == "__LINE__") {
      name.kind = SourceKind::NUMBER;
      name.text = sources_.keep(
          std::to_string(numbering.line_shift + static_cast<std::int64_t>(name.where.line())));
    }
    if (name.text == "__FILE__")
      name = {{numbering.quoted_name, name.where}, SourceKind::STRING, name.gap};
    return false;
  }
  Macro& macro = found->second;
  name.stays = name.stays || macro.is_expanding;
  if (name.stays) return false;
  if (macro.takes_arguments &&
      (input.peek() == nullptr || input.peek()->kind != SourceKind::OPEN_ROUND))
    return false;
  const std::vector<Tokens> arguments =
      macro.takes_arguments ? take_arguments(macro, name, input) : std::vector<Tokens>();
  Tokens replacement = substituted(macro, arguments, name.where);
  if (!replacement.empty()) replacement.front().gap = name.gap;
  input.push(macro, std::move(replacement));
  return true;
}

// Widens the name's place to the whole use.
std::vector<Tokens> Macros::take_arguments(const Macro& macro, SourceToken& name, Input& input) {
  std::vector<Tokens> arguments(1);
  input.take();
  for (int depth = 1;;) {
    if (input.peek() == nullptr)
      throw Mistake{name.where,
                    fmt::format("the arguments of macro '{}' are never closed", name.text)};
    SourceToken token = input.take();
    spend(1, name.where);
    depth += token.kind == SourceKind::OPEN_ROUND    ? 1
             : token.kind == SourceKind::CLOSE_ROUND ? -1
                                                     : 0;
    if (depth == 0) {
      name.where = name.where.through(token.where);
      break;
    }
    if (const auto inner = macros_.find(token.text);
        inner != macros_.end() && inner->second.is_expanding)
      token.stays = true;
    const bool is_among_extras = macro.is_variadic && arguments.size() == macro.parameters.size();
    if (token.kind == SourceKind::COMMA && depth == 1 && !is_among_extras) {
      arguments.emplace_back();
    } else {
      arguments.back().push_back(token);
    }
  }
  if (macro.parameters.empty() && arguments.size() == 1 && arguments.front().empty())
    arguments.clear();
  if (macro.is_variadic && arguments.size() + 1 == macro.parameters.size())
    arguments.emplace_back();
  if (arguments.size() == macro.parameters.size()) return arguments;
  throw Mistake{name.where,
                fmt::format("macro '{}' takes {}, not {}", name.text,
                            counted(macro.parameters.size(), "argument"), arguments.size())};
}

// An argument is expanded first, unless it stands beside # or ##.
Tokens Macros::substituted(const Macro& macro, const std::vector<Tokens>& arguments,
                           Location where) {
  Tokens result;
  bool has_left = false;  // for ## to paste to
  for (std::size_t i = 0; i < macro.body.size(); ++i) {
    const bool is_pasted = macro.body[i].kind == SourceKind::PASTE;
    SourceToken token = macro.body[i += is_pasted ? 1 : 0];
    token.where = where;
    Tokens piece{token};
    const std::optional<std::size_t> parameter = macro.parameter(token);
    if (token.kind == SourceKind::HASH && macro.takes_arguments) {
      piece = {as_string(arguments[macro.parameter(macro.body[++i]).value()], where)};
    } else if (parameter && (is_pasted || (i + 1 < macro.body.size() &&
                                           macro.body[i + 1].kind == SourceKind::PASTE))) {
      piece = arguments[*parameter];
    } else if (parameter) {
      if (++depth_ > argument_depth_limit)
        throw Runaway{where,
                      fmt::format("macros are nested more than {} deep", argument_depth_limit)};
      piece.clear();
      expand(arguments[*parameter], piece);
      --depth_;
    }
    if (!piece.empty()) piece.front().gap = token.gap;
    spend(piece.size() + 1, where);

    // In `, ## __VA_ARGS__` nothing is pasted, but the comma goes if there are no arguments.
    const bool is_comma = is_pasted && has_left && result.back().kind == SourceKind::COMMA &&
                          macro.is_variadic && parameter == arguments.size() - 1;
    if (is_comma && piece.empty()) result.pop_back();
    const bool joins = is_pasted && has_left && !is_comma && !piece.empty();
    if (joins) result.back() = pasted(result.back(), piece.front(), where);
    has_left = !piece.empty() || (is_pasted && has_left && !is_comma);
    result.insert(result.end(), piece.begin() + (joins ? 1 : 0), piece.end());
  }
  return result;
}

SourceToken Macros::as_string(TokenSpan argument, Location where) {
  std::string text = "\"";
  for (const SourceToken& token : argument) {
    if (token.gap != Gap::none && text.size() > 1) text += ' ';
    const bool is_literal = token.kind == SourceKind::STRING || token.kind == SourceKind::CHARACTER;
    for (const char c : token.text)
      text.append(c == '"' || (is_literal && c == '\\') ? "\\" : "") += c;
  }
  spend(text.size(), where);
  return {{sources_.keep(text + '"'), where}, SourceKind::STRING};
}

SourceToken Macros::pasted(const SourceToken& left, const SourceToken& right, Location where) {
  spend(left.text.size() + right.text.size(), where);
  const SourceFile both("", std::string(left.text).append(right.text));
  Diagnostics ignored;
  const Tokens tokens = scan_source(both, ignored);
  if (tokens.size() != 2 || tokens.front().text != both.text())
    throw Mistake{
        where, fmt::format("pasting '{}' to '{}' does not make one token", left.text, right.text)};
  return {{sources_.keep(std::string(both.text())), where}, tokens.front().kind, left.gap};
}

}  // namespace tacit::lexer
