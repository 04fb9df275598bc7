import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { type IdleTimeout, IdleTimeouts } from "../../models/idle-timeouts.js";
import { range } from "../../support/collections.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it("content restarts the wait, and silence ends it", () => {
  const onTimeout = vi.fn();
  const timeout = new IdleTimeouts().start(100, onTimeout);
  for (let i = 0; i < 10; i++) {
    vi.advanceTimersByTime(90);
    timeout.onContent();
  }
  expect(onTimeout).not.toHaveBeenCalled();
  vi.advanceTimersByTime(101);
  expect(onTimeout).toHaveBeenCalledOnce();
});

it("a request waits its turn while others are answered, but not for ever", () => {
  const [timeouts, onTimeout] = [new IdleTimeouts(), vi.fn()];
  const answer = (timeout: IdleTimeout) => {
    vi.advanceTimersByTime(90);
    timeout.onReply();
    timeout.clear();
  };
  const ahead = range(15).map(() => timeouts.start(100, onTimeout));
  timeouts.start(100, onTimeout);
  ahead.forEach(answer);
  expect(onTimeout).not.toHaveBeenCalled();
  for (let i = 0; i < 20; i++) answer(timeouts.start(100, onTimeout));
  expect(onTimeout).toHaveBeenCalledOnce();
});
