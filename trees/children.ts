import type { TreeNode } from "./tree.js";

/** The ids of each node's children, in the order of the nodes. A leaf has no entry. */
export function childrenOf(nodes: readonly TreeNode[]): Map<string, string[]> {
  const children = new Map<string, string[]>();
  for (const { id, parents } of nodes) {
    for (const parent of parents) children.set(parent, [...(children.get(parent) ?? []), id]);
  }
  return children;
}
