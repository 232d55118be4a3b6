#include "labs/notation/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "labs/cfg/grammar.h"
#include "labs/notation/informal.h"
#include "lexer/lab_readers.h"
#include "support/files.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using grammar::Quotes;
using grammar::Word;
using grammar::WrittenGrammar;
using grammar::WrittenRule;

bool is_yacc(const SourceFile& file) {
  const std::string_view text = file.text();
  const std::string extension = extension_of(file.name());
  return extension == ".y" || extension == ".yy" || text.starts_with("%%") ||
         text.find("\n%%") != std::string_view::npos;
}

Word terminal_named(std::string_view text) {
  const bool is_quoted = quoted_length(text, 0) == text.size();
  return {std::string(is_quoted ? text.substr(1, text.size() - 2) : text), Quotes::double_};
}

void apply(const TextLine& directive, WrittenGrammar& written) {
  const std::map<std::string_view, Associativity> kinds{
      {"%left", Associativity::left},
      {"%right", Associativity::right},
      {"%nonassoc", Associativity::neither},
      {"%precedence", Associativity::unspecified}};
  const std::vector<std::string> words = blank_separated(directive.text);
  if (const auto kind = kinds.find(words.front()); kind != kinds.end()) {
    written.levels.push_back({kind->second});
    for (const std::string& word : std::span(words).subspan(1))
      written.levels.back().terminals.push_back(terminal_named(word));
  } else if (words.front() == "%start" && words.size() == 2) {
    written.start = {words.back()};
    written.start_place = directive.where;
  } else if (words.front() != "%token") {
    throw Mistake{directive.where,
                  fmt::format("'{}' is not understood outside a yacc file", words.front())};
  }
}

// A capital letter with no rules is a nonterminal that derives nothing, as exercises on useless
// symbols intend; unless then nothing at all would be left.
void find_ruleless(WrittenGrammar& written, const std::set<Word>& defined,
                   Diagnostics& diagnostics) {
  std::map<Word, Location> found;
  for (const WrittenRule& rule : written.rules) {
    for (const Word& word : rule.right) {
      if (word.quotes == Quotes::none && is_short_name(word.text) && !defined.contains(word))
        found.emplace(word, rule.where);
    }
  }
  if (found.empty() || first_rule_in_context(written) != nullptr) return;
  for (const auto& entry : found) written.ruleless.push_back(entry.first);
  if (const Grammar grammar(written); !grammar.is_productive(grammar.start()))
    written.ruleless.clear();
  for (const auto& [word, where] : found) {
    diagnostics.note(where, fmt::format("'{}' has no rules, so it {}", word.text,
                                        written.ruleless.empty()
                                            ? "is taken as a terminal"
                                            : "derives nothing; in quotes it is a terminal"));
  }
}

void choose_start(WrittenGrammar& written, const ReadOptions& options, const SourceFile& file) {
  if (written.rules.empty()) throw Mistake{{&file}, "there are no rules"};
  const auto is_defined = [&](const Word& name) {
    return std::any_of(written.rules.begin(), written.rules.end(),
                       [&](const WrittenRule& rule) { return rule.left.front() == name; });
  };
  if (options.start)
    written.start = is_defined({'<' + *options.start + '>'}) ? Word{'<' + *options.start + '>'}
                                                             : Word{*options.start};
  if (written.start && !is_defined(*written.start)) {
    throw Mistake{written.start_place.file != nullptr && !options.start
                      ? written.start_place
                      : written.rules.front().where,
                  fmt::format("the start symbol '{}' has no rules", written.start->text)};
  }
}

// Outside yacc files, a terminal is the same with quotes or without.
void mark_terminals(WrittenGrammar& written, bool has_short_names, Diagnostics& diagnostics) {
  std::set<Word> defined;
  for (const WrittenRule& rule : written.rules) {
    if (rule.left.size() == 1) defined.insert(rule.left.front());
  }
  if (has_short_names) find_ruleless(written, defined, diagnostics);
  defined.insert(written.ruleless.begin(), written.ruleless.end());
  for (WrittenRule& rule : written.rules) {
    for (Word& word : rule.right) {
      if (!defined.contains(word)) word.quotes = Quotes::double_;
    }
  }
}

WrittenGrammar read_informal(const SourceFile& file, const ReadOptions& options,
                             Diagnostics& diagnostics) {
  std::vector<TextLine> lines = clean_lines(file, diagnostics);
  unwrap_rule_set(lines);
  if (lines.empty()) throw Mistake{{&file}, "there are no rules"};
  const Outline outline = outline_of(lines, options, diagnostics);
  const SplitGrammar split = split_into_words(outline, options, diagnostics);
  WrittenGrammar written{alternatives_of(split)};
  if (outline.start) written.start = {*outline.start};
  for (const TextLine& directive : outline.directives) apply(directive, written);
  for (WrittenRule& rule : written.rules) {
    if (rule.right.size() < 2 || rule.right.end()[-2] != Word{"%prec"}) continue;
    rule.precedence = {rule.right.back().text, Quotes::double_};
    rule.right.resize(rule.right.size() - 2);
  }
  choose_start(written, options, file);
  remove_signs(written, options, diagnostics);
  mark_terminals(written, split.has_short_names, diagnostics);
  return written;
}

// Rules with colons and semicolons may be yacc's, with actions, though the file has no %%.
bool is_yacc_rules(const SourceFile& file) {
  if (file.text().find('{') == std::string_view::npos ||
      file.text().find(';') == std::string_view::npos)
    return false;
  Diagnostics trial;
  const bool quotes_marks = file.text().find('\'') != std::string_view::npos ||
                            file.text().find('$') != std::string_view::npos;
  return quotes_marks && !lexer::read_yacc(file, trial).rules.empty() && !trial.has_errors();
}

}  // namespace

const WrittenRule* first_rule_in_context(const WrittenGrammar& written) {
  const auto found =
      std::find_if(written.rules.begin(), written.rules.end(), [](const WrittenRule& rule) {
        return rule.left.size() != 1 || rule.left.front().quotes != Quotes::none;
      });
  return found != written.rules.end() ? &*found : nullptr;
}

std::optional<WrittenGrammar> read_grammar(const SourceFile& file, const ReadOptions& options,
                                           Diagnostics& diagnostics) try {
  const std::string_view text = trimmed(file.text());
  const bool is_jflap = text.starts_with("<?xml") || text.starts_with("<structure>\n") ||
                        extension_of(file.name()) == ".jff";
  if (!is_jflap && !is_yacc(file) && !is_yacc_rules(file))
    return read_informal(file, options, diagnostics);
  WrittenGrammar written = is_jflap ? read_jflap(file) : lexer::read_yacc(file, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  choose_start(written, options, file);
  if (is_jflap) mark_terminals(written, true, diagnostics);
  return written;
} catch (const Mistake& problem) {
  diagnostics.error(problem.where, problem.message).hint = problem.hint;
  return std::nullopt;
}

}  // namespace tacit::labs
