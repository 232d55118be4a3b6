#include "host/deep_stack.h"

#include <pthread.h>

#include <exception>
#include <new>

namespace tacit {

void with_more_stack(std::size_t bytes, const std::function<void()>& work) {
  if (bytes == 0) return work();
  constexpr std::size_t usual = std::size_t{8} << 20;
  struct Job {
    const std::function<void()>& work;
    std::exception_ptr thrown;
  } job{work};
  const auto run = [](void* given) -> void* {
    try {
      static_cast<Job*>(given)->work();
    } catch (...) {
      static_cast<Job*>(given)->thrown = std::current_exception();
    }
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, usual + bytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, run, &job);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  if (job.thrown) std::rethrow_exception(job.thrown);
}

}  // namespace tacit
