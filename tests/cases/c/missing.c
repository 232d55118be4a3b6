int main(void) { return initgraph(0, 0, ""); }
