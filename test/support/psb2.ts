import { range } from "../../support/collections.js";
import { jsonLines, tempFolder } from "./files.js";

const halves = (n: number) => ({ input1: n, output1: Math.floor(n / 2), output2: n % 2 });

/** A folder in PSB2's layout, with one problem of our own. */
export function psb2Folder(changes: Record<string, string> = {}) {
  return tempFolder({
    "tasks.txt": "halves \nPrint the quotient and the remainder of a division by two.\n",
    "datasets/halves/halves-edge.json": jsonLines([0, 1, 2].map(halves)),
    "datasets/halves/halves-random.json": jsonLines(range(3000).map((n) => halves(100 + n))),
    ...changes,
  });
}
