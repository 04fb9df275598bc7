import type { JSX } from "preact";
import { sum } from "../../../../stats/moments.js";
import type { EvaluationTexts } from "../../../evaluation-texts.js";
import { formatCount, formatDollars } from "../../../format.js";

type CallList = EvaluationTexts["calls"];

export function Calls({ calls }: { calls: CallList }): JSX.Element | null {
  if (calls.length === 0) return null;
  return (
    <details class="step" open>
      <summary>
        Prompts and cost{" "}
        <small>
          {formatCount(calls.length, "call")}, {formatUsage(calls)}
        </small>
      </summary>
      {calls.map((call, i) => (
        <details key={i} class="check">
          <summary>
            {call.role}{" "}
            <small>
              {call.model}, {formatUsage([call])}, {(call.ms / 1000).toFixed(1)} s
            </small>
          </summary>
          {[
            ...call.messages,
            { role: `reply (${call.reply.finish})`, content: call.reply.text },
          ].map(({ role, content }, j) => (
            <div key={j}>
              <h4>{role}</h4>
              <pre class="message">{content}</pre>
            </div>
          ))}
        </details>
      ))}
    </details>
  );
}

function formatUsage(calls: CallList): string {
  const tokens = calls.flatMap(({ reply: { usage } }) => (usage ? usage.input + usage.output : []));
  const costs = calls.flatMap(({ costUsd }) => costUsd ?? []);
  const size =
    tokens.length === calls.length ? formatCount(sum(tokens), "token") : "tokens unknown";
  return `${size}, cost ${formatDollars(costs.length === calls.length ? sum(costs) : null)}`;
}
