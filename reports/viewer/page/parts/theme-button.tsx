import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

/** The page follows the system until this is pressed. */
export function ThemeButton(): JSX.Element {
  const [chosen, choose] = useState<"light" | "dark">();
  useEffect(() => {
    document.documentElement.style.colorScheme = chosen ?? "";
  }, [chosen]);
  const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  return (
    <button type="button" onClick={() => choose(isDark ? "light" : "dark")}>
      {isDark ? "Light" : "Dark"}
    </button>
  );
}
