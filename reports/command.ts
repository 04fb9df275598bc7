/** A command to suggest, typed the way this one was. */
export function command(name: string, path: string, rest = ""): string {
  const launcher = process.env.npm_command === "exec" ? "npx faultline" : "faultline";
  return `${launcher} ${name} ${shellWord(path)} ${rest}`.trimEnd();
}

/** A word that a shell will take as it stands. */
export function shellWord(text: string): string {
  if (/^[\w@%+=:,./][\w@%+=:,./-]*$/.test(text)) return text;
  const word = text.startsWith("-") ? `./${text}` : text;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
