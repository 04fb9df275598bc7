/** A layout is the set of fields in which some publisher gives its challenges. */

import type { Challenge } from "../../challenges/challenge.js";
import type { Row } from "../files/row.js";

export interface Layout {
  readonly name: string;
  readonly required: readonly string[];
  /** Returns whether a record is meant to be in this layout, even if it lacks a required field. */
  matches(has: (field: string) => boolean, row: Row): boolean;
  read(row: Row, options: LayoutOptions): Challenge;
  /** Its files may be gigabytes long, nearly all of it hidden tests. */
  readonly mayBeLarge?: boolean;
}

export interface LayoutOptions {
  /** Which of BigCodeBench's two prompts becomes the statement. */
  readonly prompt?: "complete" | "instruct";
  /** Whether MBPP's assertions are shown with its statement. */
  readonly mbppTests?: "hidden" | "shown";
}
