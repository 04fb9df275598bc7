import { exportBank } from "../../trees/export-bank.js";
import { formatCommand } from "../format.js";
import { exportCsv } from "./csv.js";
import { exportDot } from "./dot.js";
import type { Exporter } from "./exporter.js";
import { exportPrismBench } from "./prismbench/site.js";
import { exportRecords } from "./records.js";
import { exportSvg } from "./svg.js";

export const EXPORTERS: Readonly<Record<string, Exporter>> = {
  csv: exportCsv,
  dot: exportDot,
  prismbench: exportPrismBench,
  records: exportRecords,
  svg: exportSvg,
  async bank(runs, warn) {
    const lines = await exportBank(runs, warn);
    return {
      content: `${lines.join("\n")}\n`,
      count: lines.length,
      noun: "challenge",
      next: (out) => formatCommand("run --search flat --challenges", out, "--model MODEL"),
    };
  },
};
