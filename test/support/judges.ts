/** A challenge with a judge, and right and wrong programs for it. */

export const REFERENCE = `def rises(xs):
    best = run = 0
    for i, x in enumerate(xs):  # REFERENCE_MARK
        run = run + 1 if i and x > xs[i - 1] else 1
        best = max(best, run)
    return best`;

export const BRUTE = `def rises(xs):  # BRUTE_MARK
    spans = (xs[i:j] for i in range(len(xs)) for j in range(i + 1, len(xs) + 1))
    return max((len(s) for s in spans if all(a < b for a, b in zip(s, s[1:]))), default=0)`;

export const INPUTS = `def valid(xs):  # INPUTS_MARK
    return len(xs) <= 20000 and all(0 <= x <= 99999 for x in xs)
def small(rng):
    return ([rng.choice([0, 1, 2, 11111]) for _ in range(rng.randint(0, 9))],)
def large(rng):
    return (sorted(rng.sample(range(99999), 20000)),)
def edge():
    return [([],), ([77777, 77777],)]`;

export const RISES = {
  id: "rises",
  title: "Rises",
  statement: "Return the length of the longest strictly rising run in xs, of at most 20,000 items.",
  entryPoint: "rises",
  signature: "def rises(xs)",
  examples: [
    { call: "rises([1, 2, 0])", expected: "2" },
    { call: "rises(xs=[5])", expected: "1" },
  ],
  concepts: ["loops"],
  difficulty: "easy" as const,
  reference: REFERENCE,
  judge: { brute: BRUTE, inputs: INPUTS },
};

export const RIGHT = REFERENCE.replace("  # REFERENCE_MARK", "");
/** Counts equal neighbours as rising. */
export const NOT_STRICT = RIGHT.replace("x > xs", "x >= xs");
/** Wrong only on runs that no small input has. */
export const CAPPED = RIGHT.replace("return best", "return min(best, 12)");
export const SLOW = BRUTE.replace("  # BRUTE_MARK", "");

export const asBankRow = ({ entryPoint, ...rest }: { entryPoint: string }) => ({
  ...rest,
  entry_point: entryPoint,
});
