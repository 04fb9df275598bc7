/** The programs that the simulated solver submits in C++, for the built-in families. */

import { bundledPython } from "../scripts.js";

/** The body of `main` for each of the Python references, by the same method. */
const BODIES: Readonly<Record<string, string>> = {
  search: String.raw`
    int low = 1, high = n;
    while (low < high) {
        int middle = (low + high) / 2;
        if (ask("? %d\n", middle)) high = middle;
        else low = middle + 1;
    }
    printf("! %d", low);`,
  bit: String.raw`
    for (int i = 2; i <= n; i++) a[i] = ask("? 2 1 %d\n", i);
    int first = ask("? 3 1 2 %d\n", 3) ^ a[2] ^ a[3];
    printf("!");
    for (int i = 1; i <= n; i++) printf(" %d", first ^ a[i]);`,
  polynomial: String.raw`
    const long long prime = 1000003;
    for (int x = 0; x < n; x++) a[x] = ask("? %d\n", x);
    for (int order = 1; order < n; order++) {
        long long multiple = 1;
        while (multiple % order) multiple += prime;
        for (int i = n - 1; i >= order; i--)
            a[i] = (a[i] - a[i - 1] + prime) * (multiple / order) % prime;
    }
    for (int x = n - 1; x >= 0; x--)
        for (int i = n - 1; i >= 0; i--) b[i] = ((i ? b[i - 1] : a[x]) + (prime - x) * b[i]) % prime;
    printf("!");
    for (int i = 0; i < n; i++) printf(" %d", b[i]);`,
  permutation: String.raw`
    for (int position = 1; position <= n; position++) {
        int low = 0, high = position - 1;
        while (low < high) {
            int middle = (low + high) / 2;
            if (ask("? %d %d\n", position, a[middle])) high = middle;
            else low = middle + 1;
        }
        for (int i = position - 1; i > low; i--) a[i] = a[i - 1];
        a[low] = position;
    }
    for (int i = 0; i < n; i++) b[a[i]] = i + 1;
    printf("!");
    for (int i = 1; i <= n; i++) printf(" %d", b[i]);`,
  diameter: String.raw`
    int end = 1, longest = 0;
    for (int pass = 0; pass < 2; pass++)
        for (int start = end, v = 1; v <= n; v++) {
            int distance = v == start ? 0 : ask("? %d %d\n", start, v);
            if (distance > longest) longest = distance, end = v;
        }
    printf("! %d", longest);`,
  word: String.raw`
    static char word[300];
    for (int i = 0; i < n; i++)
        for (word[i] = 'a'; word[i] < 'd' && !ask("? %s\n", word);) word[i]++;
    printf("! %s", word);`,
};

/**
 * Returns the counterpart of a built-in Python reference, and variants that break the protocol and
 * the budget. Returns undefined for any other reference.
 */
export function cppPrograms(reference: string): { right: string; faulty: string[] } | undefined {
  const [, body] =
    Object.entries(BODIES).find(
      ([name]) =>
        bundledPython(`interactive/python/references/${name}.py`).trim() === reference.trim(),
    ) ?? [];
  if (body === undefined) return undefined;
  return {
    right: program(body),
    faulty: [
      program(`\n    puts("thinking...");${body}`),
      program(`\n    repeats = limit;${body}`),
    ],
  };
}

function program(body: string): string {
  return String.raw`#include <cstdio>

int n, limit, repeats, a[300], b[300];

template <class... Values>
int ask(const char* format, Values... values) {
    int reply = -1;
    do {
        printf(format, values...);
        fflush(stdout);
        scanf("%d", &reply);
    } while (repeats-- > 0);
    return reply;
}

int main() {
    scanf("%d %d", &n, &limit);${body}
    puts("");
}`;
}
