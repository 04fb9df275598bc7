import { gzipSync } from "node:zlib";
import { writeFileSync } from "node:fs";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { readBank } from "../../datasets/banks/read-bank.js";
import { readSamples } from "../../datasets/banks/read-samples.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { INPUT_LIMITS } from "../../datasets/files/limits.js";
import { InputError } from "../../support/errors.js";
import { resolveConcepts } from "../../datasets/read-concepts.js";
import { ADD, jsonLines, tempFile } from "../support/files.js";
import { THOROUGH } from "../support/needs.js";

const RECORDS = [
  {
    ...ADD,
    statement: 'Add them; it’s "naïve", 5 €.',
    concepts: "loops, dynamic_programming",
    difficulty: "very easy",
  },
  { ...ADD, id: "2", concepts: "sorting", difficulty: "hard" },
];
const csv = (delimiter = ",", header = Object.keys(RECORDS[0])) =>
  [
    header.join(delimiter),
    ...RECORDS.map((record) =>
      Object.values(record)
        .map((cell) => `"${cell.replaceAll('"', '""')}"`)
        .join(delimiter),
    ),
    "",
  ].join("\n");
const bank = (content: string | Buffer, options?: object) =>
  readBank(tempFile("bank.txt", content), options);

describe("a bank reads the same", () => {
  it.each(
    Object.entries({
      "as JSON Lines": jsonLines(RECORDS),
      gzipped: gzipSync(jsonLines(RECORDS)),
      "as a JSON array": JSON.stringify(RECORDS, null, 2),
      "under a key": JSON.stringify({ challenges: RECORDS }),
      "as YAML": `# Mine\n${stringify(RECORDS)}`,
      "as CSV": csv(),
      "with semicolons": csv(";"),
      "with a space after each comma": csv(", "),
      "in a Markdown fence": `\`\`\`csv\n${csv()}\`\`\`\n`,
      "under a comment": `// Exported.\n${jsonLines(RECORDS)}`,
      "with tabs": csv("\t"),
      "with a byte-order mark": `\uFEFF${jsonLines(RECORDS)}`,
      "in UTF-16": iconv.encode(csv("\t"), "utf-16le", { addBOM: true }),
      "in big-endian UTF-16 with no mark": iconv.encode(jsonLines(RECORDS), "utf-16be"),
      "in Windows-1252": iconv.encode(csv(";"), "windows-1252"),
      "with CRLF": csv().replaceAll("\n", "\r\n"),
      "with blank lines": `\n${jsonLines(RECORDS).replaceAll("\n", "\n \n")}`,
      "with a title and blank rows": `My "bank",,\n,,,\n${csv()},,,,,\n\n`,
      "with Excel's sep line": `sep=;\n${csv(";")}`,
      "with typed headers": csv(",", [
        "ID",
        " Statement",
        "Entry Point",
        "TESTS ",
        "Concepts",
        "Difficulty",
      ]),
      "with typed labels": jsonLines([
        { ...RECORDS[0], concepts: ["Dynamic  Programming", " LOOPS"], difficulty: "Very-Easy " },
        { ...RECORDS[1], id: 2 },
      ]),
    }),
  )("%s", async (_name, content) => {
    const shared = { entryPoint: "add", examples: [], tests: ADD.tests };
    expect(await bank(content)).toEqual([
      {
        ...shared,
        id: "add",
        title: "add",
        statement: RECORDS[0].statement,
        concepts: ["dynamic_programming", "loops"],
        difficulty: "very easy",
      },
      {
        ...shared,
        id: "2",
        title: "2",
        statement: ADD.statement,
        concepts: ["sorting"],
        difficulty: "hard",
      },
    ]);
  });
});

describe("code pages", () => {
  it("are never guessed silently", async () => {
    const warnings: string[] = [];
    await bank(iconv.encode(csv(), "windows-1252"), {
      warn: (line: string) => warnings.push(line),
    });
    expect(warnings).toEqual([expect.stringMatching(/line 2 is not UTF-8.*windows-1252/)]);
  });
  it.each([
    ["windows-1251", "Сложите два числа"],
    ["gbk", "哺刀伎菜"],
    ["shift_jis", "二つの数を足す"],
    ["windows-1250", "Dodaj małe liczby"],
  ])("%s is asked about, and read when named", async (encoding, statement) => {
    const bytes = iconv.encode(jsonLines([ADD, { ...ADD, id: "b", statement }]), encoding);
    await expect(bank(bytes)).rejects.toThrow(/line 2: .*--encoding/);
    expect((await bank(bytes, { encoding }))[1].statement).toBe(statement);
  });
});

it.each([
  ["", /holds no records/],
  ["Just some words.", /is not JSON Lines/],
  [Buffer.from("PK\x03\x04\x14\0\x06\0\0\0"), /save it as CSV/],
  [gzipSync("x".repeat(99)).subarray(0, 15), /gzip data is damaged/],
  [`${jsonLines([ADD])}{"id": \n`, /line 2: this is not valid JSON/],
  [jsonLines([ADD, ADD]), /line 2: the id "add" is taken \(.*line 1\)/],
  [jsonLines([{ ...ADD, tests: " " }]), /line 1: "tests" is missing/],
  [jsonLines([{ ...ADD, entry_point: "add()" }]), /bare name/],
  [jsonLines([{ ...ADD, difficulty: "hrad" }]), /Did you mean "hard"/],
  [jsonLines([{ ...ADD, ID: "x" }]), /two fields are named/],
  [`${csv()}x,y,z,1,2,3,4\n`, /line 6: the row has more cells/],
  [`${csv()}x,"never closed\n`, /line 6: .*quotes/],
  ["- id: a\n- id: b\n  id: c\n", /line 3/],
])("bad bank %# is refused with its place and cause", async (content, message) => {
  await expect(bank(content)).rejects.toThrow(message);
});

it.each([
  [
    "a gzip bomb",
    () => Buffer.concat(Array(2000).fill(gzipSync(Buffer.alloc(2 ** 20, 32)))),
    /more than 128 MiB/,
  ],
  ["deep JSON", () => `{"a":${"[".repeat(1e6)}${"]".repeat(1e6)}}`, /nest more than 64/],
  ["deep YAML", () => `- a: ${"[".repeat(1e6)}`, /nest more than 64/],
  [
    "deeply indented YAML",
    () => Array.from({ length: 100 }, (_, i) => `${" ".repeat(i)}a:`).join("\n"),
    /nest more than 64/,
  ],
  [
    "a YAML bomb",
    () =>
      `a0: &a0 [x, x]\n${Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join("\n")}`,
    /alias/,
  ],
  ["large YAML", () => "- a: b\n".repeat(INPUT_LIMITS.documentBytes / 6), /limit for YAML/],
  ["too many records", () => "{}\n".repeat(INPUT_LIMITS.records + 1), /more than 500000 records/],
])("%s is refused", async (_name, make, message) => {
  await expect(bank(make())).rejects.toThrow(message);
});

it("a damaged bank is read or refused, and never crashes the reader", async () => {
  const path = tempFile("bank", "");
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(20),
      fc.constantFrom(
        "",
        '"',
        "\n",
        "{",
        "]",
        ",",
        ": ",
        "- ",
        "*a",
        "&a ",
        "\0",
        "\xff",
        "null",
        "__proto__",
      ),
    ),
    { maxLength: 5 },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(jsonLines(RECORDS), JSON.stringify(RECORDS), stringify(RECORDS), csv()),
      edits,
      async (clean, changes) => {
        const text = changes.reduce(
          (now, [at, cut, put]) =>
            now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
          clean,
        );
        writeFileSync(path, text, "latin1");
        const result = await readBank(path).catch((error) => error);
        expect(Array.isArray(result) || result instanceof InputError, String(result?.stack)).toBe(
          true,
        );
      },
    ),
    { numRuns: THOROUGH ? 600 : 150 },
  );
});

it("examples may be Python or data", async () => {
  const examples = [
    { call: "add(1, 2)", expected: "3" },
    { args: [[true], "a"], expected: null },
  ];
  expect((await bank(jsonLines([{ ...ADD, examples }])))[0].examples).toEqual([
    examples[0],
    { call: 'add([True], "a")', expected: "None" },
  ]);
});

it("MBPP shows the signature and the classes that its tests need, and no test", async () => {
  const code = "class Pair:\r\n  pass\r\ndef helper(): pass\r\ndef first(p, n=1):\r\n  return [p]";
  const [challenge] = await bank(
    jsonLines([
      {
        task_id: 11,
        text: "Wrap it.",
        code,
        test_setup_code: "p = Pair()",
        test_list: ["assert set(first(p)) == {p}"],
      },
    ]),
  );
  expect(challenge).toMatchObject({
    id: "11",
    entryPoint: "first",
    signature: "def first(p, n=1)",
    prelude: "class Pair:\n  pass",
    tests: "p = Pair()\nassert set(first(p)) == {p}",
  });
  expect(challenge.statement).not.toMatch(/assert|return/);
});

describe("samples", () => {
  const humanEval = {
    task_id: "H/0",
    prompt: "def f(x):\n",
    entry_point: "f",
    canonical_solution: "    return x\n",
    test: "def check(c): pass",
  };
  const read = async (content: string) =>
    readSamples(tempFile("s", content), await bank(jsonLines([humanEval])));

  it("continue the prompt, or stand whole", async () => {
    const samples = await read(
      'Task ID;Completion;Solution\nH/0;"    return 1";\nH/0;;f = abs\nH/0;;\n',
    );
    expect(samples.map(({ program }) => program)).toEqual([
      "def f(x):\n    return 1",
      "f = abs",
      "def f(x):\n",
    ]);
  });
  it("must name a task of the bank, and hold an answer", async () => {
    await expect(read(jsonLines([{ task_id: "H/9", solution: "" }]))).rejects.toThrow(
      /line 1: the bank has no task "H\/9"/,
    );
    await expect(read(jsonLines([{ task_id: "H/0", code: "" }]))).rejects.toThrow(
      /no "completion" or "solution"/,
    );
  });
});

describe("concepts", () => {
  it.each([
    "Graph Theory: paths, cycles\n\n# a comment\nTries\n",
    "My concepts\n\nName;Description\nGraph-Theory;paths, cycles\n;\ntries;\n",
    "- name: graph theory\n  description: paths, cycles\n- tries\n",
    "concepts:\n  graph theory: paths, cycles\n  tries:\n",
    '[{"Name": "graph_theory", "Description": "paths, cycles"}, "TRIES"]',
    '{"name": "graph_theory", "description": "paths, cycles"}\n{"name": "tries"}\n',
  ])("of one's own are read from %j", async (content) => {
    expect(await resolveConcepts(tempFile("c.txt", content), BUILT_IN_CONCEPTS)).toEqual([
      { name: "graph_theory", description: "paths, cycles" },
      { name: "tries" },
    ]);
  });
  it("in a list must be known", async () => {
    expect(
      (await resolveConcepts("Loops, dynamic programming,loops", BUILT_IN_CONCEPTS)).map(
        ({ name }) => name,
      ),
    ).toEqual(["loops", "dynamic_programming"]);
    await expect(resolveConcepts("recurson", BUILT_IN_CONCEPTS)).rejects.toThrow(
      /Did you mean "recursion"/,
    );
  });
});
