/* Sorts the numbers of its input with a binary search tree. */
#include <stdio.h>
#include <stdlib.h>

typedef struct node {
  long key;
  struct node *left, *right;
} Node;

static void insert(Node **link, long key) {
  while (*link != NULL) link = key < (*link)->key ? &(*link)->left : &(*link)->right;
  *link = calloc(1, sizeof(Node));
  if (*link == NULL) exit(EXIT_FAILURE);
  (*link)->key = key;
}

static void walk(const Node *node, int depth, void (*visit)(long, int)) {
  if (node == NULL) return;
  walk(node->left, depth + 1, visit);
  visit(node->key, depth);
  walk(node->right, depth + 1, visit);
}

static void show(long key, int depth) { printf("%*s%ld\n", 2 * depth, "", key); }

int main(void) {
  Node *root = NULL;
  long key;
  while (scanf("%ld", &key) == 1) insert(&root, key);
  walk(root, 0, show);
  return 0;
}
