/**
 * Returns the zero-based line numbers of the named test in a suite. The name is `Class.method`, a
 * function name or `line N`.
 */
export function testLines(suite: string, name: string): number[] {
  const lines = suite.split("\n");
  const numbered = /^line (\d+)'*$/.exec(name);
  if (numbered) return Number(numbered[1]) <= lines.length ? [Number(numbered[1]) - 1] : [];

  let start = -1;
  for (const part of name.split(".")) {
    const after = start;
    start = lines.findIndex(
      (line, i) =>
        i > after && /^\s*(?:async +)?(?:def|class) +([^\s(:]+)/.exec(line)?.[1] === part,
    );
    if (start < 0) return [];
  }
  const indent = (line = ""): number => line.search(/\S/);
  const found = [start];
  for (let i = start + 1; i < lines.length; i++) {
    if (indent(lines[i]) > indent(lines[start])) found.push(i);
    else if (indent(lines[i]) >= 0) break;
  }
  return found;
}
