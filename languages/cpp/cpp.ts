import { readBuiltFile } from "../../sandbox/built-file.js";
import {
  type BraceSyntax,
  definesAsMethod,
  readersFor,
  SOLUTION_CLASS,
} from "../braces/extract.js";
import type { Language } from "../language.js";
import type { ValueType } from "../python/signature.js";

const RESERVED = new Set(
  "auto bool case catch char const default delete do double enum explicit export extern float friend goto inline int long namespace new operator private protected public register short signed sizeof static struct switch template this throw typedef typename union unsigned using virtual void volatile".split(
    " ",
  ),
);
/** Words that can stand before a name without declaring it. */
const NOT_TYPES =
  "return|else|case|throw|new|delete|const|constexpr|static|inline|struct|typedef|and|or|not";
const SCALARS = {
  int: "long long",
  float: "double",
  str: "string",
  bool: "bool",
  unknown: undefined,
};

const syntax: BraceSyntax = {
  tags: /^(?:c|cc|cpp|cxx|c\+\+)\d*$/,
  firstLine: /^(?:#include|using namespace|[\w:<>,&* ]+\(.*\)\s*\{)/m,
  script: /\bmain\s*\(/,
  definedName({ code }) {
    const [head = ""] = code.replace(/^template\s*<.*?>\s/s, "").split(/[{=;]/, 1);
    if (/^\s*(?:#(?!define)|using namespace|return\b|(?:std::)?c(?:in|out)\b|$)/.test(head))
      return undefined;
    const declared = /^(?:#define|struct|class|enum(?: class)?|using) +(\w+)/.exec(head)?.[1];
    if (declared !== undefined) return declared;
    if (head.includes("("))
      return code.includes("{") ? /\w[\s>&*]+(\w+)\s*\(/.exec(head)?.[1] : undefined;
    return /[\s>&*](\w+)\s*(?:\[.*\]\s*)?$/.exec(head)?.[1];
  },
  isPreamble: ({ code }) => /^\s*(?:# *include *<|using namespace std)/.test(code),
  declaresInside: ({ code }, name) =>
    new RegExp(String.raw`\b(?!(?:${NOT_TYPES})\b)\w+>*[&*]? +[&*]?${name}\b`).test(code),
  withoutDemonstrations: (statements) =>
    statements.filter((each) => syntax.definedName(each) !== "main"),
};

export const cpp: Language = {
  names: ["cpp", "c++", "cxx"],
  displayName: "C++",
  build: { language: "cpp" },
  timeShare: 1 / 3,
  examples: {
    function:
      "#include <bits/stdc++.h>\nusing namespace std;\n\nlong long twice(long long n) {\n    return 2 * n;\n}",
    script:
      '#include <bits/stdc++.h>\nusing namespace std;\n\nint main() {\n    long long n;\n    cin >> n;\n    cout << 2 * n << "\\n";\n}',
  },
  caller: {
    integerBits: 63,
    valueRules:
      'Where an exception such as ValueError is named, throw one whose message begins with that name, as in `throw runtime_error("ValueError")`.',
    signature({ name, parameters, result }) {
      const types = [result, ...parameters.map(({ type }) => type)].map(writeType);
      if (types.includes(undefined) || RESERVED.has(name)) return undefined;
      const list = parameters.map(
        (each, i) => `${types[i + 1] ?? ""} ${each.name}${RESERVED.has(each.name) ? "_" : ""}`,
      );
      return `${types[0] ?? ""} ${name}(${list.join(", ")})`;
    },
    script(program, entryPoint) {
      const owner = definesAsMethod(syntax, program, entryPoint) ? SOLUTION_CLASS : "";
      const call = `faultline::call_each(faultline::wrap(&${owner}::${entryPoint}, faultline::Rank<4>{}))`;
      return {
        // `signed` is there for a program that defines `int` as `long long`.
        program: `${program}\n#undef main\nsigned main() { ${call}; }\n`,
        build: { language: "cpp", header: readBuiltFile("languages/cpp/caller.hpp") },
      };
    },
  },
  recognizes: (code) => /^\s*(?:# *include *[<"]|using namespace )/m.test(code),
  ...readersFor(syntax),
};

function writeType(type: ValueType): string | undefined {
  const template = (name: string, ...items: readonly ValueType[]): string | undefined => {
    const written = items.map(writeType);
    return written.includes(undefined) ? undefined : `${name}<${written.join(", ")}>`;
  };
  switch (type.kind) {
    case "list":
      return template("vector", type.item);
    case "set":
    case "optional":
      return template(type.kind, type.item);
    case "tuple":
      return template(type.items.length === 2 ? "pair" : "tuple", ...type.items);
    case "dict":
      return ["int", "str"].includes(type.key.kind)
        ? template("map", type.key, type.item)
        : undefined;
    default:
      return SCALARS[type.kind];
  }
}
