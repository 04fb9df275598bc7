import type { JSX } from "preact";
import type { PageContext } from "../page-context.js";
import { navigate, type Route } from "../route.js";

interface Props {
  readonly label: string;
  readonly route: Route;
  readonly name: keyof Route;
  /** A value, or a value and its label. */
  readonly options: readonly (string | readonly [string, string])[];
}

/** A drop-down menu that sets one route parameter. */
export function Choice({ label, route, name, options }: Props): JSX.Element {
  return (
    <label class="choice">
      <span>{label}</span>
      <select
        aria-label={label}
        value={route[name] ?? ""}
        onChange={({ currentTarget }) => navigate({ ...route, [name]: currentTarget.value })}
      >
        {options.map((option) => {
          const [value, text] = typeof option === "string" ? [option, option || "any"] : option;
          return (
            <option key={value} value={value}>
              {text}
            </option>
          );
        })}
      </select>
    </label>
  );
}

export function PhaseChoice({ model, route }: PageContext): JSX.Element {
  const phases = Object.keys(model.metrics).filter((scope) => scope !== "all");
  return <Choice label="Phase" route={route} name="phase" options={[["", "all"], ...phases]} />;
}
