import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

/** Toggles between light and dark. The page follows the system theme until the first click. */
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
