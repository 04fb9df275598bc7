import fc from "fast-check";

fc.configureGlobal({ seed: 20261221, numRuns: 100 });

// No test may find a real key, or an address that leads off this machine.
for (const name of Object.keys(process.env)) {
  if (/_API_KEY$|^OPENAI_|^GOOGLE_|^AZURE_|^npm_command$/.test(name)) delete process.env[name];
}
