/** Where the page's data comes from: the file itself, or the server of `faultline view`. */

import { escapeControlCharacters } from "../../safe-text.js";
import type { TextsByNumber, ViewerData, ViewerRun } from "../data.js";
import type { SiteSnapshot } from "../live-data.js";

export interface DataSource {
  /** Calls back with each new site, and with whether it can still be reached. */
  watch(onSite: (site: ViewerData) => void, onReach: (reached: boolean) => void): void;
  texts(site: ViewerData, run: ViewerRun, evaluation: number): Promise<TextsByNumber>;
}

const POLL_MS = 1000;

export function openDataSource(): DataSource {
  const embedded = document.getElementById("site");
  return embedded ? fileSource(embedded) : SERVER;
}

function fileSource(embedded: Element): DataSource {
  return {
    watch(onSite, onReach) {
      unpack(embedded).then(
        (site) => onSite(site as ViewerData),
        () => onReach(false),
      );
    },
    async texts(site, run, evaluation) {
      const selector = `[data-run="${site.runs.indexOf(run)}"][data-evaluations~="${evaluation}"]`;
      const pack = document.querySelector(selector);
      return pack ? ((await unpack(pack)) as TextsByNumber) : {};
    },
  };
}

const SERVER: DataSource = {
  watch(onSite, onReach) {
    let known = "";
    const poll = async (): Promise<void> => {
      try {
        const edition = (await get("site", { known })) as SiteSnapshot | null;
        if (edition) onSite(edition.site);
        known = edition?.version ?? known;
        onReach(true);
      } catch {
        onReach(false);
      }
      setTimeout(() => void poll(), POLL_MS);
    };
    void poll();
  },
  texts: async (_site, { id }, evaluation) =>
    (await get("texts", { run: id, evaluation: String(evaluation) })) as TextsByNumber,
};

async function get(path: string, query: Record<string, string>): Promise<unknown> {
  const response = await fetch(`${path}?${new URLSearchParams(query).toString()}`);
  if (!response.ok) throw new Error(await response.text());
  return parse(await response.text());
}

async function unpack({ textContent }: Element): Promise<unknown> {
  const bytes = Uint8Array.from(atob(textContent), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return parse(await new Response(stream).text());
}

/** Characters that would hide or reorder text are spelled out here, once, as in the terminal. */
function parse(json: string): unknown {
  return JSON.parse(json, (_key, value: unknown) =>
    typeof value === "string" ? escapeControlCharacters(value) : value,
  );
}
