// Four classroom languages. Flex decides the two that are regular, and bison the two that are not.
#pragma once

#include <string_view>

namespace tacit::lexer {

bool has_odd_a_even_b(std::string_view word);  // over a and b
bool contains_bca(std::string_view word);      // over a, b and c
bool is_anbm(std::string_view word);           // aⁿbᵐ, with n ≠ m
bool is_ab_bbaa(std::string_view word);        // ab (bbaa)ⁿ bba (ba)ⁿ

}  // namespace tacit::lexer
