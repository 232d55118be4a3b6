#pragma once

namespace tacit {

// Asks the system to back the start of the heap with large pages. A short run otherwise spends a
// good part of its time on one fault for every 4 KB that it touches. It is only a hint.
void prefer_large_pages();

}  // namespace tacit
