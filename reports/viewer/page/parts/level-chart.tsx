import type { JSX } from "preact";
import { DIFFICULTIES, difficultyLevel } from "../../../../concepts/state.js";
import { formatCount, formatPercentRange, formatWholePercent } from "../../../format.js";
import type { LevelProfile } from "../../../profile/levels.js";
import { Figure } from "./figure.js";

export interface ChartSeries {
  readonly name: string;
  readonly profile: LevelProfile;
}

const [WIDTH, HEIGHT] = [460, 290];
const PLOT = { left: 42, right: WIDTH - 34, top: 12, bottom: HEIGHT - 40 };
/** Series differ in colour first, and then in the dashes of their line. */
const COLOURS = ["--blue", "--orange", "--green", "--purple", "--quiet"];
const DASHES = ["none", "6 4", "2 3"];

/** Draws the pass rate against the level, with 95% intervals, for one series or several. */
export function LevelChart({ series }: { series: readonly ChartSeries[] }): JSX.Element | null {
  const shown = series.filter(({ profile }) => profile.levels.some(({ rate }) => rate !== null));
  const levels = DIFFICULTIES.filter((name) =>
    shown.some(({ profile }) => profile.levels.some(({ difficulty }) => difficulty === name)),
  );
  if (levels.length === 0) return null;
  const [first = 0, last = first] = [levels[0], levels.at(-1)].map(
    (name) => name && difficultyLevel(name),
  );
  const x = (level: number): number =>
    PLOT.left +
    18 +
    (PLOT.right - PLOT.left - 18) * (last === first ? 0.5 : (level - first) / (last - first));
  const y = (rate: number): number => PLOT.bottom - (PLOT.bottom - PLOT.top) * rate;
  const styleOf = (i: number): { color: string; strokeDasharray?: string } => ({
    color: `var(${COLOURS[i % COLOURS.length] ?? ""})`,
    strokeDasharray: DASHES[Math.floor(i / COLOURS.length) % DASHES.length],
  });

  return (
    <Figure name="pass-rate-by-level" class="levels">
      <h3>Pass rate by level of difficulty</h3>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="Pass rate by level of difficulty"
      >
        {[0, 0.25, 0.5, 0.75, 1].map((rate) => (
          <g key={rate}>
            <path
              class={rate === 0.5 ? "half" : "grid"}
              d={`M${PLOT.left},${y(rate)}H${PLOT.right + 18}`}
            />
            <text x={PLOT.left - 6} y={y(rate) + 4} text-anchor="end">
              {formatWholePercent(rate)}
            </text>
          </g>
        ))}
        {levels.map((name) => (
          <g
            key={name}
            transform={`translate(${x(difficultyLevel(name))} ${PLOT.bottom})`}
            text-anchor="middle"
          >
            <text y={19}>{name}</text>
            <text y={34}>level {difficultyLevel(name)}</text>
          </g>
        ))}
        {shown.map(({ name, profile }, i) => {
          // Intervals of several series stand side by side.
          const offset = (i - (shown.length - 1) / 2) * Math.min(6, 30 / shown.length);
          const points = profile.levels.flatMap(({ difficulty, count, rate, interval }) =>
            rate === null || interval === null
              ? []
              : { at: x(difficultyLevel(difficulty)) + offset, difficulty, count, rate, interval },
          );
          const { level } = profile.breakPoint;
          return (
            <g key={i} class="series" style={styleOf(i)}>
              <polyline points={points.map(({ at, rate }) => `${at},${y(rate)}`).join(" ")} />
              {points.map(({ at, difficulty, count, rate, interval }) => (
                <g key={difficulty}>
                  <title>{`${name}, ${difficulty}: ${formatWholePercent(rate)} (${formatPercentRange(interval)}) of ${formatCount(count, "challenge")}`}</title>
                  <path d={`M${at},${y(interval[0])}V${y(interval[1])}`} />
                  <circle cx={at} cy={y(rate)} r={4} />
                </g>
              ))}
              {level !== null && <circle class="break" cx={x(level) + offset} cy={y(0.5)} r={6} />}
            </g>
          );
        })}
      </svg>
      <p class="legend">
        {shown.map(({ name }, i) => (
          <span key={i}>
            <svg class="key" viewBox="0 0 22 8" style={styleOf(i)}>
              <path d="M0,4H22" />
            </svg>{" "}
            {name}
          </span>
        ))}
      </p>
      <p class="note">
        Vertical lines are 95% intervals. A ring marks where the rate falls to 50%.
      </p>
    </Figure>
  );
}
