/** Finds the top-level names that a Python statement binds, reads and mutates, by parsing it. */

import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/python";
import { getOrCreate } from "../../support/collections.js";
import type { PythonStatement } from "./source.js";

/** The built-ins that programs commonly use. */
export const PYTHON_BUILTINS = new Set(
  `abs all any bin bool bytearray bytes callable chr complex dict divmod enumerate filter float
  format frozenset getattr hasattr hash hex id int isinstance iter len list map max min next object
  oct ord pow range repr reversed round set setattr sorted str sum tuple type zip`.split(/\s+/),
);

export interface NameUse {
  /** Names that the statement defines, imports or assigns at the top level. */
  readonly binds: ReadonlySet<string>;
  /** Top-level names that the statement reads, directly or when its functions are called. */
  readonly reads: ReadonlySet<string>;
  /**
   * Names whose values the statement may alter: by assigning to an item or attribute, calling a
   * method, passing them to a call whose result is discarded, or through `global`.
   */
  readonly changes: ReadonlySet<string>;
  /** Whether the statement is valid Python. If not, the names come from the parts that parsed. */
  readonly isValid: boolean;
}

class Scope {
  readonly binds = new Set<string>();
  readonly globals = new Set<string>();
  readonly own = { reads: new Set<string>(), changes: new Set<string>() };
  /** Names used by the functions inside a class, which do not see the class's scope. */
  readonly nested = { reads: new Set<string>(), changes: new Set<string>() };

  constructor(
    readonly kind: "module" | "function" | "class" | "comprehension",
    readonly parent?: Scope,
  ) {}

  /** Passes on to the enclosing scope the names that this one does not bind. */
  close(): void {
    const { parent, own, nested } = this;
    for (const name of this.globals) if (this.binds.delete(name)) own.changes.add(name);
    const outer = parent?.kind === "class" ? parent.nested : parent?.own;
    for (const use of ["reads", "changes"] as const) {
      const free = [...own[use]].filter((name) => !this.binds.has(name));
      for (const name of [...free, ...nested[use]]) outer?.[use].add(name);
    }
  }
}

/** Limits far above any real statement, so that degenerate output cannot exhaust the parser. */
const MAX_LENGTH = 30_000;
const MAX_DEPTH = 200;
const BRACKETED = /^(?:Tuple|Array|Parenthesized)Expression$/;

const cache = new WeakMap<PythonStatement, NameUse>();

export function nameUse(statement: PythonStatement): NameUse {
  return getOrCreate(cache, statement, () => analyse(statement));
}

export function isImport({ code }: PythonStatement): boolean {
  return /^(?:import|from) /.test(code);
}

function analyse({ text }: PythonStatement): NameUse {
  // The grammar cannot parse a bare `yield`, or a float that ends in its point, such as `1.`.
  const source = text
    .slice(0, MAX_LENGTH)
    .replace(/\byield(?=[ \t]*(?:[\n#)]|$))/g, "yield 0")
    .replace(/(?<![\w.])(\d+)\.(?![\w.])/g, "$1");
  const textOf = (node: SyntaxNode): string => source.slice(node.from, node.to);
  const top = new Scope("module");
  let isValid = true;

  function assign(node: SyntaxNode, scope: Scope, depth: number): void {
    if (node.name === "VariableName") scope.binds.add(textOf(node));
    else if (BRACKETED.test(node.name) && depth < MAX_DEPTH)
      for (const part of childrenOf(node)) assign(part, scope, depth + 1);
    else {
      if (node.name === "MemberExpression") noteChange(node, scope);
      visit(node, scope, depth);
    }
  }

  function noteChange(node: SyntaxNode, scope: Scope): void {
    let root: SyntaxNode | null = node;
    while (root?.name === "MemberExpression") root = root.firstChild;
    if (root?.name === "VariableName") scope.own.changes.add(textOf(root));
  }

  function visit(node: SyntaxNode, outer: Scope, depth: number): void {
    if (node.type.isError || depth > MAX_DEPTH) isValid = false;
    if (node.name === "VariableName") outer.own.reads.add(textOf(node));
    if (node.firstChild === null || depth > MAX_DEPTH) return;
    const children = childrenOf(node);
    const kind = scopeKind(node, children);
    const inner = kind ? new Scope(kind, outer) : outer;
    const lastEquals = children.findLastIndex(({ name }) => name === "AssignOp");
    if (node.name === "CallExpression") noteCall(node, outer);

    let isLoopTarget = false;
    for (const [i, child] of children.entries()) {
      const [before, after] = [children[i - 1]?.name, children[i + 1]?.name];
      const isName = child.name === "VariableName";
      isLoopTarget = before === "for" || (isLoopTarget && child.name !== "in");
      if (isLoopTarget || before === "as") assign(child, inner, depth + 1);
      else if (before === "def" || before === "class") assign(child, outer, depth + 1);
      else if (node.name === "ImportStatement") {
        isValid &&= !child.type.isError;
        const isListed = before === "import" || before === "," || before === "(";
        if (isName && isListed && !isRenamed(children, i)) outer.binds.add(textOf(child));
      } else if (node.name === "ScopeStatement") {
        if (isName && children[0]?.name === "global") outer.globals.add(textOf(child));
      } else if (node.name === "ParamList") {
        // A default value or an annotation belongs to the scope around the function.
        if (isName && before !== "AssignOp") outer.binds.add(textOf(child));
        else visit(child, outer.parent ?? outer, depth + 1);
      } else if (node.name === "ArgList" && isName && after === "AssignOp") continue;
      else if (node.name === "NamedExpression" && i === 0) assign(child, outer, depth + 1);
      else if (node.name === "AssignStatement" && (i < lastEquals || lastEquals < 0))
        assign(child, outer, depth + 1);
      else if (node.name === "CapturePattern") assign(child, outer, depth + 1);
      else if (node.name === "DeleteStatement" || (node.name === "UpdateStatement" && i === 0)) {
        noteChange(child, outer);
        visit(child, outer, depth + 1);
        if (isName && outer.kind === "function") outer.binds.add(textOf(child));
      } else visit(child, kind === "class" && child.name !== "Body" ? outer : inner, depth + 1);
    }
    if (kind) inner.close();
  }

  function noteCall(call: SyntaxNode, scope: Scope): void {
    const callee = call.firstChild;
    if (callee?.name === "MemberExpression") noteChange(callee, scope);
    if (call.parent?.name !== "ExpressionStatement" || !callee || textOf(callee) === "print")
      return;
    for (const argument of call.lastChild ? childrenOf(call.lastChild) : [])
      noteChange(argument, scope);
  }

  visit(parser.parse(source).topNode, top, 0);
  return { binds: top.binds, ...top.own, isValid };
}

function scopeKind(node: SyntaxNode, children: readonly SyntaxNode[]): Scope["kind"] | undefined {
  if (node.name === "FunctionDefinition" || node.name === "LambdaExpression") return "function";
  if (node.name === "ClassDefinition") return "class";
  const loops = node.name !== "ForStatement" && children.some(({ name }) => name === "for");
  return loops ? "comprehension" : undefined;
}

/** Returns whether the imported name at index `at` has an alias, as in `import a.b as c`. */
function isRenamed(parts: readonly SyntaxNode[], at: number): boolean {
  return parts.slice(at).find(({ name }) => name === "," || name === "as")?.name === "as";
}

function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}
