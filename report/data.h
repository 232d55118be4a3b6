// A result as programs read it. It is what JSON can say, without the weight of a JSON header.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace tacit::report {

struct Data;
struct Field;
using List = std::vector<Data>;
using Record = std::vector<Field>;

struct Data {
  Data() = default;
  Data(bool truth) : value(truth) {}
  Data(std::size_t count) : value(static_cast<std::int64_t>(count)) {}
  Data(std::int64_t number) : value(number) {}
  Data(std::string text) : value(std::move(text)) {}
  Data(const char* text) : value(std::string(text)) {}
  Data(List list) : value(std::move(list)) {}
  Data(Record record);
  Data(const std::vector<std::string>& texts) : value(List(texts.begin(), texts.end())) {}

  std::variant<std::monostate, bool, std::int64_t, std::string, List, Record> value;
};

struct Field {
  std::string key;
  Data data;
};

inline Data::Data(Record record) : value(std::move(record)) {}

}  // namespace tacit::report
