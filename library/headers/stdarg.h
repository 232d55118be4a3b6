// The extra arguments lie one after another, each taking a whole number of words.
#define __va_size(type) ((sizeof(type) + 1) & ~1U)
#define va_start(list, last) ((void)((list) = __extra_arguments))
#define va_arg(list, type) (*(type*)(((list) += __va_size(type)) - __va_size(type)))
#define va_copy(to, from) ((void)((to) = (from)))
#define va_end(list) ((void)(list))
