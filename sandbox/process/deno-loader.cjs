// Runs program.cjs in Deno as Node would. Its argument is the id of Faultline's process.
//
// Deno does not check permissions on the imports of an ES module that `require` loads. So before
// the program starts, this removes the means to load a module, and to start a thread that has them.

const fs = require("node:fs");
const Module = require("node:module");
const process = require("node:process");
const { compileFunction } = require("node:vm");
const threads = require("node:worker_threads");

/** A thread watches for Faultline's end, so that a program in an endless loop ends too. */
function endWithParent(parent) {
  const watch = `process.ppid === ${parent} || process.kill(process.pid, "SIGKILL")`;
  new threads.Worker(`setInterval(() => ${watch}, 500);`, { eval: true }).unref();
}

function refuse() {
  throw new Error("Programs can load only Node's own modules, and cannot start threads.");
}

function removeLoaders() {
  Module.prototype._compile = Module.registerHooks = Module.register = refuse;
  for (const extension of Object.keys(Module._extensions)) Module._extensions[extension] = refuse;
  // An `import` still gives these classes. Each calls its base class first, which now throws.
  for (const worker of [threads.Worker, globalThis.Worker])
    Object.freeze(Object.setPrototypeOf(worker, refuse));
  delete globalThis.Deno[globalThis.Deno.internal];
  // These two write files without any permission.
  delete globalThis.caches;
  delete globalThis.localStorage;
}

function runProgram() {
  const filename = `${process.cwd()}/program.cjs`;
  const { readFileSync } = fs;
  fs.readFileSync = (file, options) => readFileSync(file === "/dev/stdin" ? 0 : file, options);
  const main = new Module(filename);
  const load = Object.assign(Module.createRequire(filename), { main });
  const names = ["exports", "require", "module", "__filename", "__dirname"];
  const program = compileFunction(readFileSync(filename, "utf8"), names, { filename });
  program.call(main.exports, main.exports, load, main, filename, process.cwd());
}

endWithParent(Number(process.argv.splice(2, 1)[0]));
// By now the event that announces the thread has passed, so the program cannot get hold of it.
setImmediate(() => {
  removeLoaders();
  runProgram();
});
