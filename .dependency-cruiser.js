/** The rules for imports, which `npm run lint` checks. docs/architecture.md gives the reasons. */

const BASE = ["support", "concepts"];
const DATA = [...BASE, "challenges", "datasets", "languages"];
const EXECUTION = [...DATA, "models", "sandbox", "stats"];

/** The folders that each folder may import. */
const MAY_IMPORT = {
  support: [],
  sandbox: [],
  concepts: ["support"],
  stats: ["support"],
  languages: ["support", "sandbox"],
  challenges: [...BASE, "languages"],
  datasets: DATA,
  models: DATA,
  trees: [...BASE, "challenges", "datasets"],
  agents: EXECUTION,
  tasks: [...EXECUTION, "agents"],
  engine: [...EXECUTION, "agents", "tasks", "trees"],
  reports: [...BASE, "challenges", "stats", "trees"],
  cli: [...EXECUTION, "agents", "tasks", "trees", "engine", "reports"],
};

export default {
  forbidden: [
    { name: "no-circular", severity: "error", from: {}, to: { circular: true } },
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
      name: `imports-of-${folder}`,
      severity: "error",
      from: { path: `^${folder}/` },
      to: { dependencyTypes: ["local"], pathNot: `^(${[folder, ...allowed].join("|")})/` },
    })),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    exclude: { path: "(^|/)node_modules/|^dist/" },
  },
};
