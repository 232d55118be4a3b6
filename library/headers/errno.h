#define errno (*__errno_place())
