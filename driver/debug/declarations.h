// The types and scopes of a program's variables, which its code has no trace of.
#pragma once

#include <deque>
#include <map>

#include "driver/front_end.h"

namespace tacit::driver {

struct DataType {
  enum class Kind : std::uint8_t {
    signed_integer,
    unsigned_integer,
    floating,
    pointer,
    array,
    record
  };
  struct Member {
    std::string name;  // empty if its own members count as the outer one's
    std::uint32_t offset;
    const DataType* type;
    std::optional<ast::Bits> bits;
  };

  Kind kind;
  std::uint32_t bytes;
  const DataType* target = nullptr;  // of a pointer or an array
  std::vector<Member> members;

  bool is_scalar() const {
    return kind != Kind::array && kind != Kind::record && kind != Kind::floating;
  }
};

class Declarations {
 public:
  struct Declared {
    const DataType* type;
    Line last_line;  // of its scope
  };

  Declarations() = default;  // for what is not C
  Declarations(const Sources& sources, const Settings& settings);

  bool is_of_c() const { return is_of_c_; }
  // A global has no line.
  std::optional<Declared> find(const std::string& name, Line line, std::uint32_t bytes) const;

  const DataType* integer(std::uint32_t bytes, bool is_signed);
  // A number or an array, for a variable of which only the sizes are known.
  const DataType* plain(std::uint32_t element_bytes, std::uint32_t bytes, bool bytes_have_sign);

 private:
  const DataType* type_for(const ast::Type* type);

  bool is_of_c_ = false;
  std::deque<DataType> types_;
  std::map<const ast::Tag*, const DataType*> records_;  // only while the trees live
  std::map<std::tuple<std::uint32_t, std::uint32_t, bool>, const DataType*> plain_types_;
  std::map<std::tuple<std::string, Line, std::uint32_t>, Declared> declared_;
};

}  // namespace tacit::driver
