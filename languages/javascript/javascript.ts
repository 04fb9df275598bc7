import { readBuiltFile } from "../../sandbox/built-file.js";
import {
  type BraceSyntax,
  definesAsMethod,
  readersFor,
  SOLUTION_CLASS,
} from "../braces/extract.js";
import { mentions } from "../braces/source.js";
import type { Language } from "../language.js";
import type { ValueType } from "../python/signature.js";

const RESERVED = new Set(
  "case catch const default delete do enum export extends function instanceof let new super switch this throw typeof var void".split(
    " ",
  ),
);
const SCALARS = { int: "number", float: "number", str: "string", bool: "boolean", unknown: "any" };
const DECLARATION =
  /^(?:export +(?:default +)?)?(?:async +)?(?:function\*?|class|const|let|var|interface|type|enum) +([\w$]+)/;
const FUNCTION =
  /^[^=]*\b(?:function|class)\b|^[^=]*=\s*(?:async +)?(?:function\b|[\w$]+ *=>|\([^]*?\)[^\n]*=>)/;

const syntax: BraceSyntax = {
  tags: /^(?:[cm]?js|javascript|node|nodejs|ts|typescript)$/,
  firstLine:
    /^(?:["']use strict|(?:export +)?(?:function|class|interface) +[\w$]+ *[({<]|(?:export +)?(?:const|let|var) .*=|import .* from )/m,
  script: /\b(?:readFileSync|stdin)\b/,
  definedName: ({ code }) => DECLARATION.exec(code.trimStart())?.[1],
  isPreamble: () => false,
  declaresInside({ code }, name) {
    const declared = code.matchAll(
      /\b(?:const|let|var) +(?:[\w$]+|[[{].*?[\]}])|\([^()]*\)\s*=>|\bfunction\b[^()]*\([^()]*\)/g,
    );
    return [...declared].some(([list]) => mentions({ text: list, code: list }, name));
  },
  normalize: (block) =>
    block
      .replace(/^module\.exports *= *(?=function +[\w$])/gm, "")
      .replace(
        /^(?:module\.)?exports\.([\w$]+) *= *(?=function\b|\(|[\w$]+ *=>)/gm,
        "var $1 = exports.$1 = ",
      ),
  withoutDemonstrations(statements, entryPoint) {
    const last = statements.findLastIndex(
      (each) =>
        [entryPoint, SOLUTION_CLASS].includes(syntax.definedName(each) ?? "") ||
        each.code.startsWith(`${entryPoint} =`),
    );
    const demonstrating = ["console", "assert", "stdin"];
    return statements.filter((statement, index) => {
      if (index <= last) return true;
      const demonstrates =
        statement.code.includes(`${entryPoint}(`) ||
        demonstrating.some((name) => mentions(statement, name));
      const name = syntax.definedName(statement);
      if (demonstrates && name !== undefined) demonstrating.push(name);
      return !demonstrates || (name !== undefined && FUNCTION.test(statement.code));
    });
  },
};

function defineLanguage(
  language: "javascript" | "typescript",
  details: Pick<Language, "names" | "displayName" | "examples">,
): Language {
  const annotation = (type: ValueType): string =>
    language === "typescript" ? `: ${writeType(type)}` : "";
  return {
    ...details,
    build: { language },
    timeShare: 2 / 3,
    caller: {
      integerBits: 53,
      valueRules:
        'Lists, tuples and sets are arrays, dicts are objects, and None is null. Where an exception such as ValueError is named, throw one whose message begins with that name, as in `throw new Error("ValueError")`.',
      signature({ name, parameters, result }) {
        const list = parameters.map(
          (each) => `${each.name}${RESERVED.has(each.name) ? "_" : ""}${annotation(each.type)}`,
        );
        return RESERVED.has(name)
          ? undefined
          : `function ${name}(${list.join(", ")})${annotation(result)}`;
      },
      script(program, entryPoint) {
        const method = `(...args) => (${SOLUTION_CLASS}.${entryPoint} ? ${SOLUTION_CLASS} : new ${SOLUTION_CLASS}()).${entryPoint}(...args)`;
        const entry = definesAsMethod(syntax, program, entryPoint) ? method : entryPoint;
        return {
          program: `${program}\n;${readBuiltFile("languages/javascript/caller.cjs")}\nfaultlineCallEach(${entry});\n`,
          build: { language },
        };
      },
    },
    recognizes: (code) =>
      /^\s*(?:export +)?(?:function +[\w$]+ *[(<]|(?:const|let|var) .*=)/m.test(code),
    ...readersFor(syntax),
  };
}

const SCRIPT_EXAMPLE =
  'const n = Number(require("fs").readFileSync(0, "utf8"));\nconsole.log(2 * n);';

export const javascript = defineLanguage("javascript", {
  names: ["javascript", "js"],
  displayName: "JavaScript",
  examples: { function: "function double(n) {\n  return 2 * n;\n}", script: SCRIPT_EXAMPLE },
});

export const typescript = defineLanguage("typescript", {
  names: ["typescript", "ts"],
  displayName: "TypeScript",
  examples: {
    function: "function double(n: number): number {\n  return 2 * n;\n}",
    script: SCRIPT_EXAMPLE,
  },
});

function writeType(type: ValueType): string {
  switch (type.kind) {
    case "list":
    case "set":
      return type.item.kind === "optional"
        ? `(${writeType(type.item)})[]`
        : `${writeType(type.item)}[]`;
    case "optional":
      return `${writeType(type.item)} | null`;
    case "tuple":
      return `[${type.items.map(writeType).join(", ")}]`;
    case "dict":
      return `Record<string, ${writeType(type.item)}>`;
    default:
      return SCALARS[type.kind];
  }
}
