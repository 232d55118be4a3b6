// string.h

void* memcpy(void* to, const void* from, size_t size) {
  __copy_apart(to, from, size);
  return to;
}

void* memmove(void* to, const void* from, size_t size) {
  char* target = to;
  const char* source = from;
  if (target <= source) {
    __copy_bytes(to, from, size);
  } else {
    while (size-- != 0) target[size] = source[size];
  }
  return to;
}

void* memset(void* to, int byte, size_t size) {
  __fill_bytes(to, byte, size);
  return to;
}

int memcmp(const void* one, const void* other, size_t size) {
  for (const unsigned char *a = one, *b = other; size != 0; size--, a++, b++) {
    if (*a != *b) return *a - *b;
  }
  return 0;
}

void* memchr(const void* block, int byte, size_t size) {
  for (const char* at = block; size != 0; size--, at++) {
    if (*at == (char)byte) return (void*)at;
  }
  return NULL;
}

size_t strlen(const char* text) {
  const char* end = text;
  while (*end) end++;
  return end - text;
}

char* strcpy(char* to, const char* from) {
  for (char* target = to; (*target++ = *from++) != 0;) continue;
  return to;
}

char* strncpy(char* to, const char* from, size_t size) {
  for (char* target = to; size != 0; size--) {
    if ((*target++ = *from) != 0) from++;
  }
  return to;
}

char* strcat(char* to, const char* from) {
  strcpy(to + strlen(to), from);
  return to;
}

char* strncat(char* to, const char* from, size_t most) {
  char* target = to + strlen(to);
  for (; most != 0 && *from; most--) *target++ = *from++;
  *target = 0;
  return to;
}

int strcmp(const char* a, const char* b) {
  for (; *a == *b && *a; a++) b++;
  return (unsigned char)*a - (unsigned char)*b;
}

int strcoll(const char* a, const char* b) { return strcmp(a, b); }

int strncmp(const char* a, const char* b, size_t most) {
  for (; most != 0 && *a == *b && *a; most--, a++) b++;
  return most == 0 ? 0 : (unsigned char)*a - (unsigned char)*b;
}

char* strchr(const char* text, int c) {
  for (; *text != (char)c; text++) {
    if (*text == 0) return NULL;
  }
  return (char*)text;
}

char* strrchr(const char* text, int c) {
  const char* last = NULL;
  do {
    if (*text == (char)c) last = text;
  } while (*text++);
  return (char*)last;
}

char* strstr(const char* text, const char* part) {
  for (size_t length = strlen(part); strncmp(text, part, length) != 0; text++) {
    if (*text == 0) return NULL;
  }
  return (char*)text;
}

size_t strspn(const char* text, const char* set) {
  size_t length = 0;
  while (text[length] && strchr(set, text[length])) length++;
  return length;
}

size_t strcspn(const char* text, const char* set) {
  size_t length = 0;
  while (!strchr(set, text[length])) length++;
  return length;
}

char* strpbrk(const char* text, const char* set) {
  text += strcspn(text, set);
  return *text ? (char*)text : NULL;
}

char* strtok(char* text, const char* separators) {
  static char* rest;
  if (text == NULL && (text = rest) == NULL) return NULL;
  text += strspn(text, separators);
  rest = strpbrk(text, separators);
  if (rest != NULL) *rest++ = 0;
  return *text ? text : NULL;
}
