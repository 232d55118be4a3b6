#pragma once

#include <cstddef>
#include <functional>

namespace tacit {

// Does the work on a stack with this many bytes more than the usual, and passes on what it throws.
void with_more_stack(std::size_t bytes, const std::function<void()>& work);

}  // namespace tacit
